import type { CreateAgentSessionOptions } from "@kedge/coding-agent/session/options";
import type { Tracing } from "@kedge/coding-agent/telemetry/index";

let exporting: Promise<Tracing | undefined> | undefined;

/** Starts exporting spans, once, if the standard variables name a collector. Otherwise it loads nothing. */
export async function startTracing(): Promise<Tracing | undefined> {
  if (isWanted()) exporting ??= import("./otlp.js").then(({ exportOverOtlp }) => exportOverOtlp());
  return exporting;
}

export async function withTelemetry(options: CreateAgentSessionOptions): Promise<CreateAgentSessionOptions> {
  const tracing = await startTracing();
  return tracing ? { ...options, extensions: [...(options.extensions ?? []), tracing.extension] } : options;
}

function isWanted(): boolean {
  const { OTEL_EXPORTER_OTLP_TRACES_ENDPOINT, OTEL_EXPORTER_OTLP_ENDPOINT, OTEL_SDK_DISABLED, OTEL_TRACES_EXPORTER } =
    process.env;
  if (OTEL_SDK_DISABLED?.trim().toLowerCase() === "true" || !/otlp/i.test(OTEL_TRACES_EXPORTER || "otlp")) return false;
  return Boolean(OTEL_EXPORTER_OTLP_TRACES_ENDPOINT || OTEL_EXPORTER_OTLP_ENDPOINT);
}

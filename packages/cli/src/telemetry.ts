import type { CreateAgentSessionOptions } from "@kedge/coding-agent/session/options";
import type { Tracing } from "@kedge/coding-agent/telemetry/index";

let exporting: Promise<{ tracing: Tracing; flush(): Promise<void> } | undefined> | undefined;

/** Starts exporting spans, once, if the standard variables name a collector. Otherwise it loads nothing. */
export async function startTracing(): Promise<Tracing | undefined> {
  if (isWanted()) exporting ??= import("./otlp.js").then(({ exportOverOtlp }) => exportOverOtlp());
  return (await exporting)?.tracing;
}

export async function withTelemetry(options: CreateAgentSessionOptions): Promise<CreateAgentSessionOptions> {
  const tracing = await startTracing();
  return tracing ? { ...options, extensions: [...(options.extensions ?? []), tracing.extension] } : options;
}

export async function flushTelemetry(): Promise<void> {
  await (await exporting)?.flush();
}

function isWanted(): boolean {
  const { OTEL_EXPORTER_OTLP_TRACES_ENDPOINT, OTEL_EXPORTER_OTLP_ENDPOINT, OTEL_SDK_DISABLED, OTEL_TRACES_EXPORTER } =
    process.env;
  if (OTEL_SDK_DISABLED?.trim().toLowerCase() === "true" || !/otlp/i.test(OTEL_TRACES_EXPORTER || "otlp")) return false;
  return Boolean(OTEL_EXPORTER_OTLP_TRACES_ENDPOINT || OTEL_EXPORTER_OTLP_ENDPOINT);
}

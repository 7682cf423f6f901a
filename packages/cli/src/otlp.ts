import { VERSION } from "@kedge/agent-core/version.gen";
import { abortable, errorMessage } from "@kedge/agent-core/waiting";
import { errorCode } from "@kedge/coding-agent/errors";
import { createTracing, type Tracing } from "@kedge/coding-agent/telemetry/index";
import { context, trace } from "@opentelemetry/api";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import { defaultResource, detectResources, envDetector, resourceFromAttributes } from "@opentelemetry/resources";
import { BasicTracerProvider, BatchSpanProcessor, type SpanExporter } from "@opentelemetry/sdk-trace-base";
import { beforeExit, showNotices } from "./process.js";

const FLUSH_TIMEOUT_MS = 2000;

let hasWarned = false;

/** Registers a provider that sends spans as the OTEL_* variables say. Trouble with it is a warning, never a failure. */
export async function exportOverOtlp(): Promise<Tracing | undefined> {
  const exporter = await chooseExporter().catch((error: unknown) => warn(errorMessage(error)));
  if (!exporter) return undefined;
  const provider = new BasicTracerProvider({
    resource: defaultResource()
      .merge(resourceFromAttributes({ "service.name": "kedge", "service.version": VERSION }))
      .merge(detectResources({ detectors: [envDetector] })),
    spanProcessors: [new BatchSpanProcessor(warningOnFailure(exporter))],
  });
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  trace.setGlobalTracerProvider(provider);

  const flush = (): Promise<void> =>
    abortable(provider.shutdown(), AbortSignal.timeout(FLUSH_TIMEOUT_MS)).catch(() =>
      warn(`the collector did not take them within ${FLUSH_TIMEOUT_MS / 1000} s`),
    );
  beforeExit(flush);
  const capture = process.env.OTEL_INSTRUMENTATION_GENAI_CAPTURE_MESSAGE_CONTENT ?? "";
  return createTracing({ captureContent: /^(true|span_only|span_and_event)$/i.test(capture) });
}

async function chooseExporter(): Promise<SpanExporter> {
  const { env } = process;
  const url = env.OTEL_EXPORTER_OTLP_TRACES_ENDPOINT || env.OTEL_EXPORTER_OTLP_ENDPOINT || "";
  // The exporter would fall back to its default address.
  if (!URL.canParse(url) || !/^\s*https?:/i.test(url)) throw new Error("the endpoint is not an http or https URL");
  const protocol = (
    env.OTEL_EXPORTER_OTLP_TRACES_PROTOCOL ||
    env.OTEL_EXPORTER_OTLP_PROTOCOL ||
    "http/protobuf"
  ).trim();
  if (protocol === "http/json")
    return new (await import("@opentelemetry/exporter-trace-otlp-http")).OTLPTraceExporter();
  if (protocol !== "http/protobuf") throw new Error(`the protocol must be http/protobuf or http/json, not ${protocol}`);
  return new (await import("@opentelemetry/exporter-trace-otlp-proto")).OTLPTraceExporter();
}

function warningOnFailure(exporter: SpanExporter): SpanExporter {
  return {
    export: (spans, done) =>
      exporter.export(spans, (result) => {
        if (result.error) warn(errorMessage(result.error) || String(errorCode(result.error)));
        done(result);
      }),
    shutdown: () => exporter.shutdown(),
  };
}

function warn(why: string): undefined {
  const message = `Spans were not exported: ${why}. Check the OTEL_EXPORTER_OTLP_* variables.`;
  if (!hasWarned) showNotices([{ severity: "warning", message }]);
  hasWarned = true;
}

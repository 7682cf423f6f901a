import { VERSION } from "@kedge/agent-core/version.gen";
import { context, trace } from "@opentelemetry/api";
import type { ExtensionAPI } from "../extensions/api.js";
import type { Tracing, TracingOptions } from "./index.js";
import { traceRequest } from "./request-span.js";
import { RunSpans } from "./run-spans.js";

export function tracing({ captureContent = false }: TracingOptions): Tracing {
  const tracer = trace.getTracer("kedge", VERSION);

  function openTelemetry(api: ExtensionAPI): void {
    api.on("session_start", (_event, { session }) => {
      const spans = new RunSpans({ tracer, session, captureContent, parent: () => context.active() });
      // A subscriber is called at once, in the prompt's context. A handler would wait behind other extensions'.
      const unsubscribe = session.subscribe((event) => spans.observe(event));
      api.on("session_shutdown", () => {
        unsubscribe();
        spans.end();
      });
    });
  }

  return { extension: openTelemetry, aroundRequest: (request, handle) => traceRequest(tracer, request, handle) };
}

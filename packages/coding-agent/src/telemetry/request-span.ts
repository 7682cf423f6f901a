import {
  type Context,
  context,
  createTraceState,
  ROOT_CONTEXT,
  SpanKind,
  type Tracer,
  trace,
} from "@opentelemetry/api";
import { KedgeError } from "../errors.js";
import { markFailed } from "./attributes.js";

const TRACEPARENT = /^(?!ff)[\da-f]{2}-([\da-f]{32})-([\da-f]{16})-([\da-f]{2})(?:-|$)/;

/** Runs an ACP request inside a span of its own. */
export async function traceRequest<T>(
  tracer: Tracer,
  { method, params }: { method: string; params: unknown },
  handle: () => Promise<T>,
): Promise<T> {
  const { sessionId, _meta } = Object(params);
  const parent = callerOf(Object(_meta));
  const attributes = { "rpc.system.name": "jsonrpc", "rpc.method": method, "gen_ai.conversation.id": sessionId };
  const span = tracer.startSpan(method, { kind: SpanKind.SERVER, attributes }, parent);
  try {
    const result = await context.with(trace.setSpan(parent, span), handle);
    span.setAttributes({ "gen_ai.conversation.id": Object(result).sessionId });
    return result;
  } catch (error) {
    markFailed(span, error instanceof KedgeError ? error.kind : "internal");
    throw error;
  } finally {
    span.end();
  }
}

/** ACP fixes the format as W3C's, whatever propagator the host has. The active context is the connection's, not the caller's. */
function callerOf({ traceparent, tracestate }: Record<string, unknown>): Context {
  const [, traceId, spanId, flags] = (typeof traceparent === "string" && TRACEPARENT.exec(traceparent.trim())) || [];
  if (!traceId || !spanId || !flags) return ROOT_CONTEXT;
  return trace.setSpanContext(ROOT_CONTEXT, {
    traceId,
    spanId,
    traceFlags: Number.parseInt(flags, 16),
    traceState: typeof tracestate === "string" ? createTraceState(tracestate) : undefined,
    isRemote: true,
  });
}

import type { ExtensionFactory } from "../extensions/api.js";

export interface TracingOptions {
  /** Also records prompts, replies, and tools' arguments and results. */
  captureContent?: boolean;
}

export interface Tracing {
  /** For a session's `extensions`: spans for its runs, model requests and tools. */
  extension: ExtensionFactory;
  /** For the ACP server's option of this name: a span for each request, under the `traceparent` in its `_meta`. */
  aroundRequest<T>(request: { method: string; params: unknown }, handle: () => Promise<T>): Promise<T>;
}

/** Spans for the tracer provider that is registered with `@opentelemetry/api`, which only this call loads. */
export async function createTracing(options: TracingOptions = {}): Promise<Tracing> {
  return (await import("./tracing.js")).tracing(options);
}

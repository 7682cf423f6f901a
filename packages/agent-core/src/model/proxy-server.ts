import type { Model } from "../messages.js";
import { onAbort } from "../waiting.js";
import type { ProxyRequest } from "./proxy-client.js";
import type { StreamFn } from "./stream.js";
import { streamModel } from "./stream-model.js";
import { toDeltaEvent } from "./wire.js";

const MAX_REQUEST_BYTES = 32 * 1024 * 1024;

export interface ProxyHandlerOptions {
  /** Whether this caller may spend your keys. */
  authorize(request: Request): boolean | Promise<boolean>;
  /** The models on offer. Callers choose by name, so they can't send a key to an address of their own. */
  models: readonly Model[];
  getApiKey(provider: string): string | undefined | Promise<string | undefined>;
  streamFn?: StreamFn;
}

/** The server half of `streamProxy`, as a handler from a standard `Request` to a `Response`. */
export function createProxyHandler(options: ProxyHandlerOptions): (request: Request) => Promise<Response> {
  return async (request) => {
    if (request.method !== "POST") return refuse(405, "Send a POST request.");
    if (!(await options.authorize(request))) return refuse(401, "The proxy did not accept these credentials.");
    const text = await readBody(request);
    if (text === undefined) return refuse(413, "The request is too large: the limit is 32 MB.");
    const body = parseRequest(text);
    if (!body) return refuse(400, "Expected the JSON that streamProxy sends: model, context and options.");
    const model = options.models.find(({ provider, id }) => provider === body.model.provider && id === body.model.id);
    if (!model) return refuse(404, `The proxy does not offer ${body.model.provider}/${body.model.id}.`);

    const stop = new AbortController();
    onAbort(request.signal, () => stop.abort());
    const { temperature, maxTokens, reasoning, sessionId } = body.options ?? {};
    const apiKey = await options.getApiKey(model.provider);
    const streamOptions = { temperature, maxTokens, reasoning, sessionId, apiKey, signal: stop.signal };
    const reply = await (options.streamFn ?? streamModel)(model, body.context, streamOptions);

    const events = reply[Symbol.asyncIterator]();
    const encoder = new TextEncoder();
    const stream = new ReadableStream<Uint8Array>({
      async pull(controller) {
        const { done, value } = await events.next();
        if (done) controller.close();
        else controller.enqueue(encoder.encode(`data: ${JSON.stringify(toDeltaEvent(value))}\n\n`));
      },
      cancel: () => stop.abort(),
    });
    return new Response(stream, { headers: { "content-type": "text/event-stream", "cache-control": "no-store" } });
  };
}

function refuse(status: number, message: string): Response {
  return new Response(message, { status });
}

async function readBody(request: Request): Promise<string | undefined> {
  const decoder = new TextDecoder();
  let [text, bytes] = ["", 0];
  for await (const chunk of request.body ?? []) {
    bytes += chunk.length;
    if (bytes > MAX_REQUEST_BYTES) return undefined;
    text += decoder.decode(chunk, { stream: true });
  }
  return text;
}

function parseRequest(text: string): ProxyRequest | undefined {
  try {
    const body: ProxyRequest = JSON.parse(text);
    return typeof body.model.id === "string" && Array.isArray(body.context.messages) ? body : undefined;
  } catch {
    return undefined;
  }
}

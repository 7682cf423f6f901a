import type { AssistantMessage, Model } from "../messages.js";
import { errorMessage, onAbort } from "../waiting.js";
import { retryAfter } from "./exchange.js";
import { classifyFailure } from "./failure.js";
import {
  abortedReply,
  emptyReply,
  failedReply,
  type ModelContext,
  type ModelStream,
  ReplyStream,
  type StreamOptions,
} from "./stream.js";
import { DEFAULT_IDLE_TIMEOUT_MS, idleTimer } from "./stream-model.js";
import { type DeltaEvent, fromDeltaEvent } from "./wire.js";

/** What crosses to the proxy. The model goes by name and no key goes at all: both are the server's to choose. */
export interface ProxyRequest {
  model: { provider: string; id: string };
  context: ModelContext;
  options: Pick<StreamOptions, "temperature" | "maxTokens" | "reasoning" | "sessionId">;
}

/** A `streamFn` body for apps that must not hold provider keys. The server at `url` runs `createProxyHandler`. */
export function streamProxy(
  url: string | URL,
  model: Model,
  context: ModelContext,
  options: StreamOptions = {},
  headers: Record<string, string> = {},
): ModelStream {
  const { temperature, maxTokens, reasoning, sessionId, timeoutMs = DEFAULT_IDLE_TIMEOUT_MS } = options;
  const body: ProxyRequest = {
    model: { provider: model.provider, id: model.id },
    context,
    options: { temperature, maxTokens, reasoning, sessionId },
  };
  const out = new ReplyStream();
  const partial = emptyReply(model);
  const stop = new AbortController();
  const unlisten = onAbort(options.signal, () => stop.abort());
  const idle = idleTimer(timeoutMs, () => stop.abort());

  async function receive(): Promise<AssistantMessage> {
    const response = await (options.fetch ?? fetch)(url, {
      method: "POST",
      headers: { "content-type": "application/json", ...headers },
      body: JSON.stringify(body),
      signal: stop.signal,
    });
    if (!response.ok || !response.body) {
      const message = `${response.status} ${(await response.text()).slice(0, 500)}`;
      return failedReply(partial, message, classifyFailure(message, { retryAfterMs: retryAfter(response.headers) }));
    }
    for await (const event of readEvents(response.body)) {
      idle.touch();
      if (event.type === "done") return event.message;
      if (event.type === "error") return event.error;
      out.push(fromDeltaEvent(event, partial));
    }
    return failedReply(partial, "the proxy's reply was cut off before its end", { kind: "cut" });
  }

  void receive()
    .catch((error: unknown) => {
      if (options.signal?.aborted) return abortedReply(partial);
      if (stop.signal.aborted)
        return failedReply(partial, `nothing arrived for ${timeoutMs / 1000} s`, { kind: "stalled" });
      return failedReply(partial, `the proxy could not be read (${errorMessage(error)})`, { kind: "network" });
    })
    .then((reply) => {
      idle.clear();
      unlisten();
      out.finish(reply);
    });
  return out;
}

async function* readEvents(body: ReadableStream<Uint8Array>): AsyncGenerator<DeltaEvent> {
  const decoder = new TextDecoder();
  let unfinished = "";
  for await (const chunk of body) {
    const lines = decoder.decode(chunk, { stream: true }).split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? "";
    for (const line of lines) if (line.startsWith("data: ")) yield JSON.parse(line.slice("data: ".length));
  }
}

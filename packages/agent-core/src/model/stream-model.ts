import type { AssistantMessageEventStream } from "@mariozechner/pi-ai";
import type { AssistantMessageEvent } from "../events.js";
import type { AssistantMessage, Model } from "../messages.js";
import { abortable, errorMessage, onAbort } from "../waiting.js";
import { Exchange } from "./exchange.js";
import { classifyFailure } from "./failure.js";
import { inlineRefs } from "./inline-refs.js";
import { loadProvider } from "./providers.js";
import { ReplyWatch } from "./reply-watch.js";
import {
  abortedReply,
  emptyReply,
  failedReply,
  type ModelContext,
  type ModelStream,
  ReplyStream,
  type StreamOptions,
} from "./stream.js";

export const DEFAULT_IDLE_TIMEOUT_MS = 300_000;
/** Far above any model's output cap; it stops a server that never ends. */
const MAX_REPLY_LENGTH = 32 * 1024 * 1024;
const MAX_ERROR_LENGTH = 2000;

/**
 * The one boundary with pi-ai. A reply that was cut, empty or stalled is a failure, a failure carries
 * its status and wait, and nothing is retried here.
 */
export function streamModel(model: Model, context: ModelContext, options: StreamOptions = {}): ModelStream {
  const out = new ReplyStream();
  void request(model, context, options, out).then((reply) => out.finish(reply));
  return out;
}

async function request(
  model: Model,
  context: ModelContext,
  options: StreamOptions,
  out: ReplyStream,
): Promise<AssistantMessage> {
  const timeoutMs = options.timeoutMs ?? DEFAULT_IDLE_TIMEOUT_MS;
  const stop = new AbortController();
  const unlisten = onAbort(options.signal, () => stop.abort());
  const idle = idleTimer(timeoutMs, () => stop.abort());
  const exchange = new Exchange(model, options, idle.touch);
  const watch = new ReplyWatch(emptyReply(model), context);

  const forward = (event: AssistantMessageEvent): void => {
    idle.touch();
    if (watch.observe(event)) out.push(event);
    if (watch.length > MAX_REPLY_LENGTH) stop.abort();
  };

  try {
    const sent = {
      ...context,
      tools: context.tools?.map((tool) => ({ ...tool, parameters: inlineRefs(tool.parameters) })),
    };
    // The clients' own timeout ends at the headers, and their retries can't be cancelled.
    const sendOptions = { ...options, signal: stop.signal, timeoutMs: 2 ** 31 - 1, maxRetries: 0 };
    const provider = await loadProvider(model.api);
    stop.signal.throwIfAborted();
    if (!provider) return await abortable(viaRegistry(model, sent, sendOptions, out, idle.touch), stop.signal);

    const source = exchange.capture(() => provider(model as never, sent, sendOptions));
    return judge(watch.settle(await abortable(tap(source, forward), stop.signal)), watch, exchange);
  } catch (error) {
    if (options.signal?.aborted) return abortedReply(watch.partial);
    if (watch.length > MAX_REPLY_LENGTH)
      return failedReply(watch.partial, "the reply is over 32 MB", { kind: "request" });
    if (stop.signal.aborted) {
      return failedReply(watch.partial, `nothing arrived for ${timeoutMs / 1000} s`, { kind: "stalled" });
    }
    return failedReply(watch.partial, errorMessage(error), classifyFailure(errorMessage(error)));
  } finally {
    idle.clear();
    unlisten();
  }
}

/** Takes events as the provider pushes them. Read from its queue, they would come too late to be corrected. */
function tap(
  source: AssistantMessageEventStream,
  forward: (event: AssistantMessageEvent) => void,
): Promise<AssistantMessage> {
  const push = source.push.bind(source);
  source.push = (event) => (event.type === "done" || event.type === "error" ? push(event) : forward(event));
  return source.result();
}

/** An API that the host registered with pi-ai, such as its faux provider. Its word is taken as it is. */
async function viaRegistry(
  model: Model,
  context: ModelContext,
  options: StreamOptions,
  out: ReplyStream,
  touch: () => void,
): Promise<AssistantMessage> {
  const { streamSimple } = await import("@mariozechner/pi-ai");
  const source = streamSimple(model, context, options);
  for await (const event of source) {
    touch();
    if (event.type !== "done" && event.type !== "error") out.push(event);
  }
  return source.result();
}

function judge(reply: AssistantMessage, watch: ReplyWatch, exchange: Exchange): AssistantMessage {
  if (reply.stopReason === "error" || reply.stopReason === "aborted") {
    const { connectionError, seen } = exchange;
    if (connectionError) return failedReply(reply, `could not connect (${connectionError})`, { kind: "network" });
    const message = reply.errorMessage ?? "no reason was given";
    return failedReply(reply, message.slice(0, MAX_ERROR_LENGTH), classifyFailure(message, seen));
  }
  if (watch.finished) return reply;
  if (reply.content.length > 0) return failedReply(reply, "the reply was cut off before its end", { kind: "cut" });
  const type = exchange.contentType ? ` (content type ${exchange.contentType})` : "";
  return failedReply(reply, `the response held no reply${type}`, { kind: "cut" });
}

/** Fires after `ms` without a touch. A touch only notes the time, because there is one for every delta. */
export function idleTimer(ms: number, onIdle: () => void): { touch(): void; clear(): void } {
  let touchedAt = performance.now();
  const check = (): void => {
    const left = touchedAt + ms - performance.now();
    if (left > 0) timer = setTimeout(check, Math.min(left, 2 ** 31 - 1));
    else onIdle();
  };
  let timer = setTimeout(check, Math.min(ms, 2 ** 31 - 1));
  return {
    touch() {
      touchedAt = performance.now();
    },
    clear: () => clearTimeout(timer),
  };
}

import type { AssistantMessageEventStream } from "@mariozechner/pi-ai";
import type { AssistantMessageEvent } from "../events.js";
import type { AssistantMessage, Model } from "../messages.js";
import { abortable, errorMessage, MAX_TIMER_MS, onAbort } from "../waiting.js";
import { Exchange } from "./exchange.js";
import { classifyFailure } from "./failure.js";
import { inlineRefs } from "./inline-refs.js";
import { judge } from "./judge.js";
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
/** How long a response may stay open and silent after its reply has ended. Only the usage is still to come. */
const LINGER_MS = 3000;
/** Far above any model's output cap; it stops a server that never ends. */
const MAX_REPLY_LENGTH = 32 * 1024 * 1024;
const MAX_RESPONSE_BYTES = 4 * MAX_REPLY_LENGTH;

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
  let idle = idleTimer(timeoutMs, () => stop.abort());
  const exchange = new Exchange(model, options, onProgress);
  const watch = new ReplyWatch(emptyReply(model), context, onFinished);
  const isTooLong = (): boolean => watch.length > MAX_REPLY_LENGTH || exchange.bytes > MAX_RESPONSE_BYTES;

  function onProgress(): void {
    idle.touch();
    if (isTooLong()) stop.abort();
  }

  function onFinished(): void {
    if (stop.signal.aborted || exchange.bytes === 0) return;
    idle.clear();
    idle = idleTimer(Math.min(LINGER_MS, timeoutMs), () => exchange.hangUp());
  }

  function forward(event: AssistantMessageEvent): void {
    if (watch.observe(event)) out.push(event);
    onProgress();
  }

  try {
    const sent = {
      ...context,
      tools: context.tools?.map((tool) => ({ ...tool, parameters: inlineRefs(tool.parameters) })),
    };
    // The clients' own timeout ends at the headers, and their retries can't be cancelled.
    const sendOptions = { ...options, signal: stop.signal, timeoutMs: MAX_TIMER_MS, maxRetries: 0 };
    const provider = await loadProvider(model.api);
    stop.signal.throwIfAborted();
    if (!provider) return await abortable(viaRegistry(model, sent, sendOptions, out, idle.touch), stop.signal);

    if (model.api === "openai-codex-responses") Object.assign(sendOptions, codexOptions(options, exchange));
    sendOptions.onPayload = (payload) => exchange.finalPayload(payload);
    const source = exchange.capture(() => provider(model as never, sent, sendOptions));
    const received = watch.settle(await abortable(tap(source, forward), stop.signal));
    const reply = judge(received, { finished: watch.finished, exchange, apiKey: options.apiKey });
    if (reply.failure) stop.abort(); // After an error inside the stream, the response may still be open.
    return reply;
  } catch (error) {
    if (options.signal?.aborted) return abortedReply(watch.partial);
    if (isTooLong()) return failedReply(watch.partial, "the reply is over 32 MB", { kind: "request" });
    if (stop.signal.aborted) {
      return failedReply(watch.partial, `nothing arrived for ${timeoutMs / 1000} s`, { kind: "stalled" });
    }
    return failedReply(watch.partial, errorMessage(error), classifyFailure(errorMessage(error)));
  } finally {
    idle.clear();
    unlisten();
  }
}

function codexOptions({ transport = "sse", onResponse }: StreamOptions, exchange: Exchange): StreamOptions {
  return {
    transport, // Its default is a WebSocket that stays open for minutes after the session.
    async onResponse(response, model) {
      await onResponse?.(response, model);
      exchange.noteResponse(response);
    },
  };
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

/** Fires after `ms` without a touch. A touch only notes the time, because there is one for every delta. */
export function idleTimer(ms: number, onIdle: () => void): { touch(): void; clear(): void } {
  let touchedAt = performance.now();
  const check = (): void => {
    const left = touchedAt + ms - performance.now();
    if (left > 0) timer = setTimeout(check, Math.min(left, MAX_TIMER_MS));
    else onIdle();
  };
  let timer = setTimeout(check, Math.min(ms, MAX_TIMER_MS));
  return {
    touch() {
      touchedAt = performance.now();
    },
    clear: () => clearTimeout(timer),
  };
}

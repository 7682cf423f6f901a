import type { Context, SimpleStreamOptions } from "@mariozechner/pi-ai";
import { EventStream } from "../event-stream.js";
import type { AssistantMessageEvent } from "../events.js";
import type { AssistantMessage, Model, ModelFailure } from "../messages.js";
import { emptyUsage } from "../usage.js";

export type ModelContext = Context;

export interface StreamOptions extends SimpleStreamOptions {
  /** How long the provider may stay silent, before or during its reply. Default: five minutes. */
  timeoutMs?: number;
  /** Used in place of the global `fetch` on the OpenAI and Anthropic APIs. */
  fetch?: typeof fetch;
}

/** One reply as it arrives. A failure is a result with `stopReason` "error" or "aborted", not an exception. */
export interface ModelStream extends AsyncIterable<AssistantMessageEvent> {
  result(): Promise<AssistantMessage>;
}

/** The model seam. */
export type StreamFn = (
  model: Model,
  context: ModelContext,
  options?: StreamOptions,
) => ModelStream | Promise<ModelStream>;

export class ReplyStream extends EventStream<AssistantMessageEvent, AssistantMessage> {
  /** Sends the closing event that fits the message, and ends. */
  finish(message: AssistantMessage): void {
    const reason = message.stopReason;
    if (reason === "error" || reason === "aborted") this.push({ type: "error", reason, error: message });
    else this.push({ type: "done", reason, message });
    this.end(message);
  }
}

export function emptyReply({ api, provider, id }: Model): AssistantMessage {
  return {
    role: "assistant",
    content: [],
    api,
    provider,
    model: id,
    usage: emptyUsage(),
    stopReason: "stop",
    timestamp: Date.now(),
  };
}

export function failedReply(reply: AssistantMessage, errorMessage: string, failure: ModelFailure): AssistantMessage {
  return { ...withoutCalls(reply), stopReason: "error", errorMessage, failure };
}

export function abortedReply(reply: AssistantMessage): AssistantMessage {
  return { ...withoutCalls(reply), stopReason: "aborted", errorMessage: "The request was cancelled." };
}

/** Calls in an unfinished reply never run, and a call with no result would break the history. */
function withoutCalls(reply: AssistantMessage): AssistantMessage {
  const content = reply.content.flatMap((block) => (block.type === "toolCall" ? [] : { ...block }));
  return { ...reply, content };
}

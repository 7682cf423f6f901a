import type { AssistantMessageEvent } from "../events.js";
import { type AssistantMessage, type ToolCall, toolCallsOf } from "../messages.js";
import type { ModelContext } from "./stream.js";
import { StreamedCall } from "./streamed-call.js";

/** Follows a reply from inside pi-ai's provider, in step with it, and corrects it on the way. */
export class ReplyWatch {
  partial: AssistantMessage;
  /** Whether the provider said why it stopped. Without that, pi-ai reports a cut stream as a normal stop. */
  finished = false;
  /** Characters received so far. */
  length = 0;
  readonly #context: ModelContext;
  readonly #onFinished: () => void;
  readonly #calls = new Map<number, StreamedCall>();

  constructor(partial: AssistantMessage, context: ModelContext, onFinished: () => void) {
    this.#onFinished = onFinished;
    this.partial = partial;
    this.#context = context;
  }

  /** Returns whether the event should be passed on. */
  observe(event: AssistantMessageEvent): boolean {
    // Some local servers send a call's arguments as an object instead of as its JSON text.
    if (event.type === "toolcall_delta" && typeof event.delta !== "string") event.delta = JSON.stringify(event.delta);
    if ("delta" in event) this.length += event.delta.length;
    switch (event.type) {
      case "start":
        this.partial = event.partial;
        this.#watchStopReason();
        return true;
      case "toolcall_start":
        this.#startCall(event.contentIndex);
        return true;
      case "toolcall_delta":
        return this.#calls.get(event.contentIndex)?.append(event.delta) ?? true;
      case "toolcall_end":
        this.#calls.get(event.contentIndex)?.finish();
        this.#calls.delete(event.contentIndex);
        return true;
      default:
        return true;
    }
  }

  /** The reply as plain data, with any call that the provider never closed. */
  settle(reply: AssistantMessage): AssistantMessage {
    for (const call of this.#calls.values()) call.finish();
    return { ...reply };
  }

  #watchStopReason(): void {
    let { stopReason } = this.partial;
    Object.defineProperty(this.partial, "stopReason", {
      enumerable: true,
      configurable: true,
      get: () => stopReason,
      set: (reason: AssistantMessage["stopReason"]) => {
        stopReason = reason;
        this.finished = true;
        this.#onFinished();
      },
    });
  }

  #startCall(index: number): void {
    const block = this.partial.content[index];
    if (block?.type !== "toolCall") return;
    // Some local servers give no id, or the same one every time; results and tool cards are matched by it.
    if (!block.id || this.#isTaken(block)) block.id = `call_${Math.random().toString(36).slice(2).padEnd(11, "0")}`;
    this.#calls.set(index, new StreamedCall(block));
  }

  #isTaken(block: ToolCall): boolean {
    return (
      toolCallsOf(this.partial).some((call) => call !== block && call.id === block.id) ||
      this.#context.messages.some((message) => message.role === "toolResult" && message.toolCallId === block.id)
    );
  }
}

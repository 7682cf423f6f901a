import type { AssistantMessage, ToolCall, ToolCallDescription } from "@kedge/agent-core";
import { isUnfinished } from "@kedge/agent-core/messages";
import { textResult } from "@kedge/agent-core/tools/tool";
import type { Card } from "./card.js";
import type { Update } from "./updates.js";

type Speaker = "agent" | "thought";

export interface ReplyContext {
  describe(call: ToolCall): ToolCallDescription;
  /** `rawInput` is given if the call's arguments are whole. */
  openCard(call: ToolCall, rawInput?: unknown): Card;
  emit(update: Update): void;
}

/** One reply of the model. Whatever was not shown while it streamed is shown at its end, which is all a replay needs. */
export class Reply {
  readonly #id: string;
  readonly #context: ReplyContext;
  /** These are by the block's place in the reply. */
  readonly #streamedTexts = new Map<number, { role: Speaker; text: string }>();
  readonly #streamedCalls = new Map<number, { card: Card; shown: unknown }>();

  constructor(id: string, context: ReplyContext) {
    this.#id = id;
    this.#context = context;
  }

  addText(index: number, role: Speaker, text: string): void {
    if (text === "") return;
    const earlier = this.#streamedTexts.get(index);
    if (earlier) earlier.text += text;
    else this.#streamedTexts.set(index, { role, text });
    this.#showText(index, role, text);
  }

  /** Shows what has streamed so far. After the reply's end there is nothing, since the log has it. */
  showAgain(): void {
    for (const [index, { role, text }] of this.#streamedTexts) this.#showText(index, role, text);
    for (const { card } of this.#streamedCalls.values()) card.open();
  }

  /** Called for every delta, so it does nothing unless more of the arguments could be read. */
  streamCall(index: number, call: ToolCall): void {
    const streamed = this.#streamedCalls.get(index);
    if (!streamed) {
      if (call.name) this.#streamedCalls.set(index, { card: this.#context.openCard(call), shown: call.arguments });
    } else if (streamed.shown !== call.arguments) {
      streamed.shown = call.arguments;
      streamed.card.describe(this.#context.describe(call));
    }
  }

  /** Returns the cards of the calls that will now run. */
  end(message: AssistantMessage): Card[] {
    const { content, stopReason } = message;
    // An unfinished reply has lost its calls, so its blocks are no longer where they were.
    const wasCut = isUnfinished(message);
    const isShown = (index: number): boolean =>
      wasCut ? this.#streamedTexts.size > 0 : this.#streamedTexts.has(index);
    const unshown = [...content.entries()].filter(([index]) => !isShown(index));
    const cards: Card[] = [];
    for (const [index, block] of unshown) {
      if (block.type === "text") this.addText(index, "agent", block.text);
      else if (block.type === "thinking") this.addText(index, "thought", block.thinking);
      else if (block.type === "toolCall" && !wasCut) cards.push(this.#settleCall(index, block));
    }
    this.abandon(stopReason === "aborted" ? "cancelled" : "failed");
    return cards;
  }

  /** Closes the cards of calls that will never run. */
  abandon(status: "cancelled" | "failed"): void {
    for (const { card } of this.#streamedCalls.values()) {
      card.finish(textResult("The reply ended before this call was complete, so it did not run."), status);
    }
    this.#streamedCalls.clear();
    this.#streamedTexts.clear();
  }

  #showText(index: number, role: Speaker, text: string): void {
    this.#context.emit({ type: "text", role, messageId: `${this.#id}-${index}`, text });
  }

  #settleCall(index: number, call: ToolCall): Card {
    const streamed = this.#streamedCalls.get(index)?.card;
    this.#streamedCalls.delete(index);
    streamed?.describe(this.#context.describe(call), call.arguments);
    const card = streamed ?? this.#context.openCard(call, call.arguments);
    card.callId = call.id;
    return card;
  }
}

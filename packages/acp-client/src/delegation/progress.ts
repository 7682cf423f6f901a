import type { SessionUpdate } from "@agentclientprotocol/sdk";
import { textResult } from "@kedge/agent-core/tools/tool";
import { spokenText } from "../client/turn.js";
import type { Delegation } from "./delegation.js";

const PAUSE_MS = 100;
const SHOWN_LENGTH = 8000;
const MAX_ANSWER_LENGTH = 1024 * 1024;

/** Follows a child's updates: shows them at a rate that a client can take, and keeps its last message and its cost. */
export class Progress {
  /** What the child said after its last tool call, or before it if it said nothing more. */
  answer = "";
  /** In US dollars, as far as the child reports it. */
  cost = 0;
  readonly #delegation: Delegation;
  #answerIsOver = false;
  #shown = "";
  #unsent = "";
  #pause: NodeJS.Timeout | undefined;

  constructor(delegation: Delegation) {
    this.#delegation = delegation;
  }

  observe(update: SessionUpdate): void {
    if (update.sessionUpdate === "tool_call") {
      this.#answerIsOver = true;
      this.#show(`\n> ${update.title}\n`);
    }
    const spent = update.sessionUpdate === "usage_update" ? update.cost : undefined;
    if (spent?.currency === "USD" && Number.isFinite(spent.amount)) this.cost = Math.max(this.cost, spent.amount);
    const text = spokenText(update);
    if (!text) return;
    if (this.#answerIsOver) this.answer = "";
    this.#answerIsOver = false;
    if (this.answer.length < MAX_ANSWER_LENGTH) this.answer += text;
    this.#show(text);
  }

  stop(): void {
    clearTimeout(this.#pause);
  }

  #show(text: string): void {
    this.#unsent = (this.#unsent + text).slice(-SHOWN_LENGTH);
    if (!this.#pause) this.#send();
  }

  #send(): void {
    const delta = this.#unsent;
    this.#pause = delta ? setTimeout(() => this.#send(), PAUSE_MS) : undefined;
    if (!delta) return;
    this.#unsent = "";
    this.#shown = (this.#shown + delta).slice(-SHOWN_LENGTH);
    this.#delegation.onUpdate(textResult(this.#shown, { agent: this.#delegation.agent.name, delta }));
  }
}

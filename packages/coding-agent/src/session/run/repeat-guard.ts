import type { ToolCall, ToolResultMessage } from "@kedge/agent-core";

const WARN_AT = 3;
const STOP_AT = 5;

/** Notices a model that makes the same failing call again and again, with nothing succeeding in between. */
export class RepeatGuard {
  readonly #failures = new Map<string, number>();
  #stuck = false;

  get isStuck(): boolean {
    return this.#stuck;
  }

  /** Adds a warning to the result when the model is repeating itself. */
  observe(call: ToolCall, result: ToolResultMessage): void {
    if (!result.isError) {
      this.#failures.clear();
      return;
    }
    const signature = `${call.name} ${JSON.stringify(call.arguments)}`;
    const count = (this.#failures.get(signature) ?? 0) + 1;
    this.#failures.set(signature, count);
    this.#stuck ||= count >= STOP_AT;
    if (count < WARN_AT) return;
    const text = `You have repeated this same failing call ${count} times. Try something different, or stop and explain what is in the way; the run ends at ${STOP_AT}.`;
    result.content = [...result.content, { type: "text", text }];
  }
}

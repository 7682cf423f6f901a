import type { ToolCall, ToolResultMessage } from "@kedge/agent-core";

const WARN_AT = 3;
const STOP_AT = 5;

/** Notices a model that makes the same failing call again and again, with nothing succeeding in between. */
export class RepeatGuard {
  /** The turns in which each call failed. Within one turn the model could not know better. */
  readonly #failures = new Map<string, Set<number>>();
  #stuck = false;

  get isStuck(): boolean {
    return this.#stuck;
  }

  /** Adds a warning to the result when the model is repeating itself. */
  observe(call: ToolCall, result: ToolResultMessage, turn: number): void {
    if (!result.isError) {
      this.#failures.clear();
      return;
    }
    const signature = `${call.name} ${JSON.stringify(call.arguments)}`;
    const turns = (this.#failures.get(signature) ?? new Set<number>()).add(turn);
    const count = turns.size;
    this.#failures.set(signature, turns);
    this.#stuck ||= count >= STOP_AT;
    if (count < WARN_AT) return;
    const text = `You have repeated this same failing call ${count} times. Try something different, or stop and explain what is in the way; the run ends at ${STOP_AT}.`;
    result.content = [...result.content, { type: "text", text }];
  }
}

import type { AssistantMessage } from "@kedge/agent-core";
import { modelName } from "@kedge/agent-core/model/catalog";
import { explainFailure } from "@kedge/agent-core/model/failure";
import { errorMessage } from "@kedge/agent-core/waiting";
import type { RunFailure } from "../outcome.js";
import type { SessionParts } from "../parts.js";
import { Retries } from "./retries.js";

/** The estimate can be off, so an overflow gets a second, tighter compaction before the run gives up. */
const MAX_OVERFLOWS_IN_A_ROW = 2;

type Parts = Pick<SessionParts, "compactor" | "events" | "models" | "runner" | "settings">;

/** What one run does about failed replies and a filling context: wait, compact, or move to another model. */
export class Recovery {
  readonly #parts: Parts;
  readonly #retries: Retries;
  readonly #fallbacks: string[];
  #overflows = 0;
  #compactionFailed = false;
  #gaveUp = false;

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#retries = new Retries(parts);
    this.#fallbacks = [...(parts.settings.get().retry?.fallbackModels ?? [])];
  }

  async compactIfDue(signal: AbortSignal): Promise<void> {
    if (this.#compactionFailed || !this.#parts.compactor.isDue) return;
    // The request may still fit, so the run goes on; but it doesn't pay for the same failure on every turn.
    this.#compactionFailed = !(await this.#compact("threshold", signal));
  }

  /** Whether to ask again after a failed reply. */
  async recover(reply: AssistantMessage, signal: AbortSignal): Promise<boolean> {
    const kind = reply.failure?.kind;
    if (kind === "context_overflow") {
      const mayCompact = this.#parts.compactor.isAutomatic && ++this.#overflows <= MAX_OVERFLOWS_IN_A_ROW;
      return mayCompact && this.#compact("overflow", signal);
    }
    if (await this.#retries.wait(reply, signal)) return true;
    this.#retries.end(reply);
    if (signal.aborted || this.#gaveUp || kind === "refusal") return false;
    return this.#fallBack(reply, signal);
  }

  /** Called with every reply that did not fail, and with the last one when the run ends. */
  settle(reply: AssistantMessage | undefined): void {
    this.#retries.end(reply);
    this.#overflows = 0;
  }

  abortRetry(): void {
    this.#gaveUp = this.#retries.abort();
  }

  explain(reply: AssistantMessage): RunFailure {
    const { cause, cure } = explainFailure(reply);
    const waitMs = this.#retries.refusedWaitMs;
    const failure = { kind: "provider", explanation: cause, cure, provider: reply.failure } as const;
    if (waitMs === undefined) return failure;
    return {
      ...failure,
      explanation: `${cause} It asks for a wait of ${Math.ceil(waitMs / 1000)} s.`,
      cure: "Try again after that, or raise retry.maxDelayMs in the settings to wait it out.",
    };
  }

  async #compact(reason: "threshold" | "overflow", signal: AbortSignal): Promise<boolean> {
    const { compactor, events } = this.#parts;
    try {
      return (await compactor.compact(reason, signal)) !== undefined;
    } catch (error) {
      if (!signal.aborted) events.notify("warning", `The conversation could not be compacted. ${errorMessage(error)}`);
      return false;
    }
  }

  async #fallBack(reply: AssistantMessage, signal: AbortSignal): Promise<boolean> {
    const { events, models } = this.#parts;
    const failed = `${reply.provider}/${reply.model}`;
    for (let name = this.#fallbacks.shift(); name !== undefined; name = this.#fallbacks.shift()) {
      if (name === failed) continue;
      try {
        await models.set(name, "fallback");
        events.notify(
          "warning",
          `${explainFailure(reply).cause} Falling back to ${modelName(await models.require(signal))}.`,
        );
        return true;
      } catch (error) {
        if (signal.aborted) return false;
        events.notify("warning", `The fallback model ${name} can't be used. ${errorMessage(error)}`);
      }
    }
    return false;
  }
}

import type { ModelFailure, Usage } from "@kedge/agent-core";
import { type ErrorKind, KedgeError } from "../errors.js";

/** "output" is the model's own cap on a reply; "repetition" is one failing call made again and again. */
export type Limit = "turns" | "cost" | "time" | "output" | "repetition";

export interface RefusedCall {
  toolCallId: string;
  toolName: string;
  title: string;
  reason: string;
  /** "nobody" means that the call needed approval and there was no one to ask. */
  by: "rule" | "person" | "nobody";
}

export interface RunFailure {
  kind: ErrorKind;
  explanation: string;
  cure: string;
  /** The provider's side of it, when `kind` is "provider". */
  provider?: ModelFailure;
}

export type RunEnd =
  | { status: "completed" }
  | { status: "cancelled" }
  | { status: "limit"; limit: Limit }
  | { status: "failed"; error: RunFailure };

/** How a run ended, and what it did on the way. Exit codes, stop reasons and RPC events all derive from this. */
export type RunOutcome<TValue = unknown> = RunEnd & {
  /** The last reply's text, or what a command answered. */
  text: string;
  /** The structured result. Present when there was an `outputSchema` and the run completed. */
  value?: TValue;
  /** Requests to the model, summaries and subagents included. */
  usage: Usage;
  /** In US dollars, at the model's listed prices. */
  cost: number;
  turns: number;
  /** Absolute paths. What commands changed is known only with checkpoints on. */
  changedFiles: string[];
  refusedCalls: RefusedCall[];
};

/** What `prompt()` rejects with when a run fails. */
export class RunError extends KedgeError {
  override name = "RunError";
  readonly outcome: RunOutcome & { status: "failed" };

  constructor(outcome: RunOutcome & { status: "failed" }, options?: ErrorOptions) {
    super(outcome.error.kind, outcome.error.explanation, outcome.error.cure, options);
    this.outcome = outcome;
  }
}

import type { StopReason } from "@agentclientprotocol/sdk";
import { type Limit, RunError, type RunOutcome } from "@kedge/coding-agent/session/outcome";
import { requestError } from "../errors.js";
import type { State } from "./updates.js";

/** The protocol has one reason for every limit of ours on a run, so a notice says which it was. */
export const LIMIT_NOTICES: Partial<Record<Limit, string>> = {
  cost: "Stopped at the limit on the cost of one prompt.",
  time: "Stopped at the limit on the time for one prompt.",
  repetition: "Stopped because the model kept making the same failing call.",
};

/** Undefined for a failure, which is reported as an error. */
export function stopReasonOf(outcome: RunOutcome): StopReason | undefined {
  switch (outcome.status) {
    case "completed":
      return "end_turn";
    case "cancelled":
      return "cancelled";
    case "limit":
      return outcome.limit === "output" ? "max_tokens" : "max_turn_requests";
    case "failed":
      return outcome.error.provider?.kind === "refusal" ? "refusal" : undefined;
  }
}

export function stateAfter(outcome: RunOutcome): State {
  const stopReason = stopReasonOf(outcome);
  return outcome.status === "failed" && !stopReason
    ? failedState(new RunError(outcome))
    : { state: "idle", stopReason };
}

export function failedState(error: unknown): State {
  return { state: "idle", stopReason: "error", error: requestError(error).toErrorResponse() };
}

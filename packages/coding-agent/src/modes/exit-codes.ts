import type { ErrorKind } from "../errors.js";
import type { RunOutcome } from "../session/outcome.js";

/** The last two are what a shell reports for SIGINT and SIGPIPE. */
export const EXIT = {
  completed: 0,
  failed: 1,
  usage: 2,
  limit: 3,
  refused: 4,
  cancelled: 130,
  closedPipe: 141,
} as const;

export function exitCodeOf(outcome: RunOutcome): number {
  if (outcome.status === "failed") return exitCodeOfError(outcome.error.kind);
  if (outcome.status !== "completed") return EXIT[outcome.status];
  return outcome.refusedCalls.some(({ by }) => by === "nobody") ? EXIT.refused : EXIT.completed;
}

export function exitCodeOfError(kind: ErrorKind): number {
  return kind === "config" || kind === "credentials" || kind === "session_not_found" ? EXIT.usage : EXIT.failed;
}

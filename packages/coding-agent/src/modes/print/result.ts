import type { RunOutcome } from "../../session/outcome.js";

/** The last record of `--mode json`: how the last message ended, with the totals of all. */
export type PrintResult = RunOutcome & { type: "result"; sessionId: string; sessionFile?: string };

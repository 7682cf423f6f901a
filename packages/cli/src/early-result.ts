// `--mode json` ends with one `result` record. A run writes its own; this writes it when there was no run to do so.
import type { PrintResult } from "@kedge/coding-agent/modes/print/result";
import { jsonLine } from "@kedge/coding-agent/modes/wire-event";
import type { RunEnd } from "@kedge/coding-agent/session/outcome";
import { describeError } from "@kedge/coding-agent/session/run/run";
import { Tally } from "@kedge/coding-agent/session/run/tally";
import { claimStdout } from "./process.js";

let isWritten = false;

export function noteResultWritten(): void {
  isWritten = true;
}

export function writeEarlyResult(end: RunEnd): void {
  if (isWritten) return;
  isWritten = true;
  const result: PrintResult = { type: "result", ...new Tally().outcome(end) };
  claimStdout().write(jsonLine(result));
}

export function writeEarlyFailure(error: unknown): void {
  writeEarlyResult({ status: "failed", error: describeError(error) });
}

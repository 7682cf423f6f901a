import type { Writable } from "node:stream";
import type { ImageContent } from "@kedge/agent-core";
import { abortable, errorMessage, onAbort } from "@kedge/agent-core/waiting";
import { errorCode } from "../../errors.js";
import type { AgentSession } from "../../session/agent-session.js";
import type { AgentSessionEvent } from "../../session/events.js";
import type { OutputSchema, RunLimits } from "../../session/options.js";
import type { RunFailure, RunOutcome } from "../../session/outcome.js";
import type { PromptInput } from "../../session/prompts.js";
import { EXIT, exitCodeOf } from "../exit-codes.js";
import { inert } from "../terminal-text.js";
import { jsonLine, wireEvent } from "../wire-event.js";
import { Output } from "./output.js";
import { Progress } from "./progress.js";
import { explainOutcome, type PrintResult, resultText } from "./result.js";
import { runSeries } from "./series.js";

/** How long a cancelled run's last words wait for their reader. */
const CANCEL_GRACE_MS = 2000;

/** The limits are for all the messages together. */
export interface PrintModeOptions extends RunLimits {
  /** "text", the default, prints the result alone. "json" prints every event and then a `result` record. */
  mode?: "text" | "json";
  initialMessage?: PromptInput;
  /** Sent with the first message. */
  initialImages?: ImageContent[];
  /** Sent one after another, until one does not complete. */
  messages?: PromptInput[];
  /** The last message must be answered with a value that fits this schema. */
  outputSchema?: OutputSchema;
  /** Writes a line to `stderr` for each step. */
  verbose?: boolean;
  /** Default: the process's. Neither stream is ended. */
  stdout?: Writable;
  stderr?: Writable;
  signal?: AbortSignal;
  /** @internal Asked after a completed run: what went wrong around it, so that it is no success. */
  outsideFailure?: () => RunFailure | undefined;
}

/**
 * Sends the messages and prints the result. Resolves with the exit code, also when the run failed, once `stdout` has
 * taken everything. The session stays open.
 */
export async function runPrintMode(session: AgentSession, options: PrintModeOptions = {}): Promise<number> {
  const { stdout = process.stdout, stderr = process.stderr, verbose = false, signal } = options;
  const isJson = options.mode === "json";
  const stop = new AbortController();
  const unlisten = onAbort(signal, () => stop.abort());
  const output = new Output(stdout, () => stop.abort());
  // Events on the same screen would run into a live line.
  const progress = new Progress(session, stderr, { verbose, live: !(isJson && output.isTerminal) });

  if (isJson) output.write(jsonLine(session.sessionManager.getHeader()));
  const unsubscribe = session.subscribe((event) => {
    progress.show(event);
    if (isJson) writeEvent(event, output);
  });
  const outcome = overruled(await runSeries(session, { ...options, signal: stop.signal }), options.outsideFailure?.());
  unsubscribe();
  unlisten();
  progress.end(outcome);

  if (!output.error) for (const notice of explainOutcome(outcome, session)) progress.notify(notice);
  const result = isJson ? jsonLine(resultRecord(outcome, session)) : resultText(outcome, Boolean(options.outputSchema));
  // A program gets the text exactly; a terminal gets nothing that could control it.
  output.write(output.isTerminal ? inert(result) : result);
  const isDelivered = await abortable(output.end(), signal, CANCEL_GRACE_MS).then(
    () => true,
    () => false,
  );

  if (!output.error) return isDelivered ? exitCodeOf(outcome) : EXIT.cancelled;
  if (errorCode(output.error) === "EPIPE")
    return outcome.status === "cancelled" ? EXIT.closedPipe : exitCodeOf(outcome);
  progress.notify({ severity: "error", message: `The output could not be written: ${errorMessage(output.error)}` });
  return EXIT.failed;
}

function overruled(outcome: RunOutcome, error: RunFailure | undefined): RunOutcome {
  if (!error || outcome.status !== "completed") return outcome;
  const { value: _, ...rest } = outcome;
  return { ...rest, status: "failed", error };
}

function writeEvent(event: AgentSessionEvent, output: Output): void {
  if (event.type !== "tool_execution_update") output.write(jsonLine(wireEvent(event)));
  // Live output is all that may be skipped, since the call's result follows.
  else if (!output.isBackedUp) {
    const { type, toolCallId, toolName, partialResult } = event;
    const hasDelta = typeof (partialResult.details as { delta?: unknown } | undefined)?.delta === "string";
    output.write(
      jsonLine({
        type,
        toolCallId,
        toolName,
        partialResult: hasDelta ? { ...partialResult, content: [] } : partialResult,
      }),
    );
  }
}

function resultRecord(outcome: RunOutcome, { sessionId, sessionFile }: AgentSession): PrintResult {
  return { type: "result", ...outcome, sessionId, sessionFile };
}

import { once } from "node:events";
import type { Content } from "@kedge/agent-core";
import { abortable } from "@kedge/agent-core/waiting";
import { KedgeError } from "@kedge/coding-agent/errors";
import { EXIT } from "@kedge/coding-agent/modes/exit-codes";
import { runPrintMode } from "@kedge/coding-agent/modes/print/print-mode";
import type { AgentSession } from "@kedge/coding-agent/session/agent-session";
import { noteResultWritten, writeEarlyResult } from "../early-result.js";
import type { Flags } from "../flags.js";
import { parseFlags } from "../parse-flags.js";
import { claimStdout, claimStrayErrors, showNotices, watchShutdown } from "../process.js";
import { readMessages } from "../prompt-input.js";
import { sessionOptions } from "../session-options.js";
import { startSession } from "../start-session.js";

/** How long a session that is still starting gets after a signal, so that it can be disposed. */
const START_GRACE_MS = 1000;

export async function run(flags: Flags): Promise<number> {
  const shutdown = watchShutdown();
  const code = await print(flags, shutdown.signal).catch((error: unknown) => {
    if (!shutdown.signal.aborted) throw error;
    if (flags.mode === "json") writeEarlyResult({ status: "cancelled" });
    return EXIT.cancelled;
  });
  return code === EXIT.cancelled ? (shutdown.exitCode ?? code) : code;
}

async function print(flags: Flags, signal: AbortSignal): Promise<number> {
  const stdout = claimStdout();
  if (flags.agent)
    throw new KedgeError("config", "--agent needs a terminal.", "Leave it out to run Kedge's own agent.");
  // The limits stay among the options too, for runs that extensions start.
  const { outputSchema, ...options } = await sessionOptions(flags);
  const { maxTurns, maxCost, timeoutMs } = options;
  // Input comes first, so that no session is locked while a slow program writes it. But only extensions can say
  // whether the word after one of their flags is a message.
  const dependsOnExtensions = Object.keys(flags.extensionFlags).length > 0;
  const early = dependsOnExtensions ? undefined : await messagesOf(flags, signal);
  if (typeof early === "number") return early;

  const { session, extensionsResult } = await abortable(
    startSession(flags, { ...options, pace: (turn) => caughtUp(stdout, turn) }),
    signal,
    START_GRACE_MS,
  );
  let code: number | undefined;
  try {
    const switches = extensionsResult.flags.flatMap(({ name, type }) => (type === "boolean" ? name : []));
    const messages = early ?? (await messagesOf(parseFlags(flags.args, switches), signal));
    if (typeof messages === "number") return messages;
    warnOfUnseenImages(messages, session);
    const mode = flags.mode === "json" ? "json" : "text";
    code = await runPrintMode(session, {
      mode,
      messages,
      outputSchema,
      maxTurns,
      maxCost,
      timeoutMs,
      verbose: flags.verbose,
      outsideFailure: claimStrayErrors,
      stdout,
      signal,
    });
    noteResultWritten();
    return code;
  } finally {
    // A store that failed the run would only say the same again.
    await session.dispose().catch((error: unknown) => code === EXIT.failed || Promise.reject(error));
  }
}

/** The messages, or the exit code if time ran out first. */
async function messagesOf(flags: Flags, signal: AbortSignal): Promise<Content[][] | number> {
  const deadline = flags.timeout === undefined ? undefined : AbortSignal.timeout(flags.timeout);
  try {
    const messages = await readMessages(flags, deadline ? AbortSignal.any([signal, deadline]) : signal);
    if (messages.length > 0) return messages;
  } catch (error) {
    if (!deadline?.aborted) throw error;
    showNotices([{ severity: "error", message: "The time limit was reached before the input ended." }]);
    if (flags.mode === "json") writeEarlyResult({ status: "limit", limit: "time" });
    return EXIT.limit;
  }
  const { USAGE } = await import("../commands/help.js");
  throw new KedgeError(
    "config",
    "There is no message, and no piped input.",
    `"agent --help" lists the flags.\n\n${USAGE.trimEnd()}`,
  );
}

/** The next request waits for a slow reader, so unread output stays within one turn's. */
async function caughtUp(stdout: NodeJS.WriteStream, signal: AbortSignal): Promise<void> {
  // A cancel or a closed pipe ends the run by itself.
  if (stdout.writableNeedDrain) await once(stdout, "drain", { signal }).catch(() => {});
}

function warnOfUnseenImages(messages: Content[][], { model }: AgentSession): void {
  if (!model || model.input.includes("image") || !messages.flat().some(({ type }) => type === "image")) return;
  const cure = 'If it can, give it "input": ["text", "image"] in models.json.';
  showNotices([{ severity: "warning", message: `${model.id} is not known to read images, so it gets none. ${cure}` }]);
}

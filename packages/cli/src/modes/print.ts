import { runPrintMode } from "@kedge/coding-agent/modes/print/print-mode";
import type { Flags } from "../flags.js";
import { claimStdout, onShutdown } from "../process.js";
import { sessionOptions } from "../session-options.js";
import { startSession } from "../start-session.js";

export async function run(flags: Flags): Promise<number> {
  const stdout = claimStdout();
  const { session } = await startSession(flags, await sessionOptions(flags));
  const stop = new AbortController();
  onShutdown(() => stop.abort());
  try {
    const mode = flags.mode === "json" ? "json" : "text";
    return await runPrintMode(session, { mode, messages: flags.messages, stdout, signal: stop.signal });
  } finally {
    await session.dispose();
  }
}

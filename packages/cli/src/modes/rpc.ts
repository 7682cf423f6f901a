import { KedgeError } from "@kedge/coding-agent/errors";
import { EXIT } from "@kedge/coding-agent/modes/exit-codes";
import { runRpcMode } from "@kedge/coding-agent/modes/rpc/rpc-mode";
import type { Flags } from "../flags.js";
import { claimStdout, watchShutdown } from "../process.js";
import { sessionOptions } from "../session-options.js";
import { startSession } from "../start-session.js";

export async function run(flags: Flags): Promise<number> {
  if (flags.messages.length > 0 || flags.files.length > 0) {
    throw new KedgeError("config", "--mode rpc takes no messages or @files.", "Send a prompt command on stdin.");
  }
  const stdout = claimStdout();
  const shutdown = watchShutdown();
  await runRpcMode(async (client) => startSession(flags, { ...(await sessionOptions(flags)), ...client }), {
    stdout,
    askUser: flags.tools?.includes("ask_user"),
    signal: shutdown.signal,
  });
  return shutdown.exitCode ?? EXIT.completed;
}

import { serveAcp } from "@kedge/acp-server/serve";
import { lineStream } from "@kedge/acp-server/wire/line-stream";
import { EXIT } from "@kedge/coding-agent/modes/exit-codes";
import type { Flags } from "../flags.js";
import { claimStdout, onShutdown } from "../process.js";

/** Serves one editor on standard input and output. A wrong key or model is reported to it, when it opens a session. */
export async function run(flags: Flags): Promise<number> {
  let exitCode: number = EXIT.completed;
  const agentDir = flags.agentDir ? ["--agent-dir", flags.agentDir] : [];
  const connection = serveAcp({
    stream: lineStream(process.stdin, claimStdout()),
    sessionOptions: untilItWorks(async () => (await import("../session-options.js")).sessionOptions(flags)),
    store: untilItWorks(async () => (await import("../choose-session.js")).openStore(flags)),
    login: { command: process.execPath, args: [...process.argv.slice(1, 2), ...agentDir, "--login"] },
    logFile: flags.logFile,
  });
  onShutdown((_signal, code) => {
    exitCode = code;
    connection.close().catch(() => {}); // Awaited below.
  });
  await connection.closed;
  return exitCode;
}

/** Keeps the first result. A failure is not kept, since the user may mend its cause and try again. */
function untilItWorks<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () => {
    made ??= make().catch((error: unknown) => {
      made = undefined;
      throw error;
    });
    return made;
  };
}

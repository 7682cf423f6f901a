import { serveAcp } from "@kedge/acp-server/serve";
import { lineStream } from "@kedge/acp-server/wire/line-stream";
import { EXIT } from "@kedge/coding-agent/modes/exit-codes";
import type { Flags } from "../flags.js";
import { claimStdout, onShutdown, showNotices } from "../process.js";
import { startTracing } from "../telemetry.js";

const LAST_OUTPUT_MS = 2000;

/** Serves one editor on standard input and output. A wrong key or model is reported to it, when it opens a session. */
export async function run(flags: Flags): Promise<number> {
  if (process.stdin.isTTY) {
    showNotices([
      { severity: "info", message: 'Waiting for an ACP client. To work in this terminal, run "agent" alone.' },
    ]);
  }
  let exitCode: number = EXIT.completed;
  const agentDir = flags.agentDir ? ["--agent-dir", flags.agentDir] : [];
  const stdout = claimStdout();
  const connection = serveAcp({
    stream: lineStream(process.stdin, stdout),
    sessionOptions: untilItWorks(async () => (await import("../session-options.js")).sessionOptions(flags)),
    store: untilItWorks(async () => (await import("../choose-session.js")).openStore(flags)),
    login: { command: process.execPath, args: [...process.argv.slice(1, 2), ...agentDir, "--login"] },
    logFile: flags.logFile,
    aroundRequest: (await startTracing())?.aroundRequest,
  });
  onShutdown((_signal, code) => {
    exitCode = code;
    connection.close().catch(() => {}); // Awaited below.
  });
  await connection.closed;
  // An editor that has hung up may never read what is left.
  if (stdout.writableLength > 0) setTimeout(() => process.exit(exitCode), LAST_OUTPUT_MS);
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

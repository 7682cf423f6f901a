// All that the command does to its process: streams, signals, stray errors and the exit.
import { syncBuiltinESMExports } from "node:module";
import { errorMessage } from "@kedge/agent-core/waiting";
import { KedgeError, type Notice } from "@kedge/coding-agent/errors";
import { EXIT, exitCodeOfError } from "@kedge/coding-agent/modes/exit-codes";
import { noticeLine } from "@kedge/coding-agent/modes/terminal-text";
import type { RunFailure } from "@kedge/coding-agent/session/outcome";

const SIGNAL_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;
type ShutdownSignal = keyof typeof SIGNAL_CODES;

interface Shutdown {
  signal: AbortSignal;
  /** Set once the signal has fired. */
  exitCode?: number;
}

/** npm and `timeout` pass on a signal that the whole group has already had. */
const ECHO_MS = 1000;

const stdout = process.stdout;
const exitTasks: (() => Promise<unknown>)[] = [];
let strayErrors = 0;
let straysClaimed = false;
let signalled = false;

/** Runs the command, reports what it throws, and exits once its output is delivered, whatever is still open. */
export async function runProcess(
  command: () => Promise<number>,
  onError: (error: unknown) => Promise<void>,
): Promise<never> {
  // A mode that cares about a closed pipe listens for itself.
  for (const stream of [stdout, process.stderr]) stream.on("error", () => {});
  process.on("uncaughtException", reportStray).on("unhandledRejection", reportStray);
  const stuck = new Promise<never>((_, reject) => {
    process.once("beforeExit", () => reject(new Error("Something waited for an answer that can never come.")));
  });

  const code = await Promise.race([command(), stuck]).catch(async (error: unknown) => {
    showNotices([{ severity: "error", message: errorMessage(error) }]);
    await onError(error);
    return error instanceof KedgeError ? exitCodeOfError(error.kind) : EXIT.failed;
  });
  await Promise.allSettled(exitTasks.map((task) => task()));
  if (!signalled) await Promise.all([stdout, process.stderr].map(delivered));
  process.exit(code === EXIT.completed && strayErrors > 0 && !straysClaimed ? EXIT.failed : code);
}

/** Returns the real stdout. From now on `process.stdout` and `console.log` lead to stderr. */
export function claimStdout(): NodeJS.WriteStream {
  Object.defineProperty(process, "stdout", { configurable: true, enumerable: true, get: () => process.stderr });
  syncBuiltinESMExports();
  return stdout;
}

/**
 * Calls `listener` on the first SIGINT, SIGTERM or SIGHUP, with the exit code that stands for it.
 * The process is ended by force after `graceMs`, or on another signal.
 */
export function onShutdown(listener: (signal: ShutdownSignal, exitCode: number) => void, graceMs = 10_000): void {
  let firstAt: number | undefined;
  for (const [signal, code] of Object.entries(SIGNAL_CODES) as [ShutdownSignal, number][]) {
    process.on(signal, () => {
      if (firstAt === undefined) {
        firstAt = Date.now();
        signalled = true;
        setTimeout(() => process.exit(code), graceMs);
        listener(signal, code);
      } else if (Date.now() - firstAt > ECHO_MS) process.exit(code);
    });
  }
}

/** `onShutdown` for a mode that stops on an abort signal. */
export function watchShutdown(): Shutdown {
  const stop = new AbortController();
  const shutdown: Shutdown = { signal: stop.signal };
  onShutdown((_signal, code) => {
    shutdown.exitCode = code;
    stop.abort();
  });
  return shutdown;
}

/** For a mode that prints a verdict, which the exit code must match. Later errors are only reported. */
export function claimStrayErrors(): RunFailure | undefined {
  straysClaimed = true;
  if (strayErrors === 0) return undefined;
  return { kind: "internal", explanation: "An error went unhandled during the run.", cure: "It is shown on stderr." };
}

/** For what outlives every session, such as a database pool. */
export function beforeExit(task: () => Promise<unknown>): void {
  exitTasks.push(task);
}

export function showNotices(notices: readonly Notice[]): void {
  for (const notice of notices) process.stderr.write(noticeLine(notice));
}

function reportStray(error: unknown): void {
  strayErrors++;
  const detail = (error instanceof Error && error.stack) || errorMessage(error);
  showNotices([{ severity: "error", message: `Nothing handled this error, which may be an extension's: ${detail}` }]);
}

function delivered(stream: NodeJS.WriteStream): Promise<unknown> | undefined {
  return stream.writableLength > 0 ? new Promise((resolve) => stream.write("", resolve)) : undefined;
}

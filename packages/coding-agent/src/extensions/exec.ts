import type { Readable } from "node:stream";
import { MAX_TIMER_MS, onAbort } from "@kedge/agent-core/waiting";
import { endTree, spawnTree } from "../workspace/shell/process-tree.js";

const DEFAULT_TIMEOUT_MS = 600_000;
const MAX_OUTPUT_LENGTH = 16 * 1024 * 1024;
/** How long output may still arrive after the exit; a child left in the background can hold the pipes for ever. */
const DRAIN_MS = 100;

export interface ExecOptions {
  cwd?: string;
  signal?: AbortSignal;
  /** In milliseconds. Default: ten minutes. */
  timeout?: number;
}

export interface ExecResult {
  stdout: string;
  stderr: string;
  /** Never 0 for a program that could not start or was killed. */
  code: number;
  /** By the timeout, a signal, the end of the session, or more than 16 MB of output. */
  killed: boolean;
}

export function exec(
  command: string,
  args: string[],
  { cwd, signal, timeout = 0 }: ExecOptions,
  env: NodeJS.ProcessEnv,
  unloaded?: AbortSignal,
): Promise<ExecResult> {
  const result: ExecResult = { stdout: "", stderr: "", code: 1, killed: false };
  if (signal?.aborted || unloaded?.aborted) return Promise.resolve({ ...result, killed: true });
  const child = spawnTree(command, args, { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  const kill = (): void => {
    if (!result.killed) void endTree(child);
    result.killed = true;
  };
  let timer = setTimeout(kill, Math.min(timeout > 0 ? timeout : DEFAULT_TIMEOUT_MS, MAX_TIMER_MS));
  const unlisten = [signal, unloaded].map((source) => onAbort(source, kill));
  const pipes = { stdout: child.stdout as Readable, stderr: child.stderr as Readable };
  for (const name of ["stdout", "stderr"] as const) {
    pipes[name].setEncoding("utf8").on("data", (text: string) => {
      if (result[name].length + text.length > MAX_OUTPUT_LENGTH) kill();
      else result[name] += text;
    });
  }

  return new Promise((resolve) => {
    const finish = (): void => {
      clearTimeout(timer);
      for (const stopListening of unlisten) stopListening();
      for (const pipe of Object.values(pipes)) pipe.destroy();
      resolve(result);
    };
    child.once("close", finish);
    child.once("error", (error) => {
      result.stderr = error.message;
      finish();
    });
    child.once("exit", (code) => {
      result.code = result.killed ? code || 1 : (code ?? 1);
      clearTimeout(timer);
      timer = setTimeout(finish, DRAIN_MS);
    });
  });
}

import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { statSync } from "node:fs";
import { stripVTControlCharacters } from "node:util";
import type { AnyMessage, Stream } from "@agentclientprotocol/sdk";
import { isRecord } from "@kedge/agent-core/tools/coerce";
import { abortable } from "@kedge/agent-core/waiting";
import { errorCode } from "@kedge/coding-agent/errors";
import { endTree, spawnTree } from "@kedge/coding-agent/workspace/shell/process-tree";
import { AcpAgentError } from "../errors.js";
import { readLines } from "./lines.js";

const DEFAULT_EXIT_GRACE_MS = 2000;
const LAST_WORDS_LENGTH = 2000;

export interface AgentCommand {
  /** A program, found on PATH; never a shell line. */
  command: string;
  args?: string[];
  /** Added to this process's environment. An undefined value removes that variable. */
  env?: Record<string, string | undefined>;
  cwd?: string;
  /** How long it gets to save and exit once its input is closed. Default: two seconds. */
  exitGraceMs?: number;
  onStderr?(text: string): void;
  /** Hears each line of stdout that is not a JSON object. Such lines are otherwise skipped. */
  onNoise?(line: string): void;
}

export interface AgentProcess extends Stream {
  readonly pid: number | undefined;
  /** A sentence with the end of what it printed beside the protocol, or "" if it printed nothing. */
  lastWords(): string;
  /** Closes its input, and after a short grace ends it and everything that it started. */
  close(): Promise<void>;
}

/** Starts an agent on stdio. Unless it exits with 0 or is closed, `readable` ends with an `AcpAgentError`. */
export function spawnAgent(options: AgentCommand): AgentProcess {
  const { command, args = [], cwd, exitGraceMs = DEFAULT_EXIT_GRACE_MS, onStderr, onNoise } = options;
  const child = spawnTree(command, args, {
    cwd,
    env: { ...process.env, ...options.env },
  }) as ChildProcessWithoutNullStreams;
  let printed = "";
  let closing: Promise<void> | undefined;

  const keep = (text: string): void => {
    printed = (printed + text).slice(-LAST_WORDS_LENGTH);
  };
  const lastWords = (): string => (printed.trim() ? ` It printed:\n${stripVTControlCharacters(printed).trim()}\n` : "");
  const started = new Promise<Error | undefined>((resolve) => child.once("spawn", resolve).on("error", resolve));
  const exited = new Promise<void>((resolve) => child.once("exit", resolve).once("error", () => resolve()));
  const drained = new Promise<void>((resolve) => child.once("close", resolve));
  const within = (ending: Promise<void>): Promise<void> =>
    abortable(ending, AbortSignal.timeout(exitGraceMs)).catch(() => {});

  child.stdin.on("error", () => {}); // The reader reports why the agent is gone.
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    keep(text);
    onStderr?.(text);
  });
  // What it left running would hold its pipes open.
  void exited.then(() => endTree(child));

  function close(): Promise<void> {
    closing ??= (async () => {
      child.stdin.end();
      await within(exited);
      await endTree(child);
      child.stdout.destroy();
      child.stderr.destroy();
    })();
    return closing;
  }

  async function* messages(): AsyncGenerator<AnyMessage, void> {
    const failure = await started;
    if (failure) throw notStarted(options, failure);
    for await (const line of readLines(child.stdout)) {
      const message = parse(line);
      if (message) yield message;
      else if (line.trim()) {
        keep(`${line}\n`);
        onNoise?.(line);
      }
    }
    await within(drained);
    if (closing || child.exitCode === 0) return;
    const { exitCode, signalCode } = child;
    const end = exitCode
      ? `exited with code ${exitCode}`
      : signalCode
        ? `was ended by ${signalCode}`
        : "closed its output";
    throw new AcpAgentError("closed", `"${command}" ${end}.${lastWords()}`, "Run the command by hand to see why.");
  }

  const source = messages();
  const readable = new ReadableStream<AnyMessage>({
    async pull(controller) {
      try {
        const next = await source.next();
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      } catch (error) {
        if (closing) return controller.close();
        void close();
        throw error;
      }
    },
    cancel: close,
  });
  const writable = new WritableStream<AnyMessage>({
    write: (message) => new Promise((resolve) => child.stdin.write(`${JSON.stringify(message)}\n`, () => resolve())),
    close,
    abort: close,
  });
  return { readable, writable, pid: child.pid, lastWords, close };
}

function parse(line: string): AnyMessage | undefined {
  try {
    const parsed: unknown = JSON.parse(line);
    return isRecord(parsed) && ("method" in parsed || "id" in parsed) ? (parsed as AnyMessage) : undefined;
  } catch {
    return undefined;
  }
}

function notStarted({ command, cwd }: AgentCommand, cause: Error): AcpAgentError {
  const fail = (why: string, cure: string): AcpAgentError =>
    new AcpAgentError("unreachable", `Could not start "${command}": ${why}.`, cure, { cause });
  if (errorCode(cause) !== "ENOENT") return fail(cause.message, "Check that it is a program you may run.");
  if (cwd && !statSync(cwd, { throwIfNoEntry: false })) return fail(`there is no folder ${cwd}`, "Correct its cwd.");
  return fail("there is no such program", "Install it or give its full path, with its arguments in args.");
}

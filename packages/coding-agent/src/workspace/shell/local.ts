import type { ChildProcess } from "node:child_process";
import { closeSync, existsSync, writeFileSync } from "node:fs";
import type { Socket } from "node:net";
import { constants } from "node:os";
import { onAbort } from "@kedge/agent-core/waiting";
import type { Bounds } from "../bounds.js";
import { Children } from "./children.js";
import { findShell } from "./find-program.js";
import type { BashOperations, ExecOptions } from "./operations.js";
import { Pipes } from "./pipes.js";
import { endTree } from "./process-tree.js";
import { confine } from "./sandbox/confine.js";
import type { TempFolder } from "./temp-folder.js";

/** The command travels in the environment. Among the arguments, its own `pkill -f` would find and end it. */
const EVALUATE = 'exec 2>&1; eval "unset KEDGE_COMMAND; $KEDGE_COMMAND"';
/** Well under what any system lets one environment variable hold. */
const MAX_INLINE_LENGTH = 16_000;
/** How long output is still taken after the shell has exited, if a child holds the pipe open. */
const STRAGGLER_MS = 50;

interface LocalOptions extends ExecOptions {
  /** Wait for children that hold the output open, however long they take. */
  background?: boolean;
}

/** Runs commands on this machine, inside `bounds` if there are any. */
export class LocalCommands implements BashOperations {
  readonly #temp: TempFolder;
  readonly #bounds: Bounds | undefined;
  readonly #shell: string;
  readonly #children: Children;
  readonly #pipes: Pipes;

  constructor(temp: TempFolder, bounds: Bounds | undefined, shellPath: string | undefined) {
    this.#temp = temp;
    this.#bounds = bounds;
    this.#shell = findShell(shellPath);
    this.#children = new Children(temp.path);
    this.#pipes = new Pipes(temp);
  }

  async exec(command: string, cwd: string, options: LocalOptions): Promise<{ exitCode: number }> {
    if (command.includes("\0")) throw new Error("A command can't hold a NUL character. Write it as printf '\\0'.");
    if (!existsSync(cwd)) throw new Error(`The working folder ${cwd} does not exist, so no command can run in it.`);
    const { child, outputs } = await this.#spawn(command, cwd, options);
    // Reading goes on after the command has ended, or a child in the background would die of a broken pipe.
    for (const output of outputs) output.on("data", options.onData).on("error", () => {});
    const stopListening = onAbort(options.signal, () => void endTree(child));
    try {
      return { exitCode: await ending(child, outputs, options.background) };
    } finally {
      stopListening();
      // What it left in the background does not keep the host alive.
      for (const output of outputs) if (!output.destroyed) output.unref();
    }
  }

  dispose(): Promise<void> {
    this.#pipes.close();
    return this.#children.end();
  }

  async #spawn(
    command: string,
    cwd: string,
    options: ExecOptions,
  ): Promise<{ child: ChildProcess; outputs: Socket[] }> {
    const pipe = await this.#pipes.open();
    let child: ChildProcess;
    try {
      options.signal.throwIfAborted();
      const env: NodeJS.ProcessEnv = { ...options.env, PWD: cwd, KEDGE_COMMAND: this.#shortened(command) };
      if (this.#bounds) {
        this.#temp.ensure();
        env.TMPDIR = env.TMP = env.TEMP = this.#temp.path;
      }
      const [file = "", ...args] = [...(this.#bounds ? confine(this.#bounds, cwd) : []), this.#shell, "-c", EVALUATE];
      const target = pipe?.writer ?? "pipe";
      child = this.#children.spawn(file, args, { cwd, env, stdio: ["ignore", target, target] });
    } catch (error) {
      pipe?.read().destroy();
      throw error;
    }
    return { child, outputs: pipe ? [pipe.read()] : ([child.stdout, child.stderr].filter(Boolean) as Socket[]) };
  }

  /** A long command is run from a file. */
  #shortened(command: string): string {
    if (command.length <= MAX_INLINE_LENGTH) return command;
    const { path, fd } = this.#temp.open("command", "sh");
    try {
      writeFileSync(fd, command);
    } finally {
      closeSync(fd);
    }
    return `. '${path.replaceAll("'", "'\\''")}'`;
  }
}

/** The exit code, once the output has been read. For a signal it is 128 plus its number, as in a shell. */
async function ending(child: ChildProcess, outputs: Socket[], background = false): Promise<number> {
  const drained = Promise.all(outputs.map((output) => new Promise((resolve) => output.once("close", resolve))));
  const exitCode = await new Promise<number>((resolve, reject) => {
    child.on("error", (error) => reject(new Error(`The shell could not be started: ${error.message}`)));
    child.once("exit", (code, signal) => resolve(code ?? 128 + constants.signals[signal ?? "SIGKILL"]));
  });
  await new Promise((resolve) => {
    // However late the timer fires, the pipe is read once more before an immediate does.
    const timer = background ? undefined : setTimeout(() => setImmediate(resolve), STRAGGLER_MS);
    drained.then(resolve).then(() => clearTimeout(timer));
  });
  return exitCode;
}

import type { ChildProcess } from "node:child_process";
import { closeSync, existsSync, writeFileSync } from "node:fs";
import type { Socket } from "node:net";
import { onAbort } from "@kedge/agent-core/waiting";
import type { Bounds } from "../bounds.js";
import { Children } from "./children.js";
import { findShell } from "./find-program.js";
import { COMMAND_VARIABLE, Launcher } from "./launcher.js";
import type { BashOperations, ExecOptions } from "./operations.js";
import { endTree } from "./process-tree.js";
import { confine } from "./sandbox/confine.js";
import type { TempFolder } from "./temp-folder.js";

/** Well under what any system lets one environment variable hold. */
const MAX_INLINE_LENGTH = 16_000;
const MAX_COMPLAINT_LENGTH = 2000;

interface LocalOptions extends ExecOptions {
  /** Also wait for children that hold on to the command's output. */
  background?: boolean;
}

/** Runs commands on this machine, inside `bounds` if there are any. */
export class LocalCommands implements BashOperations {
  readonly #temp: TempFolder;
  readonly #bounds: Bounds | undefined;
  readonly #shellPath: string | undefined;
  readonly #children: Children;
  #shell: string | undefined;

  constructor(temp: TempFolder, bounds: Bounds | undefined, shellPath: string | undefined) {
    this.#temp = temp;
    this.#bounds = bounds;
    this.#shellPath = shellPath;
    this.#children = new Children(temp.path);
  }

  async exec(command: string, cwd: string, options: LocalOptions): Promise<{ exitCode: number | null }> {
    if (command.includes("\0")) throw new Error("A command can't hold a NUL character. Write it as printf '\\0'.");
    if (!existsSync(cwd)) throw new Error(`The working folder ${cwd} does not exist, so no command can run in it.`);
    this.#shell ??= findShell(this.#shellPath);
    const launcher = new Launcher(this.#shell);
    const env: NodeJS.ProcessEnv = { ...options.env, PWD: cwd, [COMMAND_VARIABLE]: this.#shortened(command) };
    if (this.#bounds) {
      this.#temp.ensure();
      env.TMPDIR = env.TMP = env.TEMP = this.#temp.path;
    }
    const [file = "", ...args] = [...(this.#bounds ? confine(this.#bounds, cwd) : []), ...launcher.argv];
    const child = this.#children.spawn(file, args, { cwd, env, stdio: ["ignore", "pipe", "pipe"] });

    const stopListening = onAbort(options.signal, () => void endTree(child));
    try {
      return { exitCode: await follow(child, launcher, options) };
    } finally {
      stopListening();
      // What it left in the background runs on, but does not keep the host alive.
      for (const handle of [child, child.stdout as Socket | null, child.stderr as Socket | null]) handle?.unref();
    }
  }

  dispose(): Promise<void> {
    return this.#children.end();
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

function follow(child: ChildProcess, launcher: Launcher, { onData, background }: LocalOptions): Promise<number | null> {
  return new Promise((resolve, reject) => {
    // Only the sandbox and the launcher write here; the command's errors are part of its output.
    let complaint = "";
    child.stderr?.on("data", (chunk: Buffer) => {
      complaint = (complaint + chunk).slice(0, MAX_COMPLAINT_LENGTH);
    });
    // Reading goes on after the command has ended, or a child in the background would die of a broken pipe.
    child.stdout?.on("data", (chunk: Buffer) => {
      onData(launcher.take(chunk));
      if (launcher.exitCode !== undefined && !background) resolve(launcher.exitCode);
    });
    child.on("error", (error) => reject(new Error(`The shell could not be started: ${error.message}`)));
    child.once("close", () => {
      if (launcher.exitCode === undefined && complaint) reject(new Error(complaint.trim()));
      else resolve(launcher.exitCode ?? null);
    });
  });
}

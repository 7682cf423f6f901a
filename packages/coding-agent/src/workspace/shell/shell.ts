import { errorMessage } from "@kedge/agent-core/waiting";
import { KedgeError } from "../../errors.js";
import type { Bounds } from "../bounds.js";
import { UNATTENDED } from "./environment.js";
import { type BashResult, Execution, type ExecutionOptions } from "./execution.js";
import { type Job, Jobs } from "./jobs.js";
import type { LocalCommands } from "./local.js";
import type { BashOperations } from "./operations.js";
import { Output } from "./output.js";
import { TempFolder } from "./temp-folder.js";

const DEFAULT_TIMEOUT_SECONDS = 120;
const MAX_TIMEOUT_SECONDS = 24 * 60 * 60;
const CHECK_TIMEOUT_SECONDS = 15;

export interface ShellOptions {
  cwd: string;
  roots: readonly string[];
  sandbox?: { network: boolean; hidden: readonly string[] };
  /** Ignored with `sandbox`, which is always on this machine. */
  operations?: BashOperations;
  shellPath?: string;
  /** Runs before each command, in the same shell. */
  commandPrefix?: string;
  timeoutSeconds?: number;
  env(): NodeJS.ProcessEnv;
}

export interface RunOptions extends ExecutionOptions, Partial<Pick<ShellOptions, "cwd" | "operations">> {
  toolCallId?: string;
}

/** Runs one session's commands, and ends whatever they leave behind. */
export class Shell {
  readonly bounds: Bounds | undefined;
  /** @internal */
  readonly jobs = new Jobs();
  readonly #options: ShellOptions;
  readonly #temp = new TempFolder();
  readonly #running = new Set<Execution>();
  #local: LocalCommands | undefined;
  #disposal: Promise<void> | undefined;

  constructor(options: ShellOptions) {
    this.#options = options;
    this.bounds = options.sandbox && { ...options.sandbox, writable: [...options.roots, this.#temp.path] };
  }

  /** A private folder for long output, and the sandbox's TMPDIR. It may not exist yet. */
  get tempDir(): string {
    return this.#temp.path;
  }

  /** The seconds that a command gets if it asks for `requested`. */
  timeoutFor(requested?: number): number {
    const choices = [requested, this.#options.timeoutSeconds];
    const seconds = choices.find((choice = 0) => choice > 0) ?? DEFAULT_TIMEOUT_SECONDS;
    return Math.min(seconds, MAX_TIMEOUT_SECONDS);
  }

  /** Rejects if the sandbox is asked for and does not work here. */
  async check(): Promise<void> {
    if (!this.bounds) return;
    try {
      const probe = this.#start(":", { timeout: CHECK_TIMEOUT_SECONDS });
      await probe.ended;
      const { exitCode, output } = probe.read();
      if (exitCode !== 0) throw new Error(output.trim() || "a command that does nothing failed in it");
    } catch (cause) {
      if (cause instanceof KedgeError) throw cause;
      const cure = "It needs permission to make namespaces, which containers often withhold. Grant it, or turn it off.";
      throw new KedgeError("config", `The sandbox does not work here (${errorMessage(cause)}).`, cure, { cause });
    }
  }

  /** Resolves however the command ends, and rejects only if it could not be run. */
  async run(command: string, options: RunOptions = {}): Promise<BashResult> {
    const execution = this.#start(this.#prefixed(command), { ...options, timeout: this.timeoutFor(options.timeout) });
    await execution.ended;
    return execution.read();
  }

  /** @internal A job has a time limit only if it asks for one. */
  startJob(command: string, options: Omit<RunOptions, "signal" | "onOutput">): Job {
    const timeout = (options.timeout ?? 0) > 0 ? this.timeoutFor(options.timeout) : undefined;
    return this.jobs.add(command, () => this.#start(this.#prefixed(command), { ...options, timeout }, true));
  }

  /** Every process is signalled before this returns. */
  dispose(): Promise<void> {
    this.#disposal ??= this.#end();
    return this.#disposal;
  }

  async #end(): Promise<void> {
    for (const execution of this.#running) execution.stop();
    await this.#local?.dispose();
    await this.#temp.remove();
  }

  #prefixed(command: string): string {
    return this.#options.commandPrefix ? `${this.#options.commandPrefix}\n${command}` : command;
  }

  #start(command: string, options: RunOptions, background = false): Execution {
    if (this.#disposal) throw new KedgeError("state", "The session has ended.", "Run the command in a new one.");
    const { cwd = this.#options.cwd, operations = this.#options.operations, toolCallId } = options;
    const execution = new Execution(
      async (given) => {
        const exec = { ...given, env: { ...this.#options.env(), ...UNATTENDED }, toolCallId };
        if (operations && !this.bounds) return operations.exec(command, cwd, exec);
        const { LocalCommands } = await import("./local.js");
        exec.signal.throwIfAborted();
        this.#local ??= new LocalCommands(this.#temp, this.bounds, this.#options.shellPath);
        return this.#local.exec(command, cwd, { ...exec, background });
      },
      new Output(this.#temp),
      options,
    );
    this.#running.add(execution);
    const forget = (): boolean => this.#running.delete(execution);
    execution.ended.then(forget, forget);
    return execution;
  }
}

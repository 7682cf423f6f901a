import { abortable, onAbort } from "@kedge/agent-core/waiting";
import { LiveOutput, type OutputListener } from "./live-output.js";
import type { BashOperations, ExecOptions } from "./operations.js";
import { type Output, plainText } from "./output.js";

export interface BashResult {
  /** Standard output and standard error: the last 2,000 lines or 50 KB. */
  output: string;
  /** Undefined if the command was stopped, or has not ended. */
  exitCode: number | undefined;
  cancelled: boolean;
  timedOut: boolean;
  truncated: boolean;
  /** Where truncated output is kept, from its start, until the session ends. */
  fullOutputPath?: string;
  /** Set if that file holds only so many of the first bytes. */
  savedBytes?: number;
}

export interface ExecutionOptions {
  signal?: AbortSignal;
  /** In seconds. */
  timeout?: number;
  onOutput?: OutputListener;
}

type Start = (options: Pick<ExecOptions, "onData" | "signal" | "timeout">) => ReturnType<BashOperations["exec"]>;

/** One command from its start to its end, wherever it runs. */
export class Execution {
  /** Settles when the command ends, or at once when it is stopped. Rejects if it could not be run. */
  readonly ended: Promise<void>;
  running = true;
  readonly #output: Output;
  readonly #stopper = new AbortController();
  #ending: Pick<BashResult, "exitCode" | "cancelled" | "timedOut"> = {
    exitCode: undefined,
    cancelled: false,
    timedOut: false,
  };
  #position = 0;

  constructor(start: Start, output: Output, options: ExecutionOptions) {
    this.#output = output;
    this.ended = this.#run(start, options);
  }

  stop(why: "cancelled" | "timedOut" = "cancelled"): void {
    if (!this.running || this.#stopper.signal.aborted) return;
    this.#ending[why] = true;
    this.#stopper.abort();
  }

  /** How things stand, with the output that no earlier call returned. */
  read(): BashResult {
    const { text, skipped, end } = this.#output.since(this.#position);
    this.#position = end;
    const result = { output: plainText(text), ...this.#ending, truncated: skipped > 0 };
    if (!result.truncated) return result;
    const { path, size } = this.#output.save();
    return { ...result, fullOutputPath: path, ...(size < this.#output.size && { savedBytes: size }) };
  }

  async #run(start: Start, { signal: cancel, timeout, onOutput }: ExecutionOptions): Promise<void> {
    const { signal } = this.#stopper;
    const live = onOutput && new LiveOutput(this.#output, onOutput);
    const onData = (data: Uint8Array | string): void => {
      this.#output.append(data);
      live?.changed();
    };
    const timer = timeout === undefined ? undefined : setTimeout(() => this.stop("timedOut"), timeout * 1000);
    const stopListening = onAbort(cancel, () => this.stop());
    try {
      signal.throwIfAborted();
      const { exitCode } = await abortable(start({ onData, signal, timeout }), signal);
      this.#ending.exitCode = exitCode ?? undefined;
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      this.running = false;
      clearTimeout(timer);
      stopListening();
      this.#output.close();
      live?.finish();
    }
  }
}

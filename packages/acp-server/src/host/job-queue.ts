import { setImmediate as nextTask } from "node:timers/promises";
import { abortable, onAbort } from "@kedge/agent-core/waiting";
import { KedgeError } from "@kedge/coding-agent/errors";

const MAX_JOBS = 100;

/** Runs a session's prompts one at a time, in the order they came. */
export class JobQueue {
  readonly #jobs = new Set<AbortController>();
  #last: Promise<unknown> = Promise.resolve();

  get isBusy(): boolean {
    return this.#jobs.size > 0;
  }

  /** A job that is cancelled while it waits never starts, and resolves with nothing. */
  run<T>(job: (signal: AbortSignal) => Promise<T>, signal?: AbortSignal): Promise<T | undefined> {
    if (this.#jobs.size >= MAX_JOBS) {
      throw new KedgeError(
        "state",
        `${MAX_JOBS} prompts are waiting in this session.`,
        "Let them finish, or cancel them.",
      );
    }
    const stop = new AbortController();
    const unlisten = onAbort(signal, () => stop.abort());
    const previous = this.#last;
    this.#jobs.add(stop);
    const result = abortable(previous, stop.signal)
      .then(
        () => job(stop.signal),
        () => undefined,
      )
      .finally(() => {
        unlisten();
        this.#jobs.delete(stop);
      });
    this.#last = Promise.allSettled([previous, result]).then(() => nextTask()); // The job's answer leaves first.
    return result;
  }

  async idle(): Promise<void> {
    await this.#last;
  }

  /** Cancels the job that runs and all that wait. */
  cancel(): void {
    for (const stop of this.#jobs) stop.abort();
  }
}

import { setMaxListeners } from "node:events";
import { KedgeError } from "../errors.js";

export type ActivityKind = "running a prompt" | "compacting" | "changing its history" | "reloading";

/** A session does one thing at a time to its log. This holds which, and the signal that cancels it. */
export class Activity {
  #current: { kind: ActivityKind; done: Promise<void> } | undefined;
  #stop = controller();
  #disposed = false;

  get kind(): ActivityKind | undefined {
    return this.#current?.kind;
  }

  /** Fires at the next `abort()`. Taken before any `await`, it catches an abort sent right behind a prompt. */
  get signal(): AbortSignal {
    return this.#stop.signal;
  }

  get disposed(): boolean {
    return this.#disposed;
  }

  async run<T>(kind: ActivityKind, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    this.assertOpen();
    if (this.#current) {
      const queueing =
        this.#current.kind === "running a prompt" ? "; a prompt can be queued with streamingBehavior" : "";
      const cure = `Wait for it to finish, or abort it${queueing}.`;
      throw new KedgeError("state", `The session is ${this.#current.kind}.`, cure);
    }
    let finish = (): void => {};
    const done = new Promise<void>((resolve) => {
      finish = resolve;
    });
    this.#current = { kind, done };
    try {
      return await work(this.signal);
    } finally {
      this.#current = undefined;
      finish();
    }
  }

  assertOpen(): void {
    if (this.#disposed) throw new KedgeError("state", "The session has been disposed.", "Create a new one.");
  }

  async idle(): Promise<void> {
    await this.#current?.done;
  }

  abort(): void {
    const stop = this.#stop;
    if (!this.#disposed) this.#stop = controller();
    stop.abort();
  }

  dispose(): void {
    this.#disposed = true;
    this.abort();
  }
}

function controller(): AbortController {
  const stop = new AbortController();
  setMaxListeners(0, stop.signal); // Node would print a warning past ten.
  return stop;
}

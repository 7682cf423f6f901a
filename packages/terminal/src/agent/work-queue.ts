export interface Work {
  /** As it was typed. */
  text: string;
  run(signal: AbortSignal): Promise<void>;
}

interface Observer {
  onChange(): void;
  /** `failure` is left out if the work succeeded or was cancelled. */
  onEnd(failure?: { error: unknown }): void;
}

/** Runs what the person asked for, one thing at a time. */
export class WorkQueue {
  waiting: Work[] = [];
  running: { startedAt: number; stop: AbortController } | undefined;
  readonly #observer: Observer;
  #idle: Promise<void> = Promise.resolve();

  constructor(observer: Observer) {
    this.#observer = observer;
  }

  add(work: Work): void {
    this.waiting.push(work);
    if (!this.running) this.#idle = this.#drain();
  }

  /** Resolves when what was running has ended. */
  cancel(): Promise<void> {
    this.running?.stop.abort();
    return this.#idle;
  }

  /** Returns the texts of what was waiting. */
  takeBack(): string[] {
    return this.waiting.splice(0).map(({ text }) => text);
  }

  async #drain(): Promise<void> {
    for (let work = this.waiting.shift(); work; work = this.waiting.shift()) {
      const stop = new AbortController();
      this.running = { startedAt: performance.now(), stop };
      this.#observer.onChange();
      const failure = await work.run(stop.signal).then(
        () => undefined,
        (error: unknown) => (stop.signal.aborted && error === stop.signal.reason ? undefined : { error }),
      );
      this.#observer.onEnd(failure);
    }
    this.running = undefined;
    this.#observer.onChange();
  }
}

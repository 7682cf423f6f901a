/** Events for one reader, ending with a result. */
export class EventStream<TEvent, TResult> implements AsyncIterable<TEvent> {
  #waiting: TEvent[] = [];
  #wake: (() => void) | undefined;
  #ended = false;
  #resolve!: (result: TResult) => void;
  #reject!: (error: unknown) => void;
  readonly #result = new Promise<TResult>((resolve, reject) => {
    this.#resolve = resolve;
    this.#reject = reject;
  });

  push(event: TEvent): void {
    if (this.#ended) return;
    this.#waiting.push(event);
    this.#wake?.();
  }

  end(result: TResult): void {
    this.#resolve(result);
    this.#close();
  }

  /** The reader gets the error after the events that came before it. */
  fail(error: unknown): void {
    this.#result.catch(() => {}); // Whoever iterates or asks for the result is told.
    this.#reject(error);
    this.#close();
  }

  result(): Promise<TResult> {
    return this.#result;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<TEvent> {
    while (!this.#ended || this.#waiting.length > 0) {
      if (this.#waiting.length === 0) {
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
      }
      const batch = this.#waiting;
      this.#waiting = [];
      for (const event of batch) yield event;
    }
    await this.#result;
  }

  #close(): void {
    this.#ended = true;
    this.#wake?.();
  }
}

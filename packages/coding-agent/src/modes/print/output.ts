import type { Writable } from "node:stream";

const BACKLOG_BYTES = 8 * 1024 * 1024;

/** A stream whose reader may be slow, or gone. */
export class Output {
  /** Why writing stopped. */
  error: Error | undefined;
  readonly #stream: Writable;
  readonly #fail: (error?: Error | null) => void;

  constructor(stream: Writable, onError: () => void) {
    this.#stream = stream;
    this.#fail = (error) => {
      if (!error) return;
      this.error ??= error;
      onError();
    };
    stream.on("error", this.#fail);
  }

  get isTerminal(): boolean {
    return (this.#stream as { isTTY?: boolean }).isTTY === true;
  }

  get isBackedUp(): boolean {
    return this.#stream.writableLength > BACKLOG_BYTES;
  }

  write(text: string): void {
    if (text && !this.error) this.#stream.write(text, this.#fail);
  }

  /** Resolves when all that was written has been taken, or has failed. */
  async end(): Promise<void> {
    if (!this.error) await new Promise((resolve) => this.#stream.write("", resolve));
    // A failed stream has yet to emit its error.
    if (!this.error) this.#stream.off("error", this.#fail);
  }
}

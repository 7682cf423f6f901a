/** Subscribers to events. One that throws or rejects disturbs neither the others nor the sender. */
export class Listeners<TEvent> {
  readonly #listeners = new Set<(event: TEvent) => unknown>();
  readonly #onError: (error: unknown, event: TEvent) => void;

  constructor(onError: (error: unknown, event: TEvent) => void = () => {}) {
    this.#onError = onError;
  }

  add(listener: (event: TEvent) => unknown): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  emit(event: TEvent): void {
    for (const listener of this.#listeners) {
      try {
        const returned = listener(event);
        if (returned instanceof Promise) returned.catch((error: unknown) => this.#onError(error, event));
      } catch (error) {
        this.#onError(error, event);
      }
    }
  }

  clear(): void {
    this.#listeners.clear();
  }
}

/** A timer set for longer fires at once. */
export const MAX_TIMER_MS = 2 ** 31 - 1;

export function errorMessage(error: unknown): string {
  const message = (error as { message?: unknown } | null | undefined)?.message;
  return typeof message === "string" ? message : String(error);
}

/**
 * Settles as `work` does, or rejects `graceMs` after the signal fires.
 * This is how code that ignores its signal is kept from hanging a run.
 */
export function abortable<T>(work: T | PromiseLike<T>, signal: AbortSignal | undefined, graceMs = 0): Promise<T> {
  if (!signal || (work === undefined && !signal.aborted)) return Promise.resolve(work);
  return new Promise<T>((resolve, reject) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const giveUp = (): void => {
      if (graceMs > 0) timer = setTimeout(reject, graceMs, signal.reason);
      else reject(signal.reason);
    };
    if (signal.aborted) giveUp();
    else signal.addEventListener("abort", giveUp, { once: true });
    Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => {
        clearTimeout(timer);
        signal.removeEventListener("abort", giveUp);
      });
  });
}

/** Calls `listener` when the signal fires, at once if it already has. Returns the function that stops listening. */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (signal?.aborted) listener();
  else signal?.addEventListener("abort", listener, { once: true });
  return () => signal?.removeEventListener("abort", listener);
}

/** A job written like an async function, with `yield` where it would `await`. */
export type Steps<T = void> = Generator<unknown, T, unknown>;

/** `yield*` this where the awaited value is needed. */
export function* resultOf<T>(value: T | Promise<T>): Steps<T> {
  return (yield value) as T;
}

/**
 * Runs jobs one at a time. Unlike `await`, a job pauses only for a real promise, so the same code
 * is done on return with a store that answers at once, and asynchronous with one that doesn't.
 */
export class EagerQueue {
  #last: Promise<void> | undefined;

  run<T>(job: Steps<T>): T | Promise<T> {
    const start = (): T | Promise<T> => advance(job, job.next());
    const result = this.#last ? this.#last.then(start) : start();
    if (result instanceof Promise) {
      const idle = (): void => {
        if (this.#last === last) this.#last = undefined;
      };
      const last = result.then(idle, idle);
      this.#last = last;
    }
    return result;
  }
}

function advance<T>(job: Steps<T>, first: IteratorResult<unknown, T>): T | Promise<T> {
  let step = first;
  while (!step.done && !isThenable(step.value)) step = job.next(step.value);
  if (step.done) return step.value;
  return Promise.resolve(step.value).then(
    (value) => advance(job, job.next(value)),
    (error) => advance(job, job.throw(error)),
  );
}

function isThenable(value: unknown): boolean {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

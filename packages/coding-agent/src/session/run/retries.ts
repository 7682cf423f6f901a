import { setTimeout as sleep } from "node:timers/promises";
import type { AssistantMessage } from "@kedge/agent-core";
import { isUnfinished } from "@kedge/agent-core/messages";
import { isTransient } from "@kedge/agent-core/model/failure";
import { onAbort } from "@kedge/agent-core/waiting";
import type { SessionParts } from "../parts.js";

const DEFAULTS = { maxRetries: 3, baseDelayMs: 2000, maxDelayMs: 60_000 };

type Parts = Pick<SessionParts, "events" | "runner" | "settings">;

/** The waits between attempts at one request. */
export class Retries {
  /** The provider's Retry-After, when it was too long to wait for. */
  refusedWaitMs: number | undefined;
  readonly #parts: Parts;
  #attempt = 0;
  #waiting: AbortController | undefined;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** Waits if another attempt is worth making, and says whether it is. */
  async wait({ failure, errorMessage = "" }: AssistantMessage, signal: AbortSignal): Promise<boolean> {
    const { events, runner, settings } = this.#parts;
    const retry = settings.get().retry ?? {};
    const { maxRetries = DEFAULTS.maxRetries, baseDelayMs = DEFAULTS.baseDelayMs } = retry;
    const maxDelayMs = retry.maxDelayMs ?? retry.provider?.maxRetryDelayMs ?? DEFAULTS.maxDelayMs;
    this.refusedWaitMs = undefined;
    if (!runner.retriesAutomatically || !failure || !isTransient(failure) || this.#attempt >= maxRetries) return false;
    if (failure.retryAfterMs !== undefined && failure.retryAfterMs > maxDelayMs) {
      this.refusedWaitMs = failure.retryAfterMs;
      return false;
    }

    // Jitter keeps many clients that failed together from returning together.
    const backoff = Math.min(baseDelayMs * 2 ** this.#attempt, maxDelayMs) * (0.75 + Math.random() / 4);
    const delayMs = Math.ceil(failure.retryAfterMs ?? backoff);
    const stop = new AbortController();
    const unlisten = onAbort(signal, () => stop.abort());
    this.#waiting = stop;
    events.emit({ type: "auto_retry_start", attempt: ++this.#attempt, maxAttempts: maxRetries, delayMs, errorMessage });
    const waited = await sleep(delayMs, true, { signal: stop.signal }).catch(() => false);
    this.#waiting = undefined;
    unlisten();
    return waited;
  }

  /** Gives up the wait, if there is one. Returns whether there was. */
  abort(): boolean {
    this.#waiting?.abort();
    return this.#waiting !== undefined;
  }

  /** Reports how the attempts ended, if there was more than one, and starts counting afresh. */
  end(last: AssistantMessage | undefined): void {
    if (this.#attempt === 0) return;
    const success = last !== undefined && !isUnfinished(last);
    const finalError = success ? {} : { finalError: last?.errorMessage };
    this.#parts.events.emit({ type: "auto_retry_end", success, attempt: this.#attempt, ...finalError });
    this.#attempt = 0;
  }
}

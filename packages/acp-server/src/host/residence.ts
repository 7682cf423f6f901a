import { abortable } from "@kedge/agent-core/waiting";
import { holdsMessage } from "@kedge/coding-agent/session/tree/entries";
import type { SessionRegistry } from "./registry.js";
import type { LiveSession } from "./start-session.js";

const START_GRACE_MS = 3000;

/** Holds a session in memory while it is wanted: loads it at its first use, and again after it was freed. */
export class Residence {
  /** The session, if it is in memory now. */
  current: LiveSession | undefined;
  readonly #load: (logId: string) => Promise<LiveSession>;
  readonly #registry: SessionRegistry;
  /** An extension can move a session on to another log. */
  #logId: string;
  #loading: Promise<LiveSession> | undefined;
  #freed: Promise<unknown>;

  /** Nothing is loaded until `after` has settled: whoever had the log before must let go of it first. */
  constructor(
    logId: string,
    load: (logId: string) => Promise<LiveSession>,
    registry: SessionRegistry,
    after?: Promise<void>,
  ) {
    this.#logId = logId;
    this.#load = load;
    this.#registry = registry;
    this.#freed = Promise.allSettled([after]);
  }

  use(): Promise<LiveSession> {
    if (this.#loading) return this.#loading;
    const loading = this.#freed.then(() => this.#load(this.#logId));
    this.#loading = loading;
    loading.then(
      (live) => {
        if (this.#loading === loading) this.current = live;
      },
      () => {
        if (this.#loading === loading) this.#loading = undefined;
      },
    );
    return loading;
  }

  /** Saves the session and lets go of it. Rejects if it could not be saved. */
  free(): Promise<void> {
    const released = Promise.all([this.#loading?.catch(() => undefined), this.#freed]).then(
      ([live]) => live && this.#release(live),
    );
    const isStarting = this.#loading && !this.current;
    this.#loading = undefined;
    this.current = undefined;
    this.#freed = Promise.allSettled([released]);
    // One that is stuck in its start has nothing to save, and must not keep the agent from exiting.
    return isStarting ? abortable(released, AbortSignal.abort(), START_GRACE_MS).catch(() => {}) : released;
  }

  async #release({ session, release }: LiveSession): Promise<void> {
    await release();
    const log = session.sessionManager;
    this.#logId = log.getSessionId();
    if (!log.getEntries().some(holdsMessage)) this.#registry.keepEmptyLog(log);
  }
}

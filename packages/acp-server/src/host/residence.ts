import { holdsMessage } from "@kedge/coding-agent/session/tree/entries";
import type { SessionManager } from "@kedge/coding-agent/session/tree/session-manager";
import type { SessionRegistry } from "./registry.js";
import type { LiveSession } from "./start-session.js";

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

  /** Saves and disposes the session. Rejects if it could not be saved. */
  free(): Promise<void> {
    const [loading, before] = [this.#loading, this.#freed];
    this.#loading = undefined;
    this.current = undefined;
    const freed = (async () => {
      const session = (await loading?.catch(() => undefined))?.session;
      await before;
      await session?.dispose();
      if (session) this.#remember(session.sessionManager);
    })();
    this.#freed = Promise.allSettled([freed]);
    return freed;
  }

  #remember(log: SessionManager): void {
    this.#logId = log.getSessionId();
    if (!log.getEntries().some(holdsMessage)) this.#registry.keepEmptyLog(log);
  }
}

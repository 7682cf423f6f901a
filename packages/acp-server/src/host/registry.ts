import { KedgeError } from "@kedge/coding-agent/errors";
import type { SessionManager } from "@kedge/coding-agent/session/tree/session-manager";
import type { OpenSession } from "./open-session.js";

const DEFAULT_MAX_SESSIONS = 1000;
const MAX_EMPTY_LOGS = 1000;

export interface SessionRegistryOptions {
  /** How many may be open at once. Default: 1,000. */
  maxSessions?: number;
  /** Frees a session that has done nothing for this long, ending its processes. Its next use loads it again. Default: never. */
  idleTimeoutMs?: number;
}

export interface SessionListing {
  sessionId: string;
  cwd: string;
  title?: string;
  state: "running" | "idle" | "unloaded";
  lastActive: Date;
}

/** The sessions that are open on one connection or on several. */
export class SessionRegistry {
  /** @internal */
  readonly idleTimeoutMs: number | undefined;
  readonly #maxSessions: number;
  readonly #open = new Map<string, OpenSession>();
  /** A session with no message is not in its store, yet its client may come back to it. The oldest is first. */
  readonly #emptyLogs = new Map<string, SessionManager>();

  constructor({ maxSessions = DEFAULT_MAX_SESSIONS, idleTimeoutMs }: SessionRegistryOptions = {}) {
    this.#maxSessions = maxSessions;
    this.idleTimeoutMs = idleTimeoutMs;
  }

  list(): SessionListing[] {
    return Array.from(this.#open.values(), (session) => session.listing);
  }

  /** @internal */
  get(sessionId: string): OpenSession | undefined {
    return this.#open.get(sessionId);
  }

  /** @internal Takes the place of a session with the same id. */
  add(session: OpenSession): void {
    if (this.#open.size >= this.#maxSessions && !this.#open.has(session.id)) {
      const explanation = `The limit of ${this.#maxSessions} open sessions is reached.`;
      throw new KedgeError("state", explanation, "Close one of them first.");
    }
    this.#open.set(session.id, session);
  }

  /** @internal */
  remove(session: OpenSession): void {
    if (this.#open.get(session.id) === session) this.#open.delete(session.id);
  }

  /** @internal */
  keepEmptyLog(log: SessionManager): void {
    this.#emptyLogs.set(log.getSessionId(), log);
    const [oldest] = this.#emptyLogs.keys();
    if (oldest && this.#emptyLogs.size > MAX_EMPTY_LOGS) this.#emptyLogs.delete(oldest);
  }

  /** @internal */
  emptyLog(sessionId: string): SessionManager | undefined {
    return this.#emptyLogs.get(sessionId);
  }

  /** @internal */
  forgetEmptyLog(sessionId: string): void {
    this.#emptyLogs.delete(sessionId);
  }
}

import type { Notice } from "../../errors.js";
import type { SessionEntry, SessionHeader } from "../tree/entries.js";

/**
 * Where sessions are kept. `sessionStoreContract` in `kedge/testing` checks an implementation.
 * Failures are `KedgeError`s: "session_not_found", "session_in_use", "config" for a wrong argument, else "storage".
 */
export interface SessionStore {
  /** Newest first, by the time of the last write. */
  list(query?: SessionQuery): Promise<SessionPage>;
  /** Looks up an exact id. It is never taken for a path, so it may come from a stranger. */
  find(id: string): Promise<SessionInfo | undefined>;
  /** Takes no lock and changes nothing. */
  read(idOrPath: string): Promise<StoredSession>;
  /** Adds a session with no entries, and returns its writer. Refuses an id that is taken. */
  create(header: SessionHeader, path?: string): SessionWriter | Promise<SessionWriter>;
  /** Refuses, naming the holder, while the session has a live writer. */
  acquire(idOrPath: string): SessionWriter | Promise<SessionWriter>;
  /** Says whether there was such a session. Refuses one that has a writer. */
  delete(id: string): Promise<boolean>;
  /** The file that a new session will get. Only stores with files have this. */
  fileFor?(header: SessionHeader): string;
}

/** The right to add to one session. A method that has nothing to wait for need not return a promise. */
export interface SessionWriter {
  /** As in `StoredSession`, and up to date with this writer's appends. */
  readonly revision: string;
  /** What had to be repaired before writing. */
  readonly notices: Notice[];
  /**
   * Once done, the entries outlive this process. Calls never overlap. After a "storage" failure the next call starts
   * with the same entries, which must be stored once. "session_in_use" means that another writer has taken over.
   */
  append(entries: SessionEntry[]): void | Promise<void>;
  /** Once done, what was appended outlives a power cut. The other methods may be called in the meantime. */
  sync(): void | Promise<void>;
  /** Never fails, and may be called again. */
  release(): void | Promise<void>;
}

export interface StoredSession {
  /** The session's file, or its id in a store with no files. */
  path: string;
  header: SessionHeader;
  /** In the order written. */
  entries: SessionEntry[];
  /** Changes whenever the entries do. */
  revision: string;
  /** What could not be read. */
  notices: Notice[];
}

export interface SessionQuery {
  cwd?: string;
  /** The `nextCursor` of the page before. */
  cursor?: string;
  /** Default: all. */
  limit?: number;
}

export interface SessionPage {
  sessions: SessionInfo[];
  /** Absent on the last page. */
  nextCursor?: string;
}

export interface SessionInfo {
  /** The session's file, or its id in a store with no files. */
  path: string;
  id: string;
  cwd: string;
  name?: string;
  parentSessionPath?: string;
  created: Date;
  modified: Date;
  messageCount: number;
  /** The start of the first user message that has text. */
  firstMessage: string;
  /** Set for a large file from another program, of which only the ends were read: it may hold more messages. */
  partial?: true;
}

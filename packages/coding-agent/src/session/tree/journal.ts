import { KedgeError, type Notice } from "../../errors.js";
import type { SessionStore, SessionWriter, StoredSession } from "../store/store.js";
import { EagerQueue, resultOf, type Steps } from "./eager-queue.js";
import { holdsMessage, type SessionEntry, type SessionHeader } from "./entries.js";

/** A session as it was read, or with no revision, a new one that its store has yet to see. */
export type SessionSource = Pick<StoredSession, "path" | "header" | "entries"> & Partial<StoredSession>;

/**
 * Carries one session's new entries to its store, in order and exactly once.
 * Between `acquire` and `close` it is the session's writer; at other times it locks the session for each write.
 */
export class Journal {
  readonly store: SessionStore;
  readonly path: string;
  readonly header: SessionHeader;
  notices: Notice[];
  readonly #queue = new EagerQueue();
  readonly #pending: SessionEntry[];
  #writer: SessionWriter | undefined;
  /** The stored state that memory has caught up with. */
  #revision: string | undefined;
  #behind = false;
  #worthStoring: boolean;
  #unsynced = false;
  #acquired = false;
  /** Set for good once another writer took over: what is pending here must never land on top of its work. */
  #ousted: KedgeError | undefined;

  constructor(store: SessionStore, { path, header, entries, revision, notices = [] }: SessionSource) {
    this.store = store;
    this.path = path;
    this.header = header;
    this.notices = notices;
    this.#revision = revision;
    this.#pending = revision === undefined ? [...entries] : [];
    this.#worthStoring = revision !== undefined || entries.some(holdsMessage);
  }

  get acquired(): boolean {
    return this.#acquired;
  }

  /** Takes an entry and starts to write it. If that throws, the entry was not taken. */
  add(entry: SessionEntry): void {
    this.#pending.push(entry);
    this.#worthStoring ||= holdsMessage(entry);
    try {
      this.startWriting();
    } catch (error) {
      this.#pending.pop();
      throw error;
    }
  }

  /** Failures wait for the next `flush`, except where nobody is bound to call it and they can be thrown right now. */
  startWriting(): void {
    try {
      Promise.resolve(this.#queue.run(this.#write())).catch(() => {});
    } catch (error) {
      if (!this.#acquired) throw error;
    }
  }

  storeEvenIfEmpty(): void {
    this.#worthStoring = true;
  }

  /**
   * Becomes the writer, and says whether that is a change.
   * If others wrote in the meantime, `catchUp` gets every entry, the unwritten ones last.
   */
  async acquire(catchUp: (entries: SessionEntry[]) => void): Promise<boolean> {
    return this.#queue.run(this.#acquire(catchUp));
  }

  async flush(): Promise<void> {
    await this.#queue.run(this.#write());
  }

  /** The wait for the disk happens outside the queue, so that it holds up neither later entries nor the release. */
  async sync({ release = false } = {}): Promise<void> {
    const { syncing } = await this.#queue.run(this.#startSync(release));
    await syncing;
  }

  *#acquire(catchUp: (entries: SessionEntry[]) => void): Steps<boolean> {
    if (this.#ousted) throw this.#ousted;
    if (this.#acquired) return false;
    try {
      if (this.#revision !== undefined) yield* this.#open();
      if (this.#behind) {
        const { entries, notices } = yield* resultOf(this.store.read(this.path));
        this.notices = [...(this.#writer?.notices ?? []), ...notices];
        this.#behind = false;
        catchUp([...entries, ...this.#pending]);
      }
      this.#acquired = true;
      return true;
    } finally {
      yield* this.#releaseUnlessAcquired();
    }
  }

  *#write(): Steps {
    try {
      yield* this.#appendPending();
    } finally {
      yield* this.#releaseUnlessAcquired();
    }
  }

  *#startSync(release: boolean): Steps<{ syncing?: Promise<void> }> {
    if (release) this.#acquired = false;
    try {
      yield* this.#appendPending();
      if (!this.#unsynced) return {};
      const writer = yield* this.#open();
      const syncing = Promise.resolve(writer.sync());
      this.#unsynced = false;
      syncing.catch(() => {
        this.#unsynced = true;
      });
      return { syncing };
    } finally {
      yield* this.#releaseUnlessAcquired();
    }
  }

  *#appendPending(): Steps {
    if (this.#ousted) throw this.#ousted;
    if (!this.#worthStoring || (this.#revision !== undefined && this.#pending.length === 0)) return;
    const writer = yield* this.#open();
    const batch = [...this.#pending];
    this.#unsynced = true;
    try {
      if (batch.length > 0) yield writer.append(batch);
      this.#pending.splice(0, batch.length);
    } catch (error) {
      if (error instanceof KedgeError && error.kind === "session_in_use") this.#ousted = error;
      throw error;
    }
  }

  *#open(): Steps<SessionWriter> {
    if (this.#writer) return this.#writer;
    const isNew = this.#revision === undefined;
    const writer = yield* resultOf(isNew ? this.store.create(this.header, this.path) : this.store.acquire(this.path));
    this.#writer = writer;
    this.#behind ||= !isNew && writer.revision !== this.#revision;
    this.#revision = writer.revision;
    this.notices.push(...writer.notices);
    return writer;
  }

  *#releaseUnlessAcquired(): Steps {
    const writer = this.#writer;
    if (!writer || this.#acquired) return;
    this.#writer = undefined;
    this.#revision = writer.revision;
    yield writer.release();
  }
}

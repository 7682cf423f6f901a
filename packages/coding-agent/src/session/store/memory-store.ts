import { absolutePath } from "../../paths.js";
import type { SessionEntry, SessionHeader } from "../tree/entries.js";
import { sessionExists, sessionInUse, sessionNotFound, sessionTakenOver } from "./errors.js";
import { EMPTY_SUMMARY, pageOf, pagingOf, placesAfter, type Summary, sessionInfo, summaryAfter } from "./listing.js";
import type { SessionInfo, SessionPage, SessionQuery, SessionStore, SessionWriter, StoredSession } from "./store.js";

const HOLDER = "another writer in this process";

interface Kept {
  header: SessionHeader;
  entries: SessionEntry[];
  summary: Summary;
  modified: number;
  writer?: SessionWriter;
}

/** Sessions that last as long as this object does. */
export class MemorySessionStore implements SessionStore {
  readonly #sessions = new Map<string, Kept>();

  async list(query: SessionQuery = {}): Promise<SessionPage> {
    const { after, limit } = pagingOf(query);
    const cwd = query.cwd && absolutePath(query.cwd);
    const found = [...this.#sessions.values()]
      .filter(({ header }) => !cwd || header.cwd === cwd)
      .map((kept) => ({ time: kept.modified, key: kept.header.id, info: infoOf(kept) }));
    return pageOf(placesAfter(after, found), limit);
  }

  async find(id: string): Promise<SessionInfo | undefined> {
    const kept = this.#sessions.get(id);
    return kept && infoOf(kept);
  }

  async read(id: string): Promise<StoredSession> {
    const { header, entries } = this.#get(id);
    return { path: id, header, entries: [...entries], revision: String(entries.length), notices: [] };
  }

  create(header: SessionHeader): SessionWriter {
    if (this.#sessions.has(header.id)) throw sessionExists(header.id);
    this.#sessions.set(header.id, { header, entries: [], summary: EMPTY_SUMMARY, modified: Date.now() });
    return this.acquire(header.id);
  }

  acquire(id: string): SessionWriter {
    const kept = this.#get(id);
    if (kept.writer) throw sessionInUse(id, HOLDER);
    const writer: SessionWriter = {
      get revision() {
        return String(kept.entries.length);
      },
      notices: [],
      append(entries) {
        if (kept.writer !== writer) throw sessionTakenOver(id);
        kept.summary = entries.reduce(summaryAfter, kept.summary);
        kept.modified = Date.now();
        for (const entry of entries) kept.entries.push(entry);
      },
      sync() {},
      release() {
        if (kept.writer === writer) kept.writer = undefined;
      },
    };
    kept.writer = writer;
    return writer;
  }

  async delete(id: string): Promise<boolean> {
    if (this.#sessions.get(id)?.writer) throw sessionInUse(id, HOLDER);
    return this.#sessions.delete(id);
  }

  #get(id: string): Kept {
    const kept = this.#sessions.get(id);
    if (!kept) throw sessionNotFound(id);
    return kept;
  }
}

function infoOf({ header, summary, modified }: Kept): SessionInfo {
  return sessionInfo(header.id, header, summary, modified);
}

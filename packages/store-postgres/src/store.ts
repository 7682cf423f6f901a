import { KedgeError, type Notice } from "@kedge/coding-agent/errors";
import { absolutePath } from "@kedge/coding-agent/paths";
import { sessionExists, sessionNotFound } from "@kedge/coding-agent/session/store/errors";
import { asUtf8, toJsonLines } from "@kedge/coding-agent/session/store/jsonl/lines";
import { parseSession } from "@kedge/coding-agent/session/store/jsonl/parse";
import { EMPTY_SUMMARY, pageOf, pagingOf, sessionInfo, summaryAfter } from "@kedge/coding-agent/session/store/listing";
import type {
  SessionInfo,
  SessionPage,
  SessionQuery,
  SessionStore,
  SessionWriter,
  StoredSession,
} from "@kedge/coding-agent/session/store/store";
import type { SessionEntry, SessionHeader } from "@kedge/coding-agent/session/tree/entries";
import { checkSessionId, isSessionId } from "@kedge/coding-agent/session/tree/header";
import { toBuffer } from "@kedge/coding-agent/text/decode";
import { Database } from "./database.js";
import { Leases } from "./leases.js";
import { entryTexts, PostgresWriter } from "./writer.js";

const ENTRIES_PER_READ = 2000;
const SESSIONS =
  "SELECT header, summary, entry_count, extract(epoch FROM modified_at) * 1000 AS time FROM kedge_sessions";

export interface PostgresStoreOptions {
  /** How long a replica that is connected but stalled keeps its sessions. Default: 30,000. */
  leaseMs?: number;
  /** How long a request keeps trying while the database is away. Default: 30,000. */
  retryMs?: number;
  /** Default: 10. */
  maxConnections?: number;
}

interface SessionRow {
  header: string;
  summary: string;
  entry_count: number;
  time: string;
}

/** Sessions in PostgreSQL, shared by any number of replicas. It connects, and makes its tables, on first use. */
export class PostgresSessionStore implements SessionStore {
  readonly #database: Database;
  readonly #leases: Leases;

  constructor(url: string, { leaseMs = 30_000, retryMs = 30_000, maxConnections = 10 }: PostgresStoreOptions = {}) {
    if (!/^postgres(ql)?:\/\//.test(url)) {
      throw new KedgeError("config", "That is not a PostgreSQL URL.", "Use postgres://USER:PASSWORD@HOST/DATABASE.");
    }
    checkRange("leaseMs", leaseMs, 100);
    checkRange("retryMs", retryMs, 0);
    checkRange("maxConnections", maxConnections, 1);
    this.#database = new Database({ url, maxConnections, retryMs });
    this.#leases = new Leases(this.#database, leaseMs);
  }

  /** Connects and migrates now, so that a server can report a wrong URL as it starts. */
  ready(): Promise<void> {
    return this.#database.ready();
  }

  async list(query: SessionQuery = {}): Promise<SessionPage> {
    const { after, limit } = pagingOf(query);
    const rows = await this.#database.query<SessionRow>(
      `${SESSIONS}
       WHERE ($1::text IS NULL OR cwd = $1)
         AND ($2::float8 IS NULL OR (modified_at, id) < (to_timestamp($2 / 1000)::timestamptz(3), $3))
       ORDER BY modified_at DESC, id DESC LIMIT $4`,
      [query.cwd ? absolutePath(query.cwd) : null, after?.time, after?.key, limit < 2 ** 31 ? limit + 1 : null],
    );
    const found = rows.map(infoOf).map((info) => ({ info, time: info.modified.getTime(), key: info.id }));
    return pageOf(found, limit);
  }

  async find(id: string): Promise<SessionInfo | undefined> {
    const row = await this.#row(id);
    return row && infoOf(row);
  }

  async read(id: string): Promise<StoredSession> {
    const row = await this.#row(id);
    if (!row) throw sessionNotFound(id);
    // Entries never change, so the count fixes what is read however long it takes.
    const entries: SessionEntry[] = [];
    while (entries.length < row.entry_count) {
      const page = await this.#database.query<{ entry: string }>(
        "SELECT entry FROM kedge_entries WHERE session_id = $1 AND position > $2 AND position <= $3 ORDER BY position",
        [id, entries.length, Math.min(entries.length + ENTRIES_PER_READ, row.entry_count)],
      );
      if (page.length === 0) throw sessionNotFound(id);
      for (const { entry } of page) entries.push(JSON.parse(entry));
    }
    return { path: id, header: JSON.parse(row.header), entries, revision: String(row.entry_count), notices: [] };
  }

  async create(header: SessionHeader): Promise<SessionWriter> {
    checkSessionId(header.id);
    return new PostgresWriter(this.#database, this.#leases, await this.#leases.create(header));
  }

  async acquire(id: string): Promise<SessionWriter> {
    if (!isSessionId(id)) throw sessionNotFound(id);
    return new PostgresWriter(this.#database, this.#leases, await this.#leases.acquire(id));
  }

  async delete(id: string): Promise<boolean> {
    if (!(await this.#row(id))) return false;
    const lease = await this.#leases.acquire(id);
    try {
      await this.#database.query("DELETE FROM kedge_sessions WHERE id = $1 AND lease_token = $2", [id, lease.token]);
      return true;
    } finally {
      await this.#leases.release(lease);
    }
  }

  /** Adds the contents of a session file, whole or not at all, under its own id. Refuses an id that is taken. */
  async importJsonl(contents: string | Uint8Array, name = "(import)"): Promise<{ id: string; notices: Notice[] }> {
    const { header, entries, notices } = parseSession([asUtf8(toBuffer(contents))], name);
    checkSessionId(header.id);
    const summary = JSON.stringify(entries.reduce(summaryAfter, EMPTY_SUMMARY));
    const modified = new Date(Date.parse((entries.at(-1) ?? header).timestamp) || Date.now());
    const added = await this.#database.query(
      `WITH session AS (
         INSERT INTO kedge_sessions (id, cwd, header, summary, modified_at, entry_count)
         VALUES ($1, $2, $3, $4, least($5, now()), $6) ON CONFLICT DO NOTHING RETURNING id
       ), added AS (
         INSERT INTO kedge_entries (session_id, position, entry)
         SELECT id, number, entry FROM session, unnest($7::text[]) WITH ORDINALITY AS batch (entry, number)
       )
       SELECT FROM session`,
      [header.id, header.cwd, JSON.stringify(header), summary, modified, entries.length, entryTexts(entries)],
    );
    if (added.length === 0) throw sessionExists(header.id);
    return { id: header.id, notices };
  }

  /** The text of a session file, in pieces, as `writeFile` and `pipeline` take it. */
  async *exportJsonl(id: string): AsyncGenerator<string> {
    const { header, entries } = await this.read(id);
    yield* toJsonLines([header, ...entries]);
  }

  /** Gives up every lease and disconnects. */
  async close(): Promise<void> {
    await this.#leases.close();
    await this.#database.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #row(id: string): Promise<SessionRow | undefined> {
    if (!isSessionId(id)) return undefined;
    return (await this.#database.query<SessionRow>(`${SESSIONS} WHERE id = $1`, [id]))[0];
  }
}

function infoOf(row: SessionRow): SessionInfo {
  const header: SessionHeader = JSON.parse(row.header);
  return sessionInfo(header.id, header, JSON.parse(row.summary), Math.round(Number(row.time)));
}

function checkRange(option: string, value: number, least: number): void {
  if (Number.isInteger(value) && value >= least && value < 2 ** 31) return;
  throw new KedgeError(
    "config",
    `${option} can't be ${value}.`,
    `Give a whole number from ${least} to ${2 ** 31 - 1}.`,
  );
}

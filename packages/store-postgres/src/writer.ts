import { KedgeError, type Notice } from "@kedge/coding-agent/errors";
import { sessionTakenOver } from "@kedge/coding-agent/session/store/errors";
import { summaryAfter } from "@kedge/coding-agent/session/store/listing";
import type { SessionWriter } from "@kedge/coding-agent/session/store/store";
import type { SessionEntry } from "@kedge/coding-agent/session/tree/entries";
import type { Database } from "./database.js";
import type { Lease, Leases } from "./leases.js";

const MAX_WRITE_CHARACTERS = 256 << 20;

// The fence and the insert are one statement, so no takeover can come between them.
// Entries go to fixed positions, which makes a second attempt harmless.
const APPEND = `
  WITH fenced AS (
    UPDATE kedge_sessions SET entry_count = $4, summary = $5, modified_at = now()
    WHERE id = $1 AND lease_token = $2 AND entry_count BETWEEN $3 AND $4
    RETURNING id
  ), added AS (
    INSERT INTO kedge_entries (session_id, position, entry)
    SELECT id, $3 + number, entry FROM fenced, unnest($6::text[]) WITH ORDINALITY AS batch (entry, number)
    ON CONFLICT DO NOTHING
  )
  SELECT FROM fenced`;

export class PostgresWriter implements SessionWriter {
  readonly notices: Notice[] = [];
  readonly #database: Database;
  readonly #leases: Leases;
  #lease: Lease;

  constructor(database: Database, leases: Leases, lease: Lease) {
    this.#database = database;
    this.#leases = leases;
    this.#lease = lease;
  }

  get revision(): string {
    return String(this.#lease.entryCount);
  }

  async append(entries: SessionEntry[]): Promise<void> {
    const { id, token, entryCount: before } = this.#lease;
    const entryCount = before + entries.length;
    const summary = entries.reduce(summaryAfter, this.#lease.summary);
    const values = [id, token, before, entryCount, JSON.stringify(summary), entryTexts(entries)];
    if ((await this.#database.query(APPEND, values)).length === 0) {
      await this.release();
      throw sessionTakenOver(id);
    }
    this.#lease = { id, token, entryCount, summary };
  }

  /** Every append is a commit already. */
  sync(): void {}

  release(): Promise<void> {
    return this.#leases.release(this.#lease);
  }
}

export function entryTexts(entries: SessionEntry[]): string[] {
  const texts = entries.map((entry) => JSON.stringify(entry));
  if (texts.reduce((total, text) => total + text.length, 0) <= MAX_WRITE_CHARACTERS) return texts;
  const explanation = "These entries are past the limit of 256 MiB for one write to PostgreSQL.";
  throw new KedgeError("storage", explanation, "Keep this session in a file, or go on in a new one.");
}

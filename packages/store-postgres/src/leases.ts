import { hostname } from "node:os";
import { sessionExists, sessionInUse, sessionNotFound } from "@kedge/coding-agent/session/store/errors";
import { EMPTY_SUMMARY, type Summary } from "@kedge/coding-agent/session/store/listing";
import type { SessionHeader } from "@kedge/coding-agent/session/tree/entries";
import type { Database } from "./database.js";
import { LOCK_SPACE } from "./migrations.js";

const RENEWALS_PER_LEASE = 3;
const LEASE_COLUMNS = "lease_token, lease_replica, lease_holder, lease_renewed_at, lease_expires_at";
const LEASE_VALUES = "$2::uuid, $3::integer, $4::text, now(), now() + $5::float8 * interval '1 ms'";

// A replica with no connection is dead, unless the database restarted and it has yet to come back.
// A lease in this replica's own name is left over from a request whose answer was lost.
const IS_FREE = `(
  lease_token IS NULL OR lease_replica = $3 OR lease_expires_at < now() OR (
    lease_renewed_at > pg_postmaster_start_time() AND NOT EXISTS (
      SELECT FROM pg_locks
      WHERE locktype = 'advisory' AND classid = ${LOCK_SPACE} AND objid = lease_replica AND objsubid = 2)))`;

export interface Lease {
  id: string;
  /** The fence: a write counts only while the session's row still has this token. */
  token: string;
  entryCount: number;
  summary: Summary;
}

interface LeasedRow {
  entry_count: number;
  summary: string;
}

/** The sessions that this replica may write. All times are the database's, so clocks need not agree. */
export class Leases {
  readonly #database: Database;
  readonly #leaseMs: number;
  readonly #holder = `process ${process.pid} on ${hostname()}`;
  /** Session ids and their tokens, from the moment they are asked for. */
  readonly #tokens = new Map<string, string>();
  readonly #timer: NodeJS.Timeout;
  #renewing = false;

  constructor(database: Database, leaseMs: number) {
    this.#database = database;
    this.#leaseMs = leaseMs;
    this.#timer = setInterval(() => this.#renew(), leaseMs / RENEWALS_PER_LEASE).unref();
    database.onDisconnect = () => this.#renew();
  }

  async create(header: SessionHeader): Promise<Lease> {
    if (this.#tokens.has(header.id)) throw sessionExists(header.id);
    const lease = await this.#take(
      header.id,
      `INSERT INTO kedge_sessions AS old (id, ${LEASE_COLUMNS}, cwd, header, summary)
       VALUES ($1, ${LEASE_VALUES}, $6, $7, $8)
       ON CONFLICT (id) DO UPDATE SET (${LEASE_COLUMNS}) = (${LEASE_VALUES})
       WHERE old.lease_replica = $3 AND old.header = $7 AND old.entry_count = 0`,
      [header.cwd, JSON.stringify(header), JSON.stringify(EMPTY_SUMMARY)],
    );
    if (!lease) throw sessionExists(header.id);
    return lease;
  }

  async acquire(id: string): Promise<Lease> {
    const statement = `UPDATE kedge_sessions SET (${LEASE_COLUMNS}) = (${LEASE_VALUES}) WHERE id = $1 AND ${IS_FREE}`;
    const lease = this.#tokens.has(id) ? undefined : await this.#take(id, statement);
    if (lease) return lease;
    const [row] = await this.#database.query<{ lease_holder: string | null }>(
      "SELECT lease_holder FROM kedge_sessions WHERE id = $1",
      [id],
    );
    throw row ? sessionInUse(id, row.lease_holder ?? "a writer that is just leaving") : sessionNotFound(id);
  }

  /** If the database can't be reached, the lease runs out by itself. */
  async release({ id, token }: Pick<Lease, "id" | "token">): Promise<void> {
    if (this.#tokens.get(id) !== token) return;
    const statement = `UPDATE kedge_sessions SET (${LEASE_COLUMNS}) = (NULL, NULL, NULL, NULL, NULL)
                       WHERE id = $1 AND lease_token = $2`;
    this.#tokens.delete(id);
    await this.#database.query(statement, [id, token], 0).catch(() => {});
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    await Promise.all(Array.from(this.#tokens, ([id, token]) => this.release({ id, token })));
  }

  async #take(id: string, statement: string, moreValues: unknown[] = []): Promise<Lease | undefined> {
    const token = crypto.randomUUID();
    const values = [id, token, this.#database.replica, this.#holder, this.#leaseMs, ...moreValues];
    let row: LeasedRow | undefined;
    this.#tokens.set(id, token);
    try {
      [row] = await this.#database.query<LeasedRow>(`${statement} RETURNING entry_count, summary`, values);
      return row && { id, token, entryCount: row.entry_count, summary: JSON.parse(row.summary) };
    } finally {
      if (!row) this.#tokens.delete(id);
    }
  }

  /** A failure here shows at the next write, if the lease was lost by it. */
  async #renew(): Promise<void> {
    if (this.#renewing || this.#tokens.size === 0) return;
    this.#renewing = true;
    const statement = `UPDATE kedge_sessions
                       SET lease_renewed_at = now(), lease_expires_at = now() + $3::float8 * interval '1 ms'
                       WHERE id = ANY($1) AND lease_token = ANY($2)`;
    const values = [[...this.#tokens.keys()], [...this.#tokens.values()], this.#leaseMs];
    await this.#database.query(statement, values, 0).catch(() => {});
    this.#renewing = false;
  }
}

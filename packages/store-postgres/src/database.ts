import { randomInt } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { errorCode, KedgeError } from "@kedge/coding-agent/errors";
import pg from "pg";
import { LOCK_SPACE, migrate } from "./migrations.js";

const CONNECT_MS = 10_000;
const QUERY_MS = 60_000;
const MAX_PAUSE_MS = 1000;
/** SQLSTATEs that pass: a broken connection, a server going down or coming up, too many clients, a lost race. */
const PASSING = /^(08|57P0[123]|53300|40001|40P01)/;
const DISK_FULL = "53100";

export interface DatabaseOptions {
  url: string;
  maxConnections: number;
  retryMs: number;
}

/** A pool of connections to a migrated database, which rides out a restart. */
export class Database {
  /** Every connection holds an advisory lock on this number, so other replicas can see that this one is alive. */
  readonly replica = randomInt(1, 2 ** 31);
  onDisconnect: (() => void) | undefined;
  readonly #pool: pg.Pool;
  readonly #retryMs: number;
  #migrated: Promise<void> | undefined;
  #closed: Promise<void> | undefined;

  constructor({ url, maxConnections, retryMs }: DatabaseOptions) {
    this.#retryMs = retryMs;
    this.#pool = new pg.Pool({
      connectionString: url,
      fallback_application_name: "kedge",
      min: 1,
      max: maxConnections,
      allowExitOnIdle: true,
      keepAlive: true,
      connectionTimeoutMillis: CONNECT_MS,
      query_timeout: QUERY_MS,
      onConnect: async (client) => {
        // Its queries fail too. An error event that nobody hears would end the process.
        client.on("error", () => {});
        await client.query("SELECT pg_advisory_lock_shared($1, $2)", [LOCK_SPACE, this.replica]);
      },
    });
    this.#pool.on("error", () => this.onDisconnect?.());
  }

  /** The first connection is not retried, so that a wrong address is reported at once. */
  ready(): Promise<void> {
    this.#migrated ??= this.#migrate().catch((error) => {
      this.#migrated = undefined;
      throw storageError(error);
    });
    return this.#migrated;
  }

  /**
   * Runs one statement, which must be safe to run twice: a connection can break after the commit.
   * There are no longer transactions, so a stalled replica never sits on a row.
   */
  async query<TRow extends object>(text: string, values: unknown[], retryMs = this.#retryMs): Promise<TRow[]> {
    const deadline = performance.now() + retryMs;
    for (let pause = 25; ; pause = Math.min(pause * 2, MAX_PAUSE_MS)) {
      if (this.#closed) throw new KedgeError("storage", "The PostgreSQL store is closed.", "Close its sessions first.");
      await this.ready();
      try {
        return (await this.#pool.query<TRow>(text, values)).rows;
      } catch (error) {
        const mayPass = !(error instanceof pg.DatabaseError) || PASSING.test(error.code ?? "");
        if (!mayPass || performance.now() >= deadline) throw storageError(error);
      }
      await sleep(pause * (0.5 + Math.random()));
    }
  }

  close(): Promise<void> {
    this.#closed ??= this.#pool.end();
    return this.#closed;
  }

  async #migrate(): Promise<void> {
    const client = await this.#pool.connect();
    try {
      await migrate(client);
      client.release();
    } catch (error) {
      client.release(true);
      throw error;
    }
  }
}

/** Never quotes the URL, which may hold a password. */
function storageError(error: unknown): KedgeError {
  if (error instanceof KedgeError) return error;
  const reason = (error as Error).message || errorCode(error);
  const cure =
    errorCode(error) === DISK_FULL
      ? "Its disk is full: free some space and try again."
      : "Check that it is running, and that the URL's host, database, user and password are right.";
  return new KedgeError("storage", `The PostgreSQL store failed (${reason}).`, cure, { cause: error });
}

import { randomInt } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { KedgeError } from "@kedge/coding-agent/errors";
import pg from "pg";
import { mayPass, spoilsConnection, storageError } from "./failures.js";
import { LOCK_SPACE, migrate } from "./migrations.js";

const CONNECT_MS = 10_000;
const QUERY_MS = 60_000;
const MAX_PAUSE_MS = 1000;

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
  readonly #underWay = new Set<Promise<unknown>>();
  #migrated: Promise<void> | undefined;
  #closed: Promise<void> | undefined;

  constructor({ url, maxConnections, retryMs }: DatabaseOptions) {
    this.#retryMs = retryMs;
    this.#pool = new pg.Pool({
      Client,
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
    if (this.#closed) return Promise.reject(closedError());
    this.#migrated ??= this.#track(this.#migrate()).catch((error) => {
      this.#migrated = undefined;
      throw storageError(error);
    });
    return this.#migrated;
  }

  /**
   * Runs one statement, which must be safe to run twice: a connection can break after the commit.
   * There are no longer transactions, so a stalled replica never sits on a row.
   */
  query<TRow extends object>(text: string, values: unknown[], retryMs = this.#retryMs): Promise<TRow[]> {
    return this.#track(this.#retry<TRow>(text, values, retryMs));
  }

  /** Requests that are under way end first, since an ending pool never answers those that wait for a connection. */
  close(): Promise<void> {
    this.#closed ??= Promise.allSettled(this.#underWay).then(() => this.#pool.end());
    return this.#closed;
  }

  #track<T>(work: Promise<T>): Promise<T> {
    this.#underWay.add(work);
    return work.finally(() => this.#underWay.delete(work));
  }

  async #retry<TRow extends object>(text: string, values: unknown[], retryMs: number): Promise<TRow[]> {
    const deadline = performance.now() + retryMs;
    for (let pause = 25; ; pause = Math.min(pause * 2, MAX_PAUSE_MS)) {
      await this.ready();
      try {
        return await this.#attempt<TRow>(text, values);
      } catch (error) {
        if (!mayPass(error) || performance.now() >= deadline) throw storageError(error);
      }
      await sleep(pause * (0.5 + Math.random()));
    }
  }

  /** Not `pool.query`, which drops its connection after any error. Without one, this replica passes for dead. */
  async #attempt<TRow extends object>(text: string, values: unknown[]): Promise<TRow[]> {
    const client = await this.#pool.connect();
    try {
      const { rows } = await client.query<TRow>(text, values);
      client.release();
      return rows;
    } catch (error) {
      client.release(spoilsConnection(error));
      throw error;
    }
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

/** When pg itself gives up a login, as for a missing password, it leaves the socket open until the server tires of it. */
class Client extends pg.Client {
  constructor(config?: pg.ClientConfig) {
    super(config);
    this.connection.on("error", () => this.connection.stream.destroy());
  }
}

function closedError(): KedgeError {
  return new KedgeError("storage", "The PostgreSQL store is closed.", "Close its sessions first.");
}

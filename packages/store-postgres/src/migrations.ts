import { KedgeError } from "@kedge/coding-agent/errors";
import type { ClientBase } from "pg";

/** The first key of every advisory lock that Kedge takes: "KEDG" in ASCII. */
export const LOCK_SPACE = 0x4b454447;

/** A migration's version is its position, from 1. Add to the end, and never change one that was released. */
const MIGRATIONS = [
  // Headers and entries are text: jsonb would reorder keys, and refuses NUL and lone surrogates, which tools print.
  `CREATE TABLE kedge_sessions (
     id text COLLATE "C" PRIMARY KEY,
     cwd text NOT NULL,
     header text NOT NULL,
     modified_at timestamptz(3) NOT NULL DEFAULT now(),
     entry_count integer NOT NULL DEFAULT 0,
     summary text NOT NULL,
     lease_token uuid,
     lease_replica integer,
     lease_holder text,
     lease_renewed_at timestamptz,
     lease_expires_at timestamptz
   );
   CREATE INDEX kedge_sessions_by_time ON kedge_sessions (modified_at, id);
   CREATE INDEX kedge_sessions_by_folder ON kedge_sessions (cwd, modified_at, id);
   CREATE TABLE kedge_entries (
     session_id text COLLATE "C" NOT NULL REFERENCES kedge_sessions ON DELETE CASCADE,
     position integer NOT NULL,
     entry text NOT NULL,
     PRIMARY KEY (session_id, position)
   );`,
];

/** Brings the tables up to date. Replicas that start together take turns. If it throws, discard the connection. */
export async function migrate(client: ClientBase): Promise<void> {
  // An up-to-date database takes no lock, and no right to create tables.
  if ((await versionOf(client)) === MIGRATIONS.length) return;
  await client.query(`
    BEGIN ISOLATION LEVEL READ COMMITTED;
    SET LOCAL idle_in_transaction_session_timeout = '10s';
    SELECT pg_advisory_xact_lock(${LOCK_SPACE}, 0);
    CREATE TABLE IF NOT EXISTS kedge_migrations (
      version integer PRIMARY KEY,
      applied_at timestamptz NOT NULL DEFAULT now()
    )`);
  for (let version = await versionOf(client); version < MIGRATIONS.length; version++) {
    await client.query(`${MIGRATIONS[version]} INSERT INTO kedge_migrations (version) VALUES (${version + 1})`);
  }
  await client.query("COMMIT");
}

async function versionOf(client: ClientBase): Promise<number> {
  const table = await client.query("SELECT WHERE to_regclass('kedge_migrations') IS NOT NULL");
  if (table.rowCount === 0) return 0;
  const { rows } = await client.query("SELECT coalesce(max(version), 0) AS version FROM kedge_migrations");
  const version = Number(rows[0].version);
  if (version <= MIGRATIONS.length) return version;
  const explanation = `The database's session tables are at version ${version}, newer than ${MIGRATIONS.length}.`;
  throw new KedgeError("storage", explanation, "They were left untouched. Update Kedge to use them.");
}

import { errorCode, KedgeError } from "@kedge/coding-agent/errors";
import pg from "pg";

/** SQLSTATEs that pass: a broken connection, a server going down or coming up, too many clients, a lost race. */
const PASSING = /^(08|57P0[123]|53300|40001|40P01)/;
const READ_ONLY = "25006";
const CURES = new Map<unknown, string>([
  ["22P05", "Use a database with the UTF8 encoding."],
  [READ_ONLY, "Connect to the primary, and not to a standby."],
  ["42501", "Grant its user the right to create Kedge's tables, and to read and write them."],
  ["53100", "Its disk is full: free some space and try again."],
]);
const USUAL_CURE = "Check that it is running, and that the URL's host, database, user and password are right.";

export function mayPass(error: unknown): boolean {
  return !(error instanceof pg.DatabaseError) || PASSING.test(error.code ?? "");
}

/** After a failover, a new connection may reach the primary where the old one only reads. */
export function spoilsConnection(error: unknown): boolean {
  return mayPass(error) || errorCode(error) === READ_ONLY;
}

/** Never quotes the URL, which may hold a password. */
export function storageError(error: unknown): KedgeError {
  if (error instanceof KedgeError) return error;
  const reason = (error as Error).message || errorCode(error);
  const cure = CURES.get(errorCode(error)) ?? USUAL_CURE;
  return new KedgeError("storage", `The PostgreSQL store failed (${reason}).`, cure, { cause: error });
}

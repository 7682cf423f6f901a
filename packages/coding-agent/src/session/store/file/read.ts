import { closeSync, constants, fstatSync, openSync, type Stats, statSync } from "node:fs";
import { errorMessage } from "@kedge/agent-core/waiting";
import { errorCode, KedgeError } from "../../../errors.js";
import type { SessionHeader } from "../../tree/entries.js";
import { sessionNotFound } from "../errors.js";
import { asUtf8, isWide, linesOf } from "../jsonl/lines.js";
import { parseSession } from "../jsonl/parse.js";
import { parseHeader } from "../jsonl/records.js";
import type { StoredSession } from "../store.js";
import { readBlocks, readRange } from "./bytes.js";

const MAX_FILE_BYTES = 1 << 30;
const HEADER_BYTES = [1 << 10, 1 << 16];

export function readSessionFile(path: string): StoredSession {
  try {
    return withFile(path, (fd, stats) => {
      checkSize(path, stats.size);
      const wide = isWide(readRange(fd, 0, 4));
      const blocks = wide ? [asUtf8(readRange(fd, 0, stats.size))] : readBlocks(fd, 0, stats.size);
      return { path, revision: revisionOf(stats), ...parseSession(blocks, path) };
    });
  } catch (error) {
    throw errorCode(error) === "ENOENT" ? sessionNotFound(path) : storageError(error, "read", path);
  }
}

/** Whether there is nothing at `path` that a new session would overwrite. */
export function isBlankFile(path: string): boolean {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size === 0;
  } catch (error) {
    return errorCode(error) === "ENOENT";
  }
}

/** `known` saves asking for the file's status again. */
export function withFile<T>(path: string, use: (fd: number, stats: Stats) => T, known?: Stats): T {
  // Without O_NONBLOCK, opening a named pipe would hang.
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = known ?? fstatSync(fd);
    if (stats.isFile()) return use(fd, stats);
    throw new KedgeError("storage", `${path} is not a file.`, "Name a session's .jsonl file.");
  } finally {
    closeSync(fd);
  }
}

/** The header as it was saved. */
export function readHeader(fd: number): SessionHeader | undefined {
  for (const length of HEADER_BYTES) {
    for (const text of linesOf([asUtf8(readRange(fd, 0, length))])) {
      const header = text && parseHeader(text);
      if (header) return header;
      if (text) break;
    }
  }
  return undefined;
}

export function revisionOf({ ino, size, mtimeMs }: Stats): string {
  return `${ino} ${size} ${mtimeMs}`;
}

export function checkSize(path: string, bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new KedgeError("storage", `The session ${path} is past the limit of 1 GiB.`, "Go on in a new session.");
}

export function storageError(error: unknown, action: "read" | "write" | "delete", path: string): KedgeError {
  if (error instanceof KedgeError) return error;
  const full = ["ENOSPC", "EDQUOT", "EFBIG"].includes(errorCode(error) ?? "");
  const cure = full ? "The disk is full: free some space and try again." : "Check the path and its permissions.";
  return new KedgeError("storage", `Could not ${action} ${path} (${errorMessage(error)}).`, cure, { cause: error });
}

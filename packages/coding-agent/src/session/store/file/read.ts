import { closeSync, constants, fstatSync, openSync, readSync, type Stats, statSync } from "node:fs";
import { errorMessage } from "@kedge/agent-core/waiting";
import { errorCode, KedgeError } from "../../../errors.js";
import type { SessionHeader } from "../../tree/entries.js";
import { sessionNotFound } from "../errors.js";
import { asUtf8, isWide, linesOf, lineText } from "../jsonl/lines.js";
import { parseSession } from "../jsonl/parse.js";
import { parseHeader } from "../jsonl/records.js";
import type { StoredSession } from "../store.js";

const MAX_FILE_BYTES = 1 << 30;
const HEADER_BYTES = [1 << 10, 1 << 16];

export function readSessionFile(path: string): StoredSession {
  try {
    return withFile(path, (fd, stats) => {
      checkSize(path, stats.size);
      return { path, revision: revisionOf(stats), ...parseSession(readRange(fd, 0, stats.size), path) };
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

export function withFile<T>(path: string, use: (fd: number, stats: Stats) => T): T {
  // Without O_NONBLOCK, opening a named pipe would hang.
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = fstatSync(fd);
    if (stats.isFile()) return use(fd, stats);
    throw new KedgeError("storage", `${path} is not a file.`, "Name a session's .jsonl file.");
  } finally {
    closeSync(fd);
  }
}

export function readRange(fd: number, start: number, end: number): Buffer {
  const bytes = Buffer.allocUnsafe(end - start);
  let filled = 0;
  while (filled < bytes.length) {
    const count = readSync(fd, bytes, filled, bytes.length - filled, start + filled);
    if (count === 0) break;
    filled += count;
  }
  return bytes.subarray(0, filled);
}

/** The header as it was saved, and whether the file is in a wide encoding. */
export function readHeader(fd: number): { header?: SessionHeader; wide: boolean } {
  for (const length of HEADER_BYTES) {
    const bytes = readRange(fd, 0, length);
    for (const line of linesOf(asUtf8(bytes))) {
      const text = lineText(line);
      if (!text) continue;
      const header = parseHeader(text);
      if (header) return { header, wide: isWide(bytes) };
      break;
    }
  }
  return { wide: false };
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

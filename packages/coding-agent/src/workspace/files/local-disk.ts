import { closeSync, constants, type Dirent, fstatSync, openSync, read, readSync, type Stats, statSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { promisify } from "node:util";
import { errorCode } from "../../errors.js";
import { realPath } from "../../paths.js";
import type { FileInfo, FileKind, FileSystem } from "./file-system.js";

/** Reading this much takes less time than a round trip to the thread pool. */
const MAX_SYNC_BYTES = 256 * 1024;

export const localDisk: FileSystem = {
  local: true,
  realPath,
  stat: (path) => unlessMissing(async () => infoOf(statSync(path))),
  read: (path, maxBytes, from = 0) => unlessMissing(() => readPart(path, maxBytes, from)),
  write: async (path, bytes) => (await import("./replace-file.js")).replaceFile(realPath(path), bytes),
  async list(path) {
    const entries = await readdir(path, { withFileTypes: true });
    return entries.map((entry) => ({ name: entry.name, kind: kindOf(entry) }));
  },
};

async function readPart(path: string, maxBytes: number, from: number): Promise<Buffer> {
  // Without O_NONBLOCK, a file that has just been swapped for a pipe would block here for ever.
  const file = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = fstatSync(file);
    if (!stats.isFile()) throw new Error(`${path} is not a regular file.`);
    // Files under /proc claim to be empty, so the size is only a first guess.
    let buffer = Buffer.allocUnsafe(Math.min(maxBytes, Math.max(0, stats.size - from) + 1024));
    let length = 0;
    while (length < maxBytes) {
      if (length === buffer.length) buffer = Buffer.concat([buffer], Math.min(maxBytes, 4 * length));
      const part = [file, buffer, length, buffer.length - length, from + length] as const;
      const count = part[3] <= MAX_SYNC_BYTES ? readSync(...part) : (await promisify(read)(...part)).bytesRead;
      if (count === 0) break;
      length += count;
    }
    return buffer.subarray(0, length);
  } finally {
    closeSync(file);
  }
}

async function unlessMissing<T>(work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (errorCode(error) === "ENOENT" || errorCode(error) === "ENOTDIR") return undefined;
    throw error;
  }
}

function infoOf(stats: Stats): FileInfo {
  return {
    kind: kindOf(stats),
    size: stats.size,
    modifiedMs: stats.mtimeMs,
    changedMs: stats.ctimeMs,
    sharedInode: stats.nlink > 1 ? `${stats.dev}:${stats.ino}` : undefined,
  };
}

function kindOf(entry: Stats | Dirent): FileKind {
  if (entry.isFile()) return "file";
  if (entry.isDirectory()) return "folder";
  if (entry.isSymbolicLink()) return "link";
  if (entry.isFIFO()) return "pipe";
  return entry.isSocket() ? "socket" : "device";
}

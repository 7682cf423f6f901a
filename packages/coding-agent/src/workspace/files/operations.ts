import { isUtf8 } from "node:buffer";
import { dirname, join } from "node:path";
import { errorMessage } from "@kedge/agent-core/waiting";
import { errorCode } from "../../errors.js";
import { toBuffer } from "../../text/decode.js";
import type { FileInfo, FileSystem } from "./file-system.js";

/**
 * A host's own file system: over SSH, in a container, in memory. Paths are absolute.
 * For a path that is not there, reject with the code ENOENT, or provide `exists` or `access`.
 */
export interface FileOperations {
  readFile(path: string): Promise<Uint8Array | string>;
  /** `content` is a string, unless the file is in an encoding other than UTF-8. */
  writeFile(path: string, content: string | Uint8Array): Promise<void>;
  /** Creates a folder and its parents. */
  mkdir?(path: string): Promise<void>;
  exists?(path: string): Promise<boolean> | boolean;
  /** Rejects if the path is not there. */
  access?(path: string): Promise<void>;
  /** With `readdir`, needed by grep, find and ls. */
  stat?(path: string): Promise<HostStats> | HostStats;
  readdir?(path: string): Promise<string[]> | string[];
}

interface HostStats {
  isDirectory(): boolean;
  size?: number;
  mtimeMs?: number;
}

export function hostFileSystem(operations: Partial<FileOperations>): FileSystem {
  const lacks = (name: string): Error => new Error(`This file system has no "${name}" operation.`);

  async function unlessMissing<T>(path: string, work: () => Promise<T> | T): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (await isMissing(operations, path, error)) return undefined;
      throw error;
    }
  }

  async function stat(path: string): Promise<FileInfo | undefined> {
    // Without `stat`, reading is what tells whether a file is there.
    const stats = operations.stat
      ? await unlessMissing(path, () => operations.stat?.(path))
      : { isDirectory: () => false };
    if (!stats) return undefined;
    const { size = 0, mtimeMs = 0 }: Partial<HostStats> = stats;
    return { kind: stats.isDirectory() ? "folder" : "file", size, modifiedMs: mtimeMs, changedMs: mtimeMs };
  }

  return {
    local: false,
    realPath: (path) => path,
    stat,
    async read(path, maxBytes, from = 0) {
      const content = await unlessMissing(path, () => operations.readFile?.(path));
      return content === undefined ? undefined : toBuffer(content).subarray(from, from + maxBytes);
    },
    async write(path, bytes) {
      if (!operations.writeFile) throw lacks("writeFile");
      await operations.mkdir?.(dirname(path));
      await operations.writeFile(path, isUtf8(bytes) && !bytes.includes(0) ? bytes.toString() : bytes);
    },
    async list(path) {
      if (!operations.readdir) throw lacks("readdir");
      const names = await operations.readdir(path);
      const kindOf = async (name: string): Promise<FileInfo["kind"]> =>
        (await stat(join(path, name)).catch(() => undefined))?.kind ?? "link";
      return Promise.all(names.map(async (name) => ({ name, kind: await kindOf(name) })));
    },
  };
}

async function isMissing(operations: Partial<FileOperations>, path: string, error: unknown): Promise<boolean> {
  if (errorCode(error) === "ENOENT" || /ENOENT|no such file/i.test(errorMessage(error))) return true;
  if (operations.exists) return !(await operations.exists(path));
  return (
    (await operations.access?.(path).then(
      () => false,
      () => true,
    )) ?? false
  );
}

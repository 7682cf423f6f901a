import { resolve } from "node:path";
import { addAbortSignal, type Readable } from "node:stream";
import fastGlob from "fast-glob";
import type { FileSystem, FolderEntry } from "../files/file-system.js";
import { ignoringLister } from "./ignore-rules.js";

/** The relative paths of the files, or of the links, below a folder that no ignore file names. */
export async function* walk(
  disk: FileSystem,
  root: string,
  kind: "file" | "link",
  signal: AbortSignal,
  onUnreadable?: (error: unknown) => void,
): AsyncIterable<string> {
  const list = ignoringLister(disk, kind);

  // fast-glob walks through this, so it never enters an ignored folder.
  function readdir(folder: string, _options: unknown, done: (error: null, entries: unknown[]) => void): void {
    list(resolve(folder))
      .catch((error) => {
        onUnreadable?.(error);
        return [];
      })
      .then((entries) => done(null, entries.map(toDirent)));
  }

  const fs = { readdir } as Partial<fastGlob.FileSystemAdapter>;
  const paths = fastGlob.stream("**", { cwd: root, dot: true, unique: false, concurrency: 8, fs });
  yield* addAbortSignal(signal, paths as Readable);
}

/** A link passes for a file, so that it is listed and not followed. */
function toDirent({ name, kind }: FolderEntry): object {
  return { name, isFile: () => kind !== "folder", isDirectory: () => kind === "folder", isSymbolicLink: () => false };
}

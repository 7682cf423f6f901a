import { randomUUID } from "node:crypto";
import { lstatSync, type Stats } from "node:fs";
import { chmod, chown, readFile, readlink, rename, rm, rmdir, symlink, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { errorCode } from "../errors.js";
import { overwriteInPlace } from "../workspace/files/replace-file.js";
import { pathBytes, type RawPath, upwards } from "./raw-path.js";
import type { Store } from "./store.js";

export const MAX_FILE_BYTES = 64 * 1024 * 1024;

export interface SavedFile {
  /** The blob with its bytes, or with a link's target. */
  id: string;
  kind: "file" | "executable" | "link";
  /** Permission bits, where they are known. */
  mode?: number;
  /** Set if the file had other names. */
  inode?: number;
  /** The bytes are those of an editor's buffer. */
  unsaved?: boolean;
}

/** Null where there is no file: nothing at all, or a folder. */
export type FileState = SavedFile | null;

export interface Change {
  path: RawPath;
  before: FileState;
  after: FileState;
}

export function sameState(a: FileState, b: FileState): boolean {
  return a?.id === b?.id && a?.kind === b?.kind;
}

/** What is at a path, never following its last link. */
export function statsOf(path: RawPath): Stats | undefined {
  try {
    return lstatSync(pathBytes(path), { throwIfNoEntry: false });
  } catch (error) {
    if (errorCode(error) === "ENOTDIR" || errorCode(error) === "ELOOP") return undefined;
    throw error;
  }
}

export function sharedInode(stats: Stats): number | undefined {
  return stats.isFile() && stats.nlink > 1 ? stats.ino : undefined;
}

export async function saveFile(store: Store, path: RawPath): Promise<FileState> {
  const stats = statsOf(path);
  if (!stats || stats.isDirectory() || isBehindLink(path)) return null;
  if (stats.isSymbolicLink()) return { id: await store.save(await readlink(pathBytes(path), "buffer")), kind: "link" };
  if (!stats.isFile()) throw new Error("it is not a regular file");
  if (stats.size > MAX_FILE_BYTES) throw new Error(`it is larger than ${MAX_FILE_BYTES / 2 ** 20} MB`);
  const id = await store.save(await readFile(pathBytes(path)));
  return { id, kind: stats.mode & 0o100 ? "executable" : "file", mode: stats.mode & 0o777, inode: sharedInode(stats) };
}

/**
 * Replaces what is at `path` in one step, so a failure leaves it as it was, unless it has hard links to keep.
 * Its folder must exist.
 */
export async function restoreFile(store: Store, path: RawPath, file: SavedFile): Promise<void> {
  const bytes = await store.load(file.id);
  if (isBehindLink(path)) throw new Error("a folder above it has become a link");
  const old = statsOf(path);
  // A link that the run made is not written through: its other name was never this file's.
  if (old && file.inode !== undefined && file.inode === sharedInode(old) && old.mode & 0o200) {
    await overwriteInPlace(pathBytes(path), bytes, old.size);
    const mode = modeFor(file, old) ?? (file.kind === "executable" ? 0o755 : 0o644);
    if (mode !== (old.mode & 0o777)) await chmod(pathBytes(path), mode);
    return;
  }
  const draft = pathBytes(join(dirname(path), `.kedge-${randomUUID()}`));
  try {
    if (file.kind === "link") await symlink(bytes, draft);
    else await writeDraft(draft, bytes, file, old?.isFile() ? old : undefined);
    if (old?.isDirectory()) await rmdir(pathBytes(path));
    await rename(draft, pathBytes(path));
  } finally {
    await rm(draft, { force: true });
  }
}

async function writeDraft(draft: Buffer, bytes: Buffer, file: SavedFile, old: Stats | undefined): Promise<void> {
  const mode = modeFor(file, old);
  await writeFile(draft, bytes, {
    flag: "wx",
    flush: true,
    mode: mode ?? (file.kind === "executable" ? 0o777 : 0o666),
  });
  // Only root may give a file away; anyone else ends up owning it, as after saving in an editor.
  if (old) await chown(draft, old.uid, old.gid).catch(() => {});
  if (mode !== undefined) await chmod(draft, mode);
}

/** The saved permissions, else the present ones if they agree on the executable bit. */
function modeFor({ kind, mode }: SavedFile, old: Stats | undefined): number | undefined {
  return mode ?? (old && Boolean(old.mode & 0o100) === (kind === "executable") ? old.mode & 0o777 : undefined);
}

/** Paths are recorded with their folders resolved, so one that now leads through a link names some other file. */
export function isBehindLink(path: RawPath): boolean {
  return [...upwards(dirname(path))].some((folder) => statsOf(folder)?.isSymbolicLink());
}

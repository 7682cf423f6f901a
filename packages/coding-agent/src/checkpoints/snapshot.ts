import { accessSync, constants } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, relative } from "node:path";
import { setImmediate } from "node:timers/promises";
import { isInside, realPath } from "../paths.js";
import { type Change, type FileState, MAX_FILE_BYTES, type SavedFile, sharedInode, statsOf } from "./file-state.js";
import { type FolderModes, folderModes } from "./folder-modes.js";
import { type GitPlace, git, SnapshotRefused } from "./git.js";
import { isAmong, pathBytes, type RawPath, rawPath, upwards } from "./raw-path.js";
import { type Scan, scan } from "./scan.js";
import { withIndex } from "./shared-index.js";
import type { Store } from "./store.js";
import { findTracked, passedOver, type Tracked } from "./tracked.js";

const USUAL_MODES = new Set([0o644, 0o664, 0o755, 0o775]);

type Traits = Pick<SavedFile, "mode" | "inode">;

export interface Snapshot {
  tree: string;
  /** What git can't express: unusual permissions, and hard links. */
  traits: Record<RawPath, Traits>;
  /** Not noted when a run has ended, since nothing goes back to that state. */
  folders?: FolderModes;
  ignored: RawPath[];
  /** The exceptions to `ignored`. */
  tracked?: Tracked;
  /** Files too large or unreadable, each with a stamp that changes when the file does. */
  skipped: Record<RawPath, string>;
  /** There were too many new files to take in. */
  lacksNewFiles?: boolean;
}

export interface SnapshotRules {
  maxFiles: number;
  maxBytes: number;
  roots: readonly string[];
  /** Kedge's own folder, which no snapshot may hold. */
  exclude: string;
}

/**
 * Stores a folder and returns the id of its `Snapshot`. With nothing changed since the last one,
 * whichever session took it, this is one git process; otherwise three, or four after a deletion.
 * A change to the index of the user's repository adds one.
 * At the end of a run, too many new files are left out instead of being a reason to refuse.
 */
export async function takeSnapshot(folder: GitPlace, rules: SnapshotRules, { endsRun = false } = {}): Promise<string> {
  const { store, root } = folder;
  if (isInside(root, realPath(homedir()))) throw new SnapshotRefused("it holds your whole home folder");
  const excluded = isInside(root, rules.exclude) && root !== rules.exclude ? [relative(root, rules.exclude)] : [];

  return withIndex(folder, async (index, lastId) => {
    const place = { ...folder, index };
    const last = lastId === undefined ? undefined : await loadSnapshot(store, lastId);
    const { found, ...seen } = await survey(place, excluded, last?.tracked);
    const snapshot: Snapshot = { tree: last?.tree ?? "", traits: last?.traits ?? {}, ...seen };

    const names = await chooseFiles(root, found, snapshot, rules).catch((error) => {
      if (!(endsRun && error instanceof SnapshotRefused)) throw error;
      snapshot.lacksNewFiles = true;
      return chooseFiles(root, { ...found, added: [], count: 0 }, snapshot, rules);
    });
    if (!last || names.length > 0 || found.deleted.length > 0) {
      snapshot.tree = await writeTree(place, names, found.deleted);
    }
    if (!endsRun) snapshot.folders = folderModes(foldersOf(root, found));
    return store.save(Buffer.from(JSON.stringify(snapshot)));
  });
}

export async function loadSnapshot(store: Store, id: string): Promise<Snapshot> {
  return JSON.parse((await store.load(id)).toString());
}

/** Scans the folder, counting the ignored files that the user's repository tracks. */
async function survey(
  place: GitPlace,
  excluded: string[],
  lastTracked: Tracked | undefined,
): Promise<{ found: Scan } & Pick<Snapshot, "ignored" | "tracked" | "skipped">> {
  const [scanned, listed] = await Promise.all([scan(place, excluded), findTracked(place, lastTracked)]);
  const own = new Set(excluded.map((name) => rawPath(join(place.root, name))));
  const tracked = listed && { ...listed, paths: listed.paths.filter((path) => !isAmong(own, path)) };
  const { names, unreachable } = passedOver(scanned, place.root, tracked?.paths ?? []);
  return {
    found: { ...scanned, added: [...scanned.added, ...names], count: scanned.count + names.length },
    ignored: [...scanned.ignored, ...own],
    tracked,
    skipped: Object.fromEntries(unreachable.map((path) => [path, "unreachable"])),
  };
}

/** The changed files that can be stored. Notes their traits, and the files passed over, in `snapshot`. */
async function chooseFiles(root: string, found: Scan, snapshot: Snapshot, rules: SnapshotRules): Promise<string[]> {
  if (found.count > rules.maxFiles) {
    throw new SnapshotRefused(`it has more than ${rules.maxFiles} files (the checkpoints.maxFiles setting)`);
  }
  const rawRoot = rawPath(root);
  const names: string[] = [];
  let bytes = 0;
  for (const [position, name] of [...found.modified, ...found.added].entries()) {
    if (position % 500 === 499) await setImmediate();
    const path = join(rawRoot, name);
    const stats = statsOf(path);
    if (!stats) continue;
    if (stats.isSymbolicLink() || (stats.isFile() && stats.size <= MAX_FILE_BYTES && isReadable(path))) {
      names.push(name);
      bytes += stats.size;
      const mode = stats.isSymbolicLink() || USUAL_MODES.has(stats.mode & 0o777) ? undefined : stats.mode & 0o777;
      const inode = sharedInode(stats);
      if (mode === undefined && inode === undefined) delete snapshot.traits[path];
      else snapshot.traits[path] = { mode, inode };
    } else snapshot.skipped[path] = `${stats.size} ${stats.mtimeMs}`;
  }
  if (bytes > rules.maxBytes) {
    throw new SnapshotRefused(`it has more than ${rules.maxBytes} bytes to copy (the checkpoints.maxBytes setting)`);
  }
  return names;
}

/** All of them, since git does not notice when a folder's permissions change. */
function foldersOf(root: string, { added, modified, unchanged }: Scan): RawPath[] {
  const names = new Set([...added, ...modified, ...unchanged].map(dirname));
  const rawRoot = rawPath(root);
  return Array.from(names, (name) => join(rawRoot, name));
}

function isReadable(path: RawPath): boolean {
  try {
    accessSync(pathBytes(path), constants.R_OK);
    return true;
  } catch {
    return false;
  }
}

async function writeTree(place: GitPlace, names: string[], deleted: string[]): Promise<string> {
  // Apart, since `--remove` refuses a file whose folder has become a link.
  if (deleted.length > 0) await git(place, ["update-index", "--force-remove", "-z", "--stdin"], { input: deleted });
  if (names.length > 0) {
    await git(place, ["update-index", "--add", "--remove", "--replace", "-z", "--stdin"], { input: names });
  }
  return (await git(place, ["write-tree"])).join("").trim();
}

/** Tells the paths that both snapshots can speak for. A file that was merely ignored in one is neither new nor gone. */
export function coverage(root: string, ...snapshots: Snapshot[]): (path: RawPath) => boolean {
  const rawRoot = rawPath(root);
  const tests = snapshots.map(({ ignored, tracked, skipped }) => {
    const [blind, exceptions] = [new Set(ignored), new Set(tracked?.paths)];
    return (path: RawPath): boolean => {
      for (const at of upwards(path)) {
        if (at === rawRoot) return true;
        if (at in skipped || (blind.has(at) && !exceptions.has(path)) || /[\\/]\.git$/.test(at)) break;
      }
      return false;
    };
  });
  return (path) => tests.every((speaksFor) => speaksFor(path));
}

export async function compareSnapshots(place: GitPlace, before: Snapshot, after: Snapshot): Promise<Change[]> {
  if (before.tree === after.tree) return [];
  const fields = await git(place, ["diff-tree", "-r", "-z", before.tree, after.tree]);
  const changes: Change[] = [];
  for (let at = 0; at < fields.length; at += 2) {
    const [header = "", name = ""] = fields.slice(at, at + 2);
    const [oldMode, newMode, oldId = "", newId = ""] = header.slice(1).split(" ");
    const path = join(rawPath(place.root), name);
    changes.push({
      path,
      before: stateOf(oldMode, oldId, before.traits[path]),
      after: stateOf(newMode, newId, after.traits[path]),
    });
  }
  const covers = coverage(place.root, before, after);
  return changes.filter(({ path }) => covers(path));
}

function stateOf(gitMode: string | undefined, id: string, traits: Traits | undefined): FileState {
  if (gitMode === "000000") return null;
  return { id, ...traits, kind: gitMode === "120000" ? "link" : gitMode === "100755" ? "executable" : "file" };
}

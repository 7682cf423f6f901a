import { readFileSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { isBehindLink, statsOf } from "./file-state.js";
import { type GitPlace, git } from "./git.js";
import { isAmong, type RawPath, rawPath } from "./raw-path.js";
import { SCAN_SECONDS, type Scan } from "./scan.js";

/** The files that an ignore rule names, but that the user's repository tracks all the same. */
export interface Tracked {
  /** Changes when the repository's index does. */
  stamp: string;
  paths: RawPath[];
}

/**
 * Reads the repository's index as if it were our store's. Git in the repository itself would run what its
 * configuration names, and a sandboxed command can write there.
 */
export async function findTracked(place: GitPlace, last: Tracked | undefined): Promise<Tracked | undefined> {
  const repository = repositoryOf(place.root);
  if (!repository) return undefined;
  const { top, index, stamp } = repository;
  if (stamp === last?.stamp) return last;
  const within = `:(literal)${relative(top, place.root) || "."}`;
  const args = ["ls-files", "-z", "--cached", "--ignored", "--exclude-standard", "--", within];
  // Some kinds of index can't be read apart from their repository. Those files stay merely ignored.
  const names = await git({ ...place, root: top, index }, args, { seconds: SCAN_SECONDS }).catch(() => []);
  place.signal?.throwIfAborted();
  return { stamp, paths: names.map((name) => join(rawPath(top), name)) };
}

/** The files among `paths` that a scan passed over. Once they are in our index, git follows them by itself. */
export function passedOver(found: Scan, root: string, paths: RawPath[]): { names: string[]; unreachable: RawPath[] } {
  const ignored = new Set(found.ignored);
  const names: string[] = [];
  const unreachable: RawPath[] = [];
  for (const path of paths.filter((candidate) => isAmong(ignored, candidate))) {
    try {
      const isFile = statsOf(path)?.isDirectory() === false && !isBehindLink(path);
      if (isFile) names.push(relative(rawPath(root), path).replaceAll(sep, "/"));
    } catch {
      unreachable.push(path);
    }
  }
  return { names, unreachable };
}

function repositoryOf(top: string): { top: string; index: string; stamp: string } | undefined {
  try {
    const entry = join(top, ".git");
    const stats = statSync(entry, { throwIfNoEntry: false });
    if (!stats) return dirname(top) === top ? undefined : repositoryOf(dirname(top));
    // In a linked worktree or a submodule, it is a file that names the folder.
    const named = stats.isFile() ? /^gitdir: (.+)/.exec(readFileSync(entry, "utf8"))?.[1] : undefined;
    const index = resolve(top, named ?? entry, "index");
    const { ino, size, mtimeMs } = statSync(index);
    return { top, index, stamp: `${ino} ${size} ${mtimeMs}` };
  } catch {
    // It has no index yet, or is closed to us.
    return undefined;
  }
}

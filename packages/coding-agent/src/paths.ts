import { readlinkSync, realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";

const MAX_LINKS = 40;

/** An absolute path from one that may be relative to `cwd` or start with `~`. */
export function absolutePath(path: string, cwd: string = process.cwd()): string {
  return resolve(cwd, /^~($|[\\/])/.test(path) ? homedir() + path.slice(1) : path);
}

/** Where an absolute path really leads, also when it does not exist yet or is a link to something that does not. */
export function realPath(path: string, links = 0): string {
  try {
    return realpathSync.native(path);
  } catch {
    if (dirname(path) === path) return path;
    const parent = realPath(dirname(path), links);
    const entry = join(parent, basename(path));
    const target = links < MAX_LINKS ? linkTarget(entry) : undefined;
    if (target === undefined) return entry;
    // Not `resolve`, which would drop a `..` that follows another link.
    return realPath(isAbsolute(target) ? target : parent + sep + target, links + 1);
  }
}

function linkTarget(path: string): string | undefined {
  try {
    return readlinkSync(path);
  } catch {
    return undefined;
  }
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Whether `path` is `folder` or lies below it. Both are absolute. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** A path as a person would write it from `cwd`. */
export function displayPath(path: string, cwd: string): string {
  return isInside(cwd, path) ? relative(cwd, path) || "." : path;
}

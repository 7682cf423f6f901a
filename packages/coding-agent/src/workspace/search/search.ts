import { basename, dirname, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { abortable } from "@kedge/agent-core/waiting";
import type { FileSystem } from "../files/file-system.js";
import { localDisk } from "../files/local-disk.js";
import { parseGlob } from "./glob.js";
import { findRipgrep, ripgrepSearcher } from "./ripgrep.js";
import type { FoundLine, Query, Searcher } from "./searcher.js";

const DEADLINE_MS = 60_000;
const MAX_FILES = 200_000;
const STATS_AT_ONCE = 256;

export interface Scope {
  disk: FileSystem;
  /** The workspace's folders, where a command may have planted a program. */
  roots: readonly string[];
  /** The absolute path of a folder; for `findLines`, of a file if `isFile`. */
  path: string;
  isFile?: boolean;
  glob?: string;
  /** Whether a file, given by its absolute path, may be shown. */
  permits(path: string): boolean;
  signal?: AbortSignal;
}

export interface Found<T> {
  items: T[];
  /** What kept parts of the folder from being searched. */
  problems: string[];
}

/** The absolute paths of the files and links in scope, the newest first. */
export function findFiles(scope: Scope): Promise<Found<string>> {
  return searching(scope, scope.path, async (searcher, signal) => {
    async function* walk(name?: string): AsyncIterable<string> {
      yield* searcher.files(name);
      // ripgrep can list links only by following them. A host's operations follow them anyway.
      if (scope.disk.local) yield* (await import("./walk.js")).walk(scope.disk, scope.path, "link", signal);
    }
    const files = await select(scope, searcher, walk, signal);
    return files.map((file) => join(scope.path, file));
  });
}

/** The lines that match, by absolute path and from the newest file on, with at most `limit` matches among them. */
export async function findLines(scope: Scope, query: Query, limit: number): Promise<Found<FoundLine>> {
  if (spansLines(query)) throw new Error("A pattern is matched within one line, so it can't hold a line end.");
  const root = scope.isFile ? dirname(scope.path) : scope.path;
  return searching(scope, root, async (searcher, signal) => {
    const files = scope.isFile
      ? [basename(scope.path)]
      : await select(scope, searcher, (name) => searcher.candidates(query, name), signal);
    const lines: FoundLine[] = [];
    let matches = 0;
    for await (const line of searcher.lines(query, files)) {
      lines.push({ ...line, file: join(root, line.file) });
      if (line.matches && ++matches === limit) break;
    }
    return lines;
  });
}

/** Up to `limit` files below a local folder that no ignore file names, as relative paths in no particular order. */
export async function listFiles(
  root: string,
  { signal, limit = MAX_FILES }: { signal?: AbortSignal; limit?: number } = {},
): Promise<string[]> {
  const { items } = await searching({ disk: localDisk, roots: [root], signal }, root, async (searcher) => {
    const files: string[] = [];
    for await (const file of searcher.files()) if (files.push(file) >= limit) break;
    return files;
  });
  return items;
}

async function searching<T>(
  { disk, roots, signal: outer }: Pick<Scope, "disk" | "roots" | "signal">,
  root: string,
  work: (searcher: Searcher, signal: AbortSignal) => Promise<T[]>,
): Promise<Found<T>> {
  const deadline = AbortSignal.timeout(DEADLINE_MS);
  const signal = outer ? AbortSignal.any([outer, deadline]) : deadline;
  const ripgrep = disk.local ? await findRipgrep(roots) : undefined;
  const searcher = ripgrep
    ? ripgrepSearcher(ripgrep, root, signal)
    : (await import("./portable.js")).portableSearcher(disk, root, signal);
  try {
    return { items: await abortable(work(searcher, signal), signal), problems: [...new Set(searcher.problems)] };
  } catch (error) {
    outer?.throwIfAborted();
    if (!deadline.aborted) throw error;
    throw new Error(`The search took over ${DEADLINE_MS / 1000} s. Give a narrower path or glob.`);
  }
}

/** The walk's files that fit the glob and may be shown, the newest first. */
async function select(
  scope: Scope,
  searcher: Searcher,
  walk: (name?: string) => AsyncIterable<string>,
  signal: AbortSignal,
): Promise<string[]> {
  if (!scope.permits(scope.path)) searcher.problems.push("a read rule keeps the files in this folder out of searches");
  const glob = scope.glob ? parseGlob(scope.glob, scope.path) : undefined;
  const files: { file: string; time: number }[] = [];
  for await (const file of walk(glob?.name)) {
    if ((glob && !glob.matches(file)) || !scope.permits(join(scope.path, file))) continue;
    if (files.push({ file, time: 0 }) < MAX_FILES) continue;
    searcher.problems.push(`the search stopped after ${MAX_FILES} files`);
    break;
  }

  for (let at = 0; at < files.length; at += STATS_AT_ONCE) {
    if (at > 0) await setImmediate(undefined, { signal });
    const dating = files.slice(at, at + STATS_AT_ONCE).map(async (entry) => {
      entry.time = (await scope.disk.stat(join(scope.path, entry.file)).catch(() => undefined))?.modifiedMs ?? 0;
    });
    await Promise.all(dating);
  }
  return files.sort((a, b) => b.time - a.time || (a.file < b.file ? -1 : 1)).map(({ file }) => file);
}

function spansLines({ pattern, literal }: Query): boolean {
  const parts: string[] = literal ? [] : (pattern.match(/\[(?:\\.|[^\]\\])*\]|\\./g) ?? []);
  return pattern.includes("\n") || parts.includes("\\n");
}

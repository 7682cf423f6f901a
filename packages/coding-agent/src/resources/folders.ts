import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { errorMessage } from "@kedge/agent-core/waiting";
import { isFolder, realPath } from "../paths.js";
import type { Discovery, Place } from "./discovery.js";

const MAX_DEPTH = 6;
const MAX_ENTRIES = 10_000;

export interface Entry {
  name: string;
  path: string;
  isFolder: boolean;
}

/** Chooses among a folder's entries: the files to take, and the folders to go on into. */
export type Chooser = (entries: Entry[], depth: number) => Entry[];

/** The files at or below a place, in an order that is the same on every machine. Links are followed, each folder once. */
export function findFiles(discovery: Discovery, place: Place, choose: Chooser): Place[] {
  const seen = new Set<string>();
  let budget = MAX_ENTRIES;
  const walk = (path: string, depth: number): Place[] => {
    const real = realPath(path);
    if (depth > MAX_DEPTH || budget < 0 || seen.has(real) || !discovery.admits({ ...place, path })) return [];
    seen.add(real);
    const entries = tryListing(discovery, path);
    budget -= entries.length;
    if (budget < 0) discovery.warn(`${place.path} holds over ${MAX_ENTRIES} entries; the rest were skipped.`);
    return choose(entries.slice(0, MAX_ENTRIES), depth).flatMap((entry) =>
      entry.isFolder ? walk(entry.path, depth + 1) : { ...place, path: entry.path },
    );
  };
  if (!existsSync(place.path)) return [];
  return isFolder(place.path) ? walk(place.path, 0) : [place];
}

/** A folder's entries by name, without hidden ones and `node_modules`. */
export function listFolder(folder: string): Entry[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map((entry) => {
      const path = join(folder, entry.name);
      return { name: entry.name, path, isFolder: entry.isSymbolicLink() ? isFolder(path) : entry.isDirectory() };
    });
}

export function isMarkdown({ name, isFolder }: Entry): boolean {
  return !isFolder && /\.md$/i.test(name);
}

function tryListing(discovery: Discovery, folder: string): Entry[] {
  try {
    return listFolder(folder);
  } catch (error) {
    discovery.warn(`${folder} can't be read: ${errorMessage(error)}.`);
    return [];
  }
}

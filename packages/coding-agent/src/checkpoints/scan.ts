import { join } from "node:path";
import { type GitPlace, git } from "./git.js";
import { type RawPath, rawPath } from "./raw-path.js";

export const SCAN_SECONDS = 10;
const MAX_NESTING = 8;
const EMPTY_BLOB = "e69de29bb2d1d6434b8b29ae775ad8c2e48c5391";

/** How a folder differs from its index. Names are relative to the root, as git writes them. */
export interface Scan {
  added: string[];
  modified: string[];
  deleted: string[];
  unchanged: string[];
  /** Files and whole folders. */
  ignored: RawPath[];
  /** How many files are there, apart from ignored ones. */
  count: number;
}

/** Takes one git process, and two more for each level of nested repositories that the index has not seen yet. */
export async function scan(place: GitPlace, excluded: string[]): Promise<Scan> {
  const pathspec = [".", ...excluded.map((name) => `:(exclude,literal)${name}`)];
  const args = ["status", "--porcelain", "-z", "--untracked-files=all", "--ignored=matching", "--", ...pathspec];
  for (let depth = 0; ; depth++) {
    const lines = await git(place, args, { seconds: SCAN_SECONDS });
    const nested = lines.filter((line) => line.startsWith("??") && line.endsWith("/")).map((line) => line.slice(3));
    if (nested.length === 0 || depth === MAX_NESTING) return sortLines(lines, rawPath(place.root));
    // Git stops at another repository unless the index has a file in it. The next scan finds this one deleted.
    const input = nested.map((folder) => `100644 ${EMPTY_BLOB}\t${folder}.kedge-placeholder`);
    await git(place, ["update-index", "-z", "--index-info"], { input });
  }
}

/** HEAD is never born, so every file in the index has a line, and its second letter tells what became of it. */
function sortLines(lines: string[], root: RawPath): Scan {
  const found: Scan = { added: [], modified: [], deleted: [], unchanged: [], ignored: [], count: 0 };
  for (const line of lines) {
    const name = line.slice(3);
    if (line[1] === "!" || name.endsWith("/")) found.ignored.push(join(root, name.replace(/\/$/, "")));
    else if (line[1] === "D") found.deleted.push(name);
    else if (line[1] === "?") found.added.push(name);
    else if (line[1] === " ") found.unchanged.push(name);
    else found.modified.push(name);
  }
  found.count = lines.length - found.ignored.length - found.deleted.length;
  return found;
}

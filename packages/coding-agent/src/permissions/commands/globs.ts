import { readdirSync } from "node:fs";
import { parse, sep } from "node:path";

// Private-use characters stand for wildcards, so a quoted `*` needs no escaping.
export const ANY_TEXT = "\ue000";
export const ANY_CHARACTER = "\ue001";

const MAX_NAMES = 20_000;
const SEPARATOR = sep === "/" ? sep : /[\\/]/;

export function isGlob(text: string): boolean {
  return text.includes(ANY_TEXT) || text.includes(ANY_CHARACTER);
}

/** Expands the globs of one command line against the disk as it is now. */
export class Globs {
  #namesLeft = MAX_NAMES;

  /** The paths that an absolute glob may stand for, which need not all exist. Undefined if too many had to be tried. */
  expand(glob: string): string[] | undefined {
    const { root } = parse(glob);
    let paths = [root.slice(0, -1)];
    for (const segment of glob.slice(root.length).split(SEPARATOR)) {
      const below: string[] = [];
      for (const folder of paths) {
        const names = isGlob(segment) ? this.#matching(folder + sep, segment) : [segment];
        if (!names) return undefined;
        for (const name of names) below.push(folder + sep + name);
      }
      paths = below;
    }
    return paths;
  }

  #matching(folder: string, segment: string): string[] | undefined {
    if (this.#namesLeft < 0) return undefined;
    const names = namesIn(folder);
    this.#namesLeft -= names.length;
    if (this.#namesLeft < 0) return undefined;
    const pattern = [...segment];
    // No wildcard stands for the dot that starts a name.
    return names.filter((name) => (name[0] !== "." || segment[0] === ".") && matches(pattern, [...name]));
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return []; // The shell finds nothing there either.
  }
}

/** Only the latest star is ever tried again. A regular expression could take minutes over many of them. */
function matches(pattern: string[], name: string[]): boolean {
  let [at, star, starEnd] = [0, -1, 0];
  for (let position = 0; position < name.length; ) {
    if (pattern[at] === ANY_TEXT) [star, starEnd] = [at++, position];
    else if (pattern[at] === ANY_CHARACTER || pattern[at] === name[position]) [at, position] = [at + 1, position + 1];
    else if (star < 0) return false;
    else [at, position] = [star + 1, ++starEnd];
  }
  return pattern.slice(at).every((token) => token === ANY_TEXT);
}

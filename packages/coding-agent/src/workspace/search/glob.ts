import { isAbsolute, relative, sep } from "node:path";
import { errorMessage } from "@kedge/agent-core/waiting";
import picomatch from "picomatch";
import { isInside } from "../../paths.js";

export interface Glob {
  /** Takes a path relative to the folder being searched. */
  matches(path: string): boolean;
  /** A glob for the file's name alone, in the syntax that ripgrep shares. */
  name?: string;
}

/** A glob with no slash matches names at any depth, one with a slash matches from `root`, and "!" turns it round. */
export function parseGlob(written: string, root: string): Glob {
  const negated = /^!(?!\()/.test(written);
  let pattern = negated ? written.slice(1) : written;
  if (isAbsolute(pattern) && isInside(root, pattern)) pattern = `./${relative(root, pattern).replaceAll(sep, "/")}`;
  if (isAbsolute(pattern) || pattern.split("/").includes("..")) {
    throw new Error(`The glob ${written} leads out of ${root}. Give the folder as path, and a glob relative to it.`);
  }
  if (!/\/./.test(pattern)) pattern = `**/${pattern}`;
  if (pattern.endsWith("/")) pattern += "**";

  const matches = compile(pattern, written);
  if (negated) return { matches: (path) => !matches(path) };
  const name = /(?:^|\/)((?:[\w.?-]|\*(?!\*)|\{[\w.-]+(?:,[\w.-]+)+\})+)$/.exec(pattern)?.[1];
  return { matches, name };
}

function compile(pattern: string, written: string): (path: string) => boolean {
  // Folders such as "(auth)" are common, and picomatch would read the brackets as a group.
  const escaped = pattern.replace(/(?<![\\?*+@!])\(([^()|]*)\)/g, "\\($1\\)");
  try {
    return picomatch(escaped, { dot: true, nonegate: true, strictBrackets: true, posix: true });
  } catch (error) {
    throw new Error(`${written} is not a valid glob. ${errorMessage(error)}`);
  }
}

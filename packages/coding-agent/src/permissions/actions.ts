import type { Target } from "./path-patterns.js";

/** Stands, in a command's words, for what is only known when it runs: a variable, a substitution, a glob. */
export const UNKNOWN = "\0";

export interface RunAction {
  kind: "run";
  /** A simple command, or one assignment, without quotes. */
  words: string[];
  /** It only passes on to another command, which is judged too, so it needs no allowing. */
  transparent?: boolean;
  /** The longer command that this is a part of, such as the one that starts with `sudo`. */
  within?: string[];
}

export interface FileAction extends Target {
  kind: "read" | "write";
  /** The path is only mentioned, so it needs no allowing. Deny and ask rules still hold. */
  transparent?: boolean;
}

/** A part of a command that can't be understood. No allow rule covers it. */
export interface UnclearAction {
  kind: "unclear";
  what: string;
  /** What it may well be hiding from a deny or ask rule. */
  hides?: "run" | "read" | "write";
  /** It is only a guess at what an argument names, so it needs no allowing. */
  transparent?: boolean;
}

/** One thing that a call does. A call is allowed only if all of them are. */
export type Action = RunAction | FileAction | UnclearAction | { kind: "use" };

export function showWords(words: readonly string[]): string {
  const text = words.join(" ").replaceAll(UNKNOWN, "…");
  return text.length > 200 ? `${text.slice(0, 200)}…` : text;
}

import type { CommandArgument, WordPart } from "unbash";
import { UNKNOWN } from "../actions.js";

export const ASSIGNMENT = /^([A-Za-z_]\w*)=/;

/** A word as the program will get it, with `UNKNOWN` in place of every expansion. */
export function wordText(word: CommandArgument): string {
  if (word.type === "Assignment") return `${word.name}=${word.value.type === "Word" ? wordText(word.value) : UNKNOWN}`;
  const text = word.parts ? word.parts.map(partText).join("") : word.value;
  // Only a bare `~` is the home folder: `~name` is someone else's, and a quoted one is a file's name.
  return text.startsWith("~") && !/^~(\/|$)/.test(word.text) ? UNKNOWN + text.slice(1) : text;
}

/** Parts the assignments that lead a command from its other words. */
export function splitAssignments(command: string[]): [assignments: string[], words: string[]] {
  const start = [...command, ""].findIndex((word) => !ASSIGNMENT.test(word));
  return [command.slice(0, start), command.slice(start)];
}

export function isKnown(text: string): boolean {
  return !text.includes(UNKNOWN);
}

export function partText(part: WordPart): string {
  switch (part.type) {
    case "Literal":
    case "SingleQuoted":
    case "AnsiCQuoted":
      return part.value;
    case "DoubleQuoted":
      return part.parts.map(partText).join("");
    default:
      return UNKNOWN;
  }
}

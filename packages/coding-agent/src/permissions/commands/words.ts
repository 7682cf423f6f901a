import type { CommandArgument, WordPart } from "unbash";
import { UNKNOWN } from "../actions.js";

/** A word as the program will get it, with `UNKNOWN` in place of every expansion. */
export function wordText(word: CommandArgument): string {
  if (word.type === "Assignment") return `${word.name}=${word.value.type === "Word" ? wordText(word.value) : UNKNOWN}`;
  return word.parts ? word.parts.map(partText).join("") : word.value;
}

export function isKnown(text: string): boolean {
  return !text.includes(UNKNOWN);
}

function partText(part: WordPart): string {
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

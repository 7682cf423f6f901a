import type { CommandArgument, WordPart } from "unbash";
import { UNKNOWN } from "../actions.js";
import { ANY_CHARACTER, ANY_TEXT } from "./globs.js";
import { partText, wordText } from "./words.js";

const MAX_WORDS = 1000;
const MAX_BRACES_LENGTH = 4096;
const KNOWN_FOLDERS: Record<string, string> = { PWD: ".", HOME: "~" };
const INNERMOST_BRACES = /\{([^{}]*)\}/;

/** A command's words once bash has expanded their braces, with the wildcards marked for `Globs`. */
export function expandWords(words: CommandArgument[]): string[] {
  let added = 0;
  return words.flatMap((word) => {
    const expanded = expandWord(word);
    added += expanded.length - 1;
    checkCount(added);
    return expanded;
  });
}

function expandWord(word: CommandArgument): string[] {
  if (word.type === "Assignment" || !word.parts?.some(({ type }) => type === "Glob" || type === "BraceExpansion")) {
    return [wordText(word)];
  }
  let words = [""];
  for (const part of word.parts) {
    const endings = readingsOf(part);
    checkCount(words.length * endings.length);
    words = words.flatMap((start) => endings.map((ending) => start + ending));
  }
  const folder = KNOWN_FOLDERS[/^"?\$\{?(PWD|HOME)\}?"?\//.exec(word.text)?.[1] ?? ""];
  return folder ? words.map((text) => folder + text.slice(UNKNOWN.length)) : words;
}

function readingsOf(part: WordPart): string[] {
  // A set in brackets is taken for any character, which errs towards a match.
  if (part.type === "Glob") return [part.kind === "star" ? ANY_TEXT : ANY_CHARACTER];
  if (part.type !== "BraceExpansion") return [partText(part)];
  if (part.text.length > MAX_BRACES_LENGTH) throw new RangeError("too long");
  const text = part.text
    .replace(/\$(\w+|\{\w+\})/g, UNKNOWN)
    .replace(/["'\\]/g, "")
    .replaceAll("*", ANY_TEXT)
    .replace(/\?|\[[^\][]+\]/g, ANY_CHARACTER);
  return alternatives(text);
}

function alternatives(text: string): string[] {
  const texts = new Set([text]);
  let made = 0;
  for (const open of texts) {
    const [braces, list = ""] = INNERMOST_BRACES.exec(open) ?? [];
    if (!braces) continue;
    texts.delete(open);
    // A sequence such as `{1..9}` is not followed.
    for (const item of list.includes(",") ? list.split(",") : [UNKNOWN]) {
      checkCount(++made);
      texts.add(open.replace(braces, () => item));
    }
  }
  return [...texts];
}

function checkCount(count: number): void {
  if (count > MAX_WORDS) throw new RangeError("too many words");
}

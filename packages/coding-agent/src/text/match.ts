import type { Span } from "./rewrite.js";

/** Above this many occurrences, the rest are not looked for. */
export const MAX_MATCHES = 100_000;

const LINE_ENDS = /\r\n?/;
const TRAILING_SPACE = /(?<![ \t])[ \t]+(?=[\r\n])/;
const TYPOGRAPHY = /[^\p{M}\r\n]\p{M}+|[\u2018-\u201f\u2010-\u2015\u2212\u00a0\u2002-\u200a\u202f\u205f\u3000]/u;

/** Each step overlooks what the ones before it do, and one thing more. */
const STEPS: { overlooks?: string; differences?: RegExp }[] = [
  {},
  { differences: anyOf(LINE_ENDS) },
  { overlooks: "trailing space", differences: anyOf(LINE_ENDS, TRAILING_SPACE) },
  { overlooks: "quote, dash, space and accent styles", differences: anyOf(LINE_ENDS, TRAILING_SPACE, TYPOGRAPHY) },
];

export interface Matches {
  /** In order. They may overlap, as "aa" does in "aaa". */
  spans: Span[];
  /** What had to be overlooked to find them, other than line ends. */
  overlooks?: string;
}

/** Every occurrence at the strictest step that has any. */
export function findMatches(text: string, wanted: string): Matches {
  // `read` shows no CRs, so text without them stands for lines with either end, and must be unique among both.
  for (const { overlooks, differences } of STEPS.slice(wanted.includes("\r") ? 0 : 1)) {
    const spans = occurrences(fold(text, differences), fold(wanted, differences).text, (span) => {
      const splitsLineEnd = [span.start, span.end].some((at) => text[at - 1] === "\r" && text[at] === "\n");
      return !splitsLineEnd;
    });
    if (spans.length > 0) return { spans, overlooks };
  }
  return { spans: [] };
}

/** A text with its differences evened out, and the places where that changed its length. */
interface Folded {
  text: string;
  shifts: { from: number; to: number; originalTo: number }[];
}

function fold(original: string, differences: RegExp | undefined): Folded {
  const shifts: Folded["shifts"] = [];
  if (!differences) return { text: original, shifts };
  let dropped = 0;
  const text = original.replace(differences, (found: string, at: number) => {
    const plain = plainForm(found);
    const from = at - dropped;
    if (plain.length !== found.length) shifts.push({ from, to: from + plain.length, originalTo: at + found.length });
    dropped += found.length - plain.length;
    return plain;
  });
  return { text, shifts };
}

function plainForm(found: string): string {
  if (found[0] === "\r") return "\n";
  if (/^[ \t]+$/.test(found)) return "";
  if (found.length > 1) return found.normalize("NFC");
  if (/[\u2018-\u201b]/.test(found)) return "'";
  if (/[\u201c-\u201f]/.test(found)) return '"';
  return /\s/.test(found) ? " " : "-";
}

function occurrences({ text, shifts }: Folded, wanted: string, accept: (span: Span) => boolean): Span[] {
  const spans: Span[] = [];
  const [startOf, endOf] = [unfolder(shifts, "start"), unfolder(shifts, "end")];
  for (let at = text.indexOf(wanted); at !== -1 && spans.length <= MAX_MATCHES; at = text.indexOf(wanted, at + 1)) {
    const [start, end] = [startOf(at), endOf(at + wanted.length)];
    if (start !== undefined && end !== undefined && accept({ start, end })) spans.push({ start, end });
  }
  return spans;
}

/**
 * Maps growing offsets back to the original text. Space that was dropped at the edge of a match stays outside it,
 * and an offset in the middle of a folded character has no counterpart.
 */
function unfolder(shifts: Folded["shifts"], edge: "start" | "end"): (offset: number) => number | undefined {
  let [index, dropped] = [0, 0];
  return (offset) => {
    for (let shift = shifts[index]; shift; shift = shifts[++index]) {
      if (shift.from < offset && offset < shift.to) return undefined;
      if (edge === "start" ? shift.to > offset : shift.from >= offset) break;
      dropped = shift.originalTo - shift.to;
    }
    return offset + dropped;
  };
}

function anyOf(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join("|"), "gu");
}

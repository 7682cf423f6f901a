import { findHunks } from "./hunks.js";
import { sharedEnds, toLf } from "./lines.js";
import type { Splice } from "./splice.js";

export interface Span {
  start: number;
  end: number;
}

interface Line {
  body: string;
  /** Empty for the last line, which is always there, even with no body. */
  end: string;
}

/** The splices that replace all of a file's text, keeping its line ends. */
export async function overwrite(text: string, newText: string): Promise<Splice[]> {
  const rewrite = await rewriter(text, toLf(text), newText);
  return rewrite({ start: 0, end: text.length });
}

/**
 * Gives the function that turns a span of `text` that matched `oldText` into the smallest splices for `newText`.
 * What the two have in common stays as the file has it, with its own line ends, trailing space and quotes.
 */
export async function rewriter(text: string, oldText: string, newText: string): Promise<(span: Span) => Splice[]> {
  const [before, after] = [parse(oldText), parse(newText)];
  const hunks = await findHunks(before.map(spelling), after.map(spelling));
  const lineEndNear = lineEnds(text);

  return (span) => {
    const lines = parse(text.slice(span.start, span.end));
    const splices: Splice[] = [];
    let [at, index] = [span.start, 0];
    for (const { oldStart, oldEnd, newStart, newEnd } of hunks) {
      for (; index < oldStart; index++) at += join(lines[index]).length;
      for (let step = 0; step < Math.max(oldEnd - oldStart, newEnd - newStart); step++) {
        const [actual, old] = index < oldEnd ? [lines[index], before[index++]] : [];
        const wanted = newStart + step < newEnd ? after[newStart + step] : undefined;
        const written = wanted && carryOver(actual, old, wanted, lineEndNear(at));
        if (join(written) !== join(actual)) splices.push(smallestSplice(at, join(actual), join(written)));
        at += join(actual).length;
      }
    }
    return splices;
  };
}

/** The line to write where the file has `actual`, which the model took for `old`. */
function carryOver(actual: Line | undefined, old: Line | undefined, wanted: Line, lineEnd: string | undefined): Line {
  const end = kindOf(wanted.end) === "\n" ? (lineEnd ?? wanted.end) : wanted.end;
  if (!actual || !old) return { body: wanted.body, end };
  const ownEnd = kindOf(old.end) === kindOf(wanted.end) ? actual.end : end;
  if (actual.body.length !== old.body.length) return { body: wanted.body, end: ownEnd };
  const change = smallestSplice(0, old.body, wanted.body);
  return { body: actual.body.slice(0, change.start) + change.text + actual.body.slice(change.end), end: ownEnd };
}

function smallestSplice(at: number, from: string, to: string): Splice {
  let { head, tail } = sharedEnds(from, to);
  if (/[\ud800-\udbff]/.test(from.charAt(head - 1))) head--;
  if (/[\udc00-\udfff]/.test(from.charAt(from.length - tail))) tail--;
  return { start: at + head, end: at + from.length - tail, text: to.slice(head, to.length - tail) };
}

/** A new line ends as the line that it is put into does. Undefined in a file that has no line end to go by. */
function lineEnds(text: string): (offset: number) => string | undefined {
  const last = text.lastIndexOf("\n");
  if (last === -1) {
    const end = text.includes("\r") ? "\r" : undefined;
    return () => end;
  }
  // Offsets only grow, so a long line is searched once.
  let next = -1;
  return (offset) => {
    if (next < offset) next = offset > last ? last : text.indexOf("\n", offset);
    return text[next - 1] === "\r" ? "\r\n" : "\n";
  };
}

function parse(text: string): Line[] {
  const parts = text.split(/(\r\n|\r|\n)/);
  return Array.from({ length: (parts.length + 1) / 2 }, (_, index) => ({
    body: parts[2 * index] ?? "",
    end: parts[2 * index + 1] ?? "",
  }));
}

function join(line: Line | undefined): string {
  return line ? line.body + line.end : "";
}

function spelling({ body, end }: Line): string {
  return body + kindOf(end);
}

/** LF and CRLF both just end a line. A lone CR is meant as written. */
function kindOf(end: string): string {
  return end === "\r\n" ? "\n" : end;
}

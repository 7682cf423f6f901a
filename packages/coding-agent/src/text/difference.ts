import type { FileChange } from "@kedge/agent-core";
import { findHunks, type Hunk } from "./hunks.js";
import { headOf, splitLines } from "./lines.js";
import { linesThatFit, MAX_BYTES } from "./truncate.js";

const CONTEXT_LINES = 3;
/** Changes are stored in the session, so only a file up to this many characters is recorded whole. */
const MAX_RECORDED_LENGTH = 64 * 1024;
const MAX_RECORDED_PARTS = 20;

export interface Difference {
  /** A unified diff, cut at 2,000 lines or 50 KB. */
  diff: string;
  changes: FileChange[];
  /** The 1-based line of the first difference. */
  firstChangedLine?: number;
}

/** Hunks close enough to share their context, and the lines that they cover with it. */
interface Part extends Hunk {
  hunks: Hunk[];
}

/** `oldText` is null for a new file. `name` is the path as the diff shows it. */
export async function compare(
  path: string,
  name: string,
  oldText: string | null,
  newText: string,
): Promise<Difference> {
  const [before, after] = [splitLines(oldText ?? ""), splitLines(newText)];
  const parts = withContext(await findHunks(before, after), before.length);
  const lineOf = (part: Part | undefined): number | undefined => part?.hunks[0] && part.hunks[0].newStart + 1;
  const firstChangedLine = lineOf(parts[0]);
  const header = `--- ${oldText === null ? "/dev/null" : name}\n+++ ${name}\n`;
  const diff = parts.length === 0 ? "" : header + cutDiff(unified(parts, before, after), MAX_BYTES);
  if (Math.max(oldText?.length ?? 0, newText.length) <= MAX_RECORDED_LENGTH) {
    return { diff, firstChangedLine, changes: [{ path, oldText, newText, line: firstChangedLine }] };
  }

  const recorded = parts.slice(0, MAX_RECORDED_PARTS);
  const excerpt = (lines: string[]): string => headOf(lines.join(""), MAX_RECORDED_LENGTH / recorded.length);
  const changes = recorded.map((part) => ({
    path,
    oldText: oldText === null ? null : excerpt(before.slice(part.oldStart, part.oldEnd)),
    newText: excerpt(after.slice(part.newStart, part.newEnd)),
    line: lineOf(part),
  }));
  return { diff, firstChangedLine, changes };
}

const CUT = "[The rest of the diff is left out.]\n";

/** Joins the lines of a diff, which keep their ends, up to a size. */
export function cutDiff(lines: string[], maxBytes: number): string {
  const kept = linesThatFit(lines, maxBytes);
  return kept.join("") + (kept.length < lines.length ? CUT : "");
}

function withContext(hunks: Hunk[], oldLength: number): Part[] {
  const parts: Part[] = [];
  for (const hunk of hunks) {
    const above = Math.min(CONTEXT_LINES, hunk.oldStart);
    const below = Math.min(CONTEXT_LINES, oldLength - hunk.oldEnd);
    const ends = { oldEnd: hunk.oldEnd + below, newEnd: hunk.newEnd + below };
    const last = parts.at(-1);
    if (last && hunk.oldStart - above <= last.oldEnd) Object.assign(last, ends).hunks.push(hunk);
    else parts.push({ oldStart: hunk.oldStart - above, newStart: hunk.newStart - above, ...ends, hunks: [hunk] });
  }
  return parts;
}

function unified(parts: Part[], before: string[], after: string[]): string[] {
  const range = (start: number, end: number): string => `${end > start ? start + 1 : start},${end - start}`;
  const marked = (mark: string, lines: string[]): string[] =>
    lines.map((line) => mark + (line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`));

  return parts.flatMap(({ oldStart, oldEnd, newStart, newEnd, hunks }) => [
    `@@ -${range(oldStart, oldEnd)} +${range(newStart, newEnd)} @@\n`,
    ...hunks.flatMap((hunk, index) => [
      ...marked(" ", before.slice(hunks[index - 1]?.oldEnd ?? oldStart, hunk.oldStart)),
      ...marked("-", before.slice(hunk.oldStart, hunk.oldEnd)),
      ...marked("+", after.slice(hunk.newStart, hunk.newEnd)),
    ]),
    ...marked(" ", before.slice(hunks.at(-1)?.oldEnd, oldEnd)),
  ]);
}

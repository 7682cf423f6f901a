import { lineNumberAt } from "./lines.js";
import { findMatches, MAX_MATCHES } from "./match.js";
import { nearestLines } from "./nearest-lines.js";
import { rewriter, type Span } from "./rewrite.js";
import type { Splice } from "./splice.js";

export interface Edit {
  oldText: string;
  newText: string;
  replaceAll?: boolean;
}

export interface EditPlan {
  splices: Splice[];
  replacements: number;
  /** One for each edit that matched only loosely. */
  notes: string[];
}

/** Matches every edit against the same text. Throws unless all of them can be made. */
export async function planEdits(text: string, edits: Edit[]): Promise<EditPlan> {
  const notes: string[] = [];
  const found: { name: string; span: Span; splices: Splice[] }[] = [];
  for (const [index, edit] of edits.entries()) {
    const name = edits.length === 1 ? "oldText" : `edits[${index}].oldText`;
    const { spans, overlooks } = locate(text, edit, name);
    if (overlooks) notes.push(`${name} matched only when ignoring ${overlooks}.`);
    const rewrite = await rewriter(text, edit.oldText, edit.newText);
    for (const span of spans) found.push({ name, span, splices: rewrite(span) });
  }

  found.sort((a, b) => a.span.start - b.span.start);
  found.forEach(({ name, span }, index) => {
    const previous = found[index - 1];
    if (!previous || previous.span.end <= span.start) return;
    throw new Error(`${previous.name} and ${name} overlap at line ${lineNumberAt(text, span.start)}. Merge them.`);
  });
  const splices = found.flatMap((match) => match.splices);
  if (splices.length === 0) {
    throw new Error("newText is the same as the text it replaces. (Line ends always follow the file's.)");
  }
  return { splices, replacements: found.length, notes };
}

function locate(text: string, { oldText, replaceAll }: Edit, name: string): { spans: Span[]; overlooks?: string } {
  if (oldText === "") {
    if (text === "") return { spans: [{ start: 0, end: 0 }] };
    throw new Error(`${name} is empty. Quote the text beside the place to change, or use write for a whole file.`);
  }
  const { spans, overlooks } = findMatches(text, oldText);
  if (spans.length === 0) {
    const nearest = nearestLines(text, oldText);
    const help = nearest ? `The nearest lines are:\n${nearest}` : "Nothing in the file is like it; read it again.";
    throw new Error(`${name} was not found. It must match the file's text, indentation included. ${help}`);
  }
  if (spans.length > MAX_MATCHES) {
    throw new Error(`${name} occurs over ${MAX_MATCHES} times. Quote more of the text, or use a command.`);
  }
  if (spans.length > 1 && !replaceAll) {
    const lines = [...new Set(spans.slice(0, 10).map(({ start }) => lineNumberAt(text, start)))];
    throw new Error(
      `${name} occurs ${spans.length} times (line ${lines.join(", ")}${spans.length > 10 ? ", …" : ""}). ` +
        "Add surrounding text to make it unique, or set replaceAll.",
    );
  }
  return { spans: withoutOverlaps(spans), overlooks };
}

function withoutOverlaps(spans: Span[]): Span[] {
  const kept: Span[] = [];
  for (const span of spans) if (span.start >= (kept.at(-1)?.end ?? 0)) kept.push(span);
  return kept;
}

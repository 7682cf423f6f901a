import { messageOf } from "../session/tree/context.js";
import type { SessionEntry } from "../session/tree/entries.js";
import { type FilesTouched, filesTouched, listFiles } from "./files-touched.js";
import { type Summarizer, summarize } from "./summarize.js";
import { transcript } from "./transcript.js";

const SUMMARY_TOKENS = 2048;

/** What was tried and learned on a branch that is being left. Undefined if nothing was said there. */
export async function summarizeBranch({
  entries,
  ...summarizer
}: Summarizer & { entries: SessionEntry[] }): Promise<{ summary: string; details: FilesTouched } | undefined> {
  // A compaction on the branch already stands for everything before the first entry it kept.
  const compaction = entries.findLast((entry) => entry.type === "compaction");
  const start = Math.max(
    entries.findIndex(({ id }) => id === compaction?.firstKeptEntryId),
    0,
  );
  const spoken = entries.slice(start).filter(({ type }) => type !== "compaction");
  const text = transcript(spoken.flatMap((entry) => messageOf(entry) ?? []));
  const earlier = start > 0 ? compaction?.summary : undefined;
  if (!text && !earlier) return undefined;

  const summary = await summarize(text, summarizer, { earlier, tokens: SUMMARY_TOKENS });
  const details = filesTouched(entries);
  return { summary: [summary, ...listFiles(details, SUMMARY_TOKENS)].join("\n\n"), details };
}

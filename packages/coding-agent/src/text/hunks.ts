import { sharedEnds } from "./lines.js";

/** Comparing takes time in the square of the lines that differ. Past this, a coarser answer does. */
const MAX_DIFFERING_LINES = 1000;

/** The old lines from `oldStart` up to `oldEnd` became the new lines from `newStart` up to `newEnd`. */
export interface Hunk {
  oldStart: number;
  oldEnd: number;
  newStart: number;
  newEnd: number;
}

/** The runs of lines that differ, in order. */
export async function findHunks(before: string[], after: string[]): Promise<Hunk[]> {
  const { head, tail } = sharedEnds(before, after);
  const whole = { oldStart: head, oldEnd: before.length - tail, newStart: head, newEnd: after.length - tail };
  const [removed, added] = [before.slice(head, whole.oldEnd), after.slice(head, whole.newEnd)];
  if (removed.length + added.length === 0) return [];
  const present = new Set(removed);
  if (!added.some((line) => present.has(line))) return [whole];

  const { diffArrays } = await import("diff");
  const parts = diffArrays(removed, added, { maxEditLength: MAX_DIFFERING_LINES }) ?? inStep(removed, added);
  const hunks: Hunk[] = [];
  let [oldAt, newAt] = [head, head];
  for (const part of parts) {
    const [oldStart, newStart] = [oldAt, newAt];
    if (!part.added) oldAt += part.count;
    if (!part.removed) newAt += part.count;
    if (!part.added && !part.removed) continue;
    const last = hunks.at(-1);
    if (last?.oldEnd === oldStart && last.newEnd === newStart) Object.assign(last, { oldEnd: oldAt, newEnd: newAt });
    else hunks.push({ oldStart, oldEnd: oldAt, newStart, newEnd: newAt });
  }
  return hunks;
}

/** Compares each line only with the one in the same place, which is exact for a rename all over a file. */
function* inStep(before: string[], after: string[]): Iterable<{ count: number; added?: boolean; removed?: boolean }> {
  for (let at = 0; at < Math.max(before.length, after.length); at++) {
    if (before[at] === after[at]) yield { count: 1 };
    else {
      if (at < before.length) yield { count: 1, removed: true };
      if (at < after.length) yield { count: 1, added: true };
    }
  }
}

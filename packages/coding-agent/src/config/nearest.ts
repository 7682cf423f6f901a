const MAX_COMPARED = 200;

/** The candidates that `word` may be a slip for, best first. Empty when none is close. */
export function nearest(word: string, candidates: Iterable<string>, limit = 3): string[] {
  const typed = word.slice(0, MAX_COMPARED).toLowerCase();
  const tolerance = Math.max(1, Math.floor(typed.length / 3));
  return [...new Set(candidates)]
    .map((candidate) => {
      const known = candidate.slice(0, MAX_COMPARED).toLowerCase();
      const edits = distance(typed, known);
      return { candidate, edits, close: edits <= tolerance || (typed.length > 2 && known.includes(typed)) };
    })
    .filter(({ close }) => close)
    .sort((a, b) => a.edits - b.edits)
    .slice(0, limit)
    .map(({ candidate }) => candidate);
}

/** `Did you mean a or b? ` with its trailing space, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>, limit?: number): string {
  const names = nearest(word, candidates, limit);
  return names.length > 0 ? `Did you mean ${names.join(" or ")}? ` : "";
}

/** The number of insertions, deletions, changes and swaps of neighbours that turn `a` into `b`. */
function distance(a: string, b: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, column) => column);
  const cell = (row: number[], column: number): number => row[column] ?? Number.POSITIVE_INFINITY;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const change = cell(previous, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? cell(twoBack, j - 2) + 1 : change;
      row.push(Math.min(cell(previous, j) + 1, cell(row, j - 1) + 1, change, swap));
    }
    twoBack = previous;
    previous = row;
  }
  return cell(previous, b.length);
}

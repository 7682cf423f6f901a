import { headOf, numbered, splitLines, withoutLineEnd } from "./lines.js";

const MAX_SHOWN = 20;
const MAX_LINE_LENGTH = 300;
const MAX_PROBES = 8;

/** The numbered lines of `text` that are most like `wanted`, or undefined if none is like it at all. */
export function nearestLines(text: string, wanted: string): string | undefined {
  const lines = splitLines(text);
  const sought = splitLines(wanted);
  const probes = sought
    .map((line, index) => ({ index, pairs: new Set(pairsOf(line)) }))
    .sort((a, b) => b.pairs.size - a.pairs.size)
    .slice(0, lines.length > 50_000 ? 1 : MAX_PROBES);

  // Each line votes for the place where `wanted` would start if it were one of the probes.
  const votes = new Float32Array(lines.length);
  lines.forEach((line, number) => {
    const pairs = pairsOf(line);
    for (const probe of probes) {
      const likeness = (2 * pairs.filter((pair) => probe.pairs.has(pair)).length) / (pairs.length + probe.pairs.size);
      const start = Math.max(0, number - probe.index);
      if (likeness > 0.3) votes[start] = (votes[start] ?? 0) + likeness ** 2;
    }
  });
  const most = votes.reduce((a, b) => Math.max(a, b), 0);
  if (most === 0) return undefined;

  const first = Math.max(0, votes.indexOf(most) - 1);
  return lines
    .slice(first, first + Math.min(sought.length + 2, MAX_SHOWN))
    .map((line, index) => numbered(first + index + 1, headOf(withoutLineEnd(line), MAX_LINE_LENGTH)))
    .join("\n");
}

/** The distinct pairs of neighbouring characters. */
function pairsOf(line: string): number[] {
  const text = line.trim();
  const pairs = new Set<number>();
  for (let at = 1; at < Math.min(text.length, MAX_LINE_LENGTH); at++) {
    pairs.add((text.charCodeAt(at - 1) << 16) | text.charCodeAt(at));
  }
  return [...pairs];
}

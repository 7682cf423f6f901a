/** The most that one result of a file tool shows. */
export const MAX_LINES = 2000;
export const MAX_BYTES = 50 * 1024;

/** The leading lines that fit in `maxBytes` once they are joined. */
export function linesThatFit(lines: Iterable<string>, maxBytes: number = MAX_BYTES): string[] {
  const kept: string[] = [];
  let room = maxBytes;
  for (const line of lines) {
    room -= Buffer.byteLength(line) + 1;
    if (room < 0 || kept.length === MAX_LINES) break;
    kept.push(line);
  }
  return kept;
}

export function formatSize(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log2(bytes || 1) / 10));
  if (power === 0) return counted(bytes, "byte");
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${"KMG"[power - 1]}B`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Notes follow the text in brackets, so the model can't take them for part of it. */
export function withNotes(text: string, notes: string[]): string {
  return notes.length === 0 ? text : `${text}\n\n${notes.map((note) => `[${note}]`).join("\n")}`;
}

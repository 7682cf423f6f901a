// Reads go through one reused buffer, so that a list of thousands or a file of 100 MB allocates next to nothing.
import { readSync } from "node:fs";
import { LINE_FEED } from "../jsonl/lines.js";

export const BLOCK_BYTES = 1 << 20;

let shared: Buffer | undefined;

/** The bytes of a file from `start` to `end`, or to its end. They are valid only until the next read. */
export function readRange(fd: number, start: number, end: number): Buffer {
  const length = end - start;
  shared ??= Buffer.allocUnsafe(BLOCK_BYTES);
  const bytes = length > BLOCK_BYTES ? Buffer.allocUnsafe(length) : shared;
  let filled = 0;
  while (filled < length) {
    const count = readSync(fd, bytes, filled, length - filled, start + filled);
    if (count === 0) break;
    filled += count;
  }
  return bytes.subarray(0, filled);
}

/** A range in blocks of whole lines, each valid until the next. Only the last may end in the middle of a line. */
export function* readBlocks(fd: number, start: number, end: number): Generator<Buffer> {
  for (let at = start, length = BLOCK_BYTES; ; ) {
    const bytes = readRange(fd, at, Math.min(at + length, end));
    if (bytes.length < length) {
      yield bytes;
      return;
    }
    const whole = bytes.lastIndexOf(LINE_FEED) + 1;
    if (whole > 0) yield bytes.subarray(0, whole);
    at += whole;
    length = whole > 0 ? BLOCK_BYTES : length * 2;
  }
}

import { isAscii, isUtf8 } from "node:buffer";
import { decodeText } from "../../../text/decode.js";

export const LINE_FEED = 0x0a;
const PIECE_LENGTH = 1 << 20;

/** Each line's bytes, without its line feed. The last is empty if the text ends in one. */
export function* linesOf(bytes: Buffer): Generator<Buffer> {
  for (let start = 0; start <= bytes.length; ) {
    const found = bytes.indexOf(LINE_FEED, start);
    const end = found < 0 ? bytes.length : found;
    yield bytes.subarray(start, end);
    start = end + 1;
  }
}

/** Decoded one by one, so that a bad byte in one line can't change how the others are read. */
export function lineText(line: Buffer): string {
  if (isAscii(line)) return line.toString("latin1").trim();
  // `trim` also drops a byte-order mark.
  return (isUtf8(line) ? line.toString() : decodeText(line).text).trim();
}

/** Whether a session was saved as UTF-16 or UTF-32, where its opening brace comes with a zero byte. */
export function isWide(bytes: Buffer): boolean {
  return bytes.subarray(0, 4).includes(0);
}

export function asUtf8(bytes: Buffer): Buffer {
  return isWide(bytes) ? Buffer.from(decodeText(bytes).text) : bytes;
}

/** One line for each value, in pieces that stay far below the longest possible string. */
export function* toJsonLines(values: Iterable<object>): Generator<string> {
  let piece = "";
  for (const value of values) {
    piece += `${JSON.stringify(value)}\n`;
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  if (piece) yield piece;
}

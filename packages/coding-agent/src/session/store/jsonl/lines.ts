import { isUtf8 } from "node:buffer";
import { decodeText } from "../../../text/decode.js";

export const LINE_FEED = 0x0a;
const PIECE_LENGTH = 1 << 20;

/**
 * Each line's text, trimmed of space and of a byte-order mark. Every block but the last ends in a line feed,
 * and the last line is empty if that one does too.
 */
export function* linesOf(blocks: Iterable<Buffer>, onGuess?: () => void): Generator<string> {
  let last = "";
  for (const block of blocks) {
    let start = 0;
    for (let end = block.indexOf(LINE_FEED); end >= 0; end = block.indexOf(LINE_FEED, start)) {
      yield lineText(block, start, end, onGuess);
      start = end + 1;
    }
    last = lineText(block, start, block.length, onGuess);
  }
  yield last;
}

/** Lines are decoded one by one, so that a bad byte in one can't change how the others are read. */
export function lineText(bytes: Buffer, start = 0, end = bytes.length, onGuess?: () => void): string {
  const text = bytes.toString("utf8", start, end);
  if (!text.includes("\ufffd") || isUtf8(bytes.subarray(start, end))) return text.trim();
  onGuess?.();
  return decodeText(bytes.subarray(start, end)).text.trim();
}

/** Whether a session was saved as UTF-16 or UTF-32, where its opening brace comes with a zero byte. */
export function isWide(bytes: Buffer): boolean {
  return bytes[0] === 0 || bytes[1] === 0 || bytes[2] === 0 || bytes[3] === 0;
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

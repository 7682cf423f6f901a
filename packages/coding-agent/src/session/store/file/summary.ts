// A list must not read large files. Their writer keeps a small summary beside them, which is only ever a cache.
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { PRIVATE_FILE } from "../../../storage/private-file.js";
import { asUtf8, LINE_FEED, lineText } from "../jsonl/lines.js";
import { parseEntry, parseObject } from "../jsonl/records.js";
import { EMPTY_SUMMARY, PREVIEW_LENGTH, preview, type Summary, summaryAfter } from "../listing.js";
import { readBlocks, readRange } from "./bytes.js";
import { companionsOf } from "./layout.js";

/** A file up to this size is always read whole, and needs no saved summary. */
export const SMALL_FILE_BYTES = 16 << 10;
/** How far in to look for the first message. pi puts its system prompt and tools before it. */
const OPENING_BYTES = [32 << 10, 128 << 10];
const ANY_TYPE = Buffer.from('{"type":"');
const MESSAGE = Buffer.from('{"type":"message"');
const NAME = Buffer.from('{"type":"session_info"');
const CLOSING_BRACE = 0x7d;
const TEXT_OF_CUT_MESSAGE = new RegExp(
  String.raw`"role":"user".*?"(?:text|content)":("(?:[^"\\]|\\[^u]|\\u[\da-f]{4}){1,${PREVIEW_LENGTH}})`,
  "i",
);

interface SavedSummary {
  summary: Summary;
  /** How much of the file it covers. */
  bytes: number;
}

/** Summarises a file from its saved summary and about `allowance` bytes: what is new, or else its two ends. */
export function readSummary(path: string, fd: number, size: number, allowance: number): Summary {
  const { bytes, summary: saved } = savedSummary(path, size);
  if (bytes === size) return saved;
  if (size - bytes <= allowance) return scan(saved, readRange(fd, bytes, size));

  const tailStart = size - Math.floor(allowance / 4);
  const headLength = allowance - (size - tailStart);
  let summary = saved;
  for (const length of [headLength, ...OPENING_BYTES]) {
    if (length < headLength) continue;
    const head = readRange(fd, bytes, Math.min(bytes + length, tailStart));
    summary = scan(saved, head);
    summary.firstMessage ||= textOfCutMessage(head);
    if (summary.firstMessage) break;
  }
  const tail = readRange(fd, tailStart, size);
  return { ...scan(summary, tail.subarray(tail.indexOf(LINE_FEED) + 1)), partial: true };
}

/** Brings the saved summary up to date, reading only what was added since. */
export function saveSummary(path: string, fd: number, size: number): void {
  if (size <= SMALL_FILE_BYTES) return;
  const { bytes, summary: saved } = savedSummary(path, size);
  if (bytes === size) return;
  const next: SavedSummary = { summary: saved, bytes: size };
  for (const block of readBlocks(fd, bytes, size)) next.summary = scan(next.summary, block);
  writeFileSync(companionsOf(path).summary, JSON.stringify(next), { mode: PRIVATE_FILE });
}

export function forgetSummary(path: string): void {
  rmSync(companionsOf(path).summary, { force: true });
}

function savedSummary(path: string, size: number): SavedSummary {
  const file = companionsOf(path).summary;
  const saved = size > SMALL_FILE_BYTES && existsSync(file) ? parseObject(readFileSync(file, "utf8")) : undefined;
  const fits = typeof saved?.bytes === "number" && saved.bytes <= size && saved.summary;
  return fits ? (saved as unknown as SavedSummary) : { summary: EMPTY_SUMMARY, bytes: 0 };
}

/** Adds the lines in `bytes` to a summary. Most are known by their first characters, and never parsed. */
function scan(before: Summary, saved: Buffer): Summary {
  const bytes = asUtf8(saved);
  let summary = { ...before };
  for (let start = 0, end = 0; start < bytes.length; start = end + 1) {
    end = bytes.indexOf(LINE_FEED, start);
    if (end < 0) end = bytes.length;
    const isMessage = startsAs(MESSAGE, bytes, start);
    if (isMessage && summary.firstMessage) {
      if (end < bytes.length || bytes[end - 1] === CLOSING_BRACE) summary.messageCount++;
    } else if (isMessage || !startsAs(ANY_TYPE, bytes, start) || startsAs(NAME, bytes, start)) {
      const entry = parseEntry(lineText(bytes, start, end));
      if (entry) summary = summaryAfter(summary, entry);
    }
  }
  return summary;
}

function startsAs(prefix: Buffer, bytes: Buffer, start: number): boolean {
  for (let at = 0; at < prefix.length; at++) if (bytes[start + at] !== prefix[at]) return false;
  return true;
}

/** The start of a user message too long to have been read to its end, such as one with an image. */
function textOfCutMessage(head: Buffer): string {
  const start = TEXT_OF_CUT_MESSAGE.exec(head.toString("utf8", head.lastIndexOf(LINE_FEED) + 1))?.[1];
  return preview(String(parseObject(`{"text":${start}"}`)?.text ?? ""));
}

// What is done to a session file before anything is added to it. The caller holds the lock.
import { appendFileSync, chmodSync, copyFileSync, ftruncateSync, writeFileSync } from "node:fs";
import type { Notice } from "../../../errors.js";
import { PRIVATE_FILE, writePrivateFile } from "../../../storage/private-file.js";
import { SESSION_VERSION } from "../../tree/entries.js";
import { isWide, LINE_FEED, lineText, toJsonLines } from "../jsonl/lines.js";
import { supported } from "../jsonl/parse.js";
import { parseObject, rescueEntry } from "../jsonl/records.js";
import { readRange } from "./bytes.js";
import { companionsOf } from "./layout.js";
import { readHeader, readSessionFile, withFile } from "./read.js";
import { forgetSummary } from "./summary.js";

const STEP_BYTES = 1 << 16;

/** Rewrites a file of an older version or a wide encoding, keeping the original beside it. Refuses a newer one. */
export function upgrade(path: string): Notice[] {
  const isCurrent = (fd: number): boolean =>
    supported(readHeader(fd), path).version === SESSION_VERSION && !isWide(readRange(fd, 0, 4));
  if (withFile(path, isCurrent)) return [];
  const { header, entries, notices } = readSessionFile(path);
  const { original } = companionsOf(path);
  copyFileSync(path, original);
  chmodSync(original, PRIVATE_FILE);
  forgetSummary(path);
  writePrivateFile(path, toJsonLines([header, ...entries]));
  const message = `Session ${path}: saved in the current format. The original is ${original}.`;
  return [...notices, { severity: "info", message }];
}

/** Makes the file end in a whole line. A torn one moves to a file of its own. */
export function mendEnd(path: string, fd: number, size: number): Notice[] {
  if (size === 0 || readRange(fd, size - 1, size)[0] === LINE_FEED) return [];
  const start = lastLineStart(fd, size);
  const line = readRange(fd, start, size);
  const text = lineText(line);
  if (!text || parseObject(text) || rescueEntry(text)) {
    writeFileSync(fd, "\n");
    return [];
  }
  const { torn } = companionsOf(path);
  appendFileSync(torn, Buffer.concat([line, Buffer.of(LINE_FEED)]), { mode: PRIVATE_FILE });
  ftruncateSync(fd, start);
  return [{ severity: "warning", message: `Session ${path}: its last line was torn, and is set aside in ${torn}.` }];
}

function lastLineStart(fd: number, size: number): number {
  for (let end = size; end > 0; end -= STEP_BYTES) {
    const start = Math.max(0, end - STEP_BYTES);
    const found = readRange(fd, start, end).lastIndexOf(LINE_FEED);
    if (found >= 0) return start + found + 1;
  }
  return 0;
}

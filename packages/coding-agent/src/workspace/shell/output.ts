import { stripVTControlCharacters } from "node:util";
import { SpillFile } from "./spill-file.js";
import type { TempFolder } from "./temp-folder.js";

const MAX_LINES = 2000;
const MAX_BYTES = 50 * 1024;
const NEWLINE = 0x0a;

export interface Excerpt {
  text: string;
  /** How many bytes before `text` were left out. */
  skipped: number;
  /** Where the next excerpt starts. */
  end: number;
}

/** A command's output in flat memory: the end is kept here, and the start in a file once there is too much. */
export class Output {
  /** Bytes so far. */
  size = 0;
  readonly #temp: TempFolder;
  readonly #chunks: Uint8Array[] = [];
  #held = 0;
  #spill: SpillFile | undefined;
  #closed = false;

  constructor(temp: TempFolder) {
    this.#temp = temp;
  }

  append(data: Uint8Array | string): void {
    if (this.#closed) return;
    const bytes = typeof data === "string" ? Buffer.from(data) : data;
    this.#spill?.write(bytes);
    this.#chunks.push(bytes);
    this.#held += bytes.length;
    this.size += bytes.length;
    if (this.#held <= MAX_BYTES) return;
    this.save();
    while (this.#held - (this.#chunks[0]?.length ?? 0) > MAX_BYTES) this.#held -= this.#chunks.shift()?.length ?? 0;
  }

  /** What was written from byte `from` on, or the last 2,000 lines or 50 KB of that. */
  since(from: number): Excerpt {
    const held = Buffer.concat(this.#chunks);
    const offset = this.size - held.length;
    const end = this.#closed ? held.length : wholeCharactersEnd(held);
    const start = tailStart(held.subarray(0, end), Math.max(0, from - offset));
    return { text: held.toString("utf8", start, end), skipped: offset + start - from, end: offset + end };
  }

  /** The file that holds the output from its first byte. */
  save(): Pick<SpillFile, "path" | "size"> {
    if (!this.#spill) {
      this.#spill = new SpillFile(this.#temp);
      this.#spill.write(Buffer.concat(this.#chunks));
      if (this.#closed) this.#spill.close();
    }
    return this.#spill;
  }

  close(): void {
    this.#closed = true;
    this.#spill?.close();
  }
}

/** Output as text to read: no colours, no control characters, and a line for each state of a progress bar. */
export function plainText(text: string): string {
  return stripVTControlCharacters(text)
    .replace(/\r\n?/g, "\n")
    .replace(/[^\P{Cc}\n\t]/gu, "");
}

function tailStart(bytes: Buffer, earliest: number): number {
  const limit = Math.max(earliest, bytes.length - MAX_BYTES);
  let start = bytes.length;
  for (let lines = 0; lines < MAX_LINES && start > limit; lines++) {
    const lineStart = Math.max(earliest, start < 2 ? 0 : bytes.lastIndexOf(NEWLINE, start - 2) + 1);
    // Whole lines only, unless that would throw away most of what there is room for.
    if (lineStart < limit) return start - limit > MAX_BYTES / 2 ? characterStart(bytes, limit) : start;
    start = lineStart;
  }
  return start;
}

function characterStart(bytes: Buffer, index: number): number {
  let start = index;
  while (start < index + 3 && (bytes[start] ?? 0) >> 6 === 0b10) start++;
  return start;
}

/** Holds back a UTF-8 character of which only a part has arrived. */
function wholeCharactersEnd(bytes: Buffer): number {
  for (let back = 1; back <= 3; back++) {
    const leadingOnes = Math.clz32(~((bytes[bytes.length - back] ?? 0) << 24));
    if (leadingOnes !== 1) return leadingOnes > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

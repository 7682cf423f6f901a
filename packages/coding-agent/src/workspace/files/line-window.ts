import { decodeAs, encodeAs } from "../../text/codec.js";
import { decodeText } from "../../text/decode.js";
import { MAX_BYTES } from "../../text/truncate.js";
import type { FileSystem } from "./file-system.js";

const CHUNK_BYTES = 1024 * 1024;
/** More than one result shows, even at four bytes for each character. */
const WINDOW_BYTES = 5 * MAX_BYTES;

/** The text of a large file from a 1-based line on, and how many lines precede it. Memory stays flat. */
export async function readFromLine(
  disk: FileSystem,
  path: string,
  head: Buffer,
  line: number,
  signal: AbortSignal | undefined,
): Promise<{ text: string; skipped: number }> {
  const { text: start, encoding } = decodeText(head);
  const lineEnd = encodeAs(encoding.name, start.includes("\n") || !start.includes("\r") ? "\n" : "\r");
  const needle = lineEnd.length === 1 ? (lineEnd[0] as number) : lineEnd;
  // A host hands over the whole file at every read.
  const chunkBytes = disk.local ? CHUNK_BYTES : Number.POSITIVE_INFINITY;
  let [position, skipped, lineStart] = [encoding.markLength, 0, encoding.markLength];

  while (skipped < line - 1) {
    signal?.throwIfAborted();
    const chunk = await disk.read(path, chunkBytes, position);
    if (!chunk?.length) return { text: "", skipped: skipped + (position > lineStart ? 1 : 0) };
    for (let at = chunk.indexOf(needle); at !== -1 && skipped < line - 1; at = chunk.indexOf(needle, at + 1)) {
      // In UTF-16, the halves of two other characters can look like a line end.
      if (at % lineEnd.length !== 0) continue;
      skipped++;
      lineStart = position + at + lineEnd.length;
    }
    position += chunk.length;
  }

  const window = (await disk.read(path, WINDOW_BYTES, lineStart)) ?? Buffer.alloc(0);
  if (encoding.markLength > 0 || lineEnd.length > 1) return { text: decodeAs(encoding.name, window), skipped };
  // A start in plain ASCII says nothing of the code page further on.
  return { text: decodeText(window).text, skipped };
}

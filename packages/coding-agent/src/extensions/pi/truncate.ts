import { headOf } from "../../text/lines.js";
import { MAX_BYTES, MAX_LINES } from "../../text/truncate.js";

interface Limits {
  maxLines?: number;
  maxBytes?: number;
}

interface Truncation extends Required<Limits> {
  content: string;
  truncated: boolean;
  truncatedBy: "lines" | "bytes" | null;
  totalLines: number;
  totalBytes: number;
  outputLines: number;
  outputBytes: number;
  firstLineExceedsLimit: boolean;
  lastLinePartial: boolean;
}

/** The leading whole lines that fit. */
export function truncateHead(text: string, limits: Limits = {}): Truncation {
  return truncate(text, limits, "head");
}

/** The last whole lines that fit, or else the end of the last one. */
export function truncateTail(text: string, limits: Limits = {}): Truncation {
  return truncate(text, limits, "tail");
}

export function truncateLine(line: string, maxChars = 500): { text: string; wasTruncated: boolean } {
  const wasTruncated = line.length > maxChars;
  return { text: wasTruncated ? `${headOf(line, maxChars)} [cut]` : line, wasTruncated };
}

function truncate(
  text: string,
  { maxLines = MAX_LINES, maxBytes = MAX_BYTES }: Limits,
  end: "head" | "tail",
): Truncation {
  const lines = text.split("\n");
  const fromEnd = (all: string[]): string[] => (end === "head" ? all : all.toReversed());
  const kept: string[] = [];
  let room = maxBytes + 1;
  for (const line of fromEnd(lines).slice(0, maxLines)) {
    room -= Buffer.byteLength(line) + 1;
    if (room < 0) break;
    kept.push(line);
  }
  const truncated = kept.length < lines.length;
  const noLineFits = room < 0 && kept.every((line) => line === "");
  const lastLinePartial = noLineFits && end === "tail";
  const content = lastLinePartial ? lastBytes(text, maxBytes) : fromEnd(kept).join("\n");
  const cause = room < 0 ? "bytes" : "lines";
  return {
    content,
    truncated,
    truncatedBy: truncated ? cause : null,
    totalLines: lines.length,
    totalBytes: Buffer.byteLength(text),
    outputLines: kept.length + Number(lastLinePartial),
    outputBytes: Buffer.byteLength(content),
    firstLineExceedsLimit: noLineFits && end === "head",
    lastLinePartial,
    maxLines,
    maxBytes,
  };
}

function lastBytes(text: string, count: number): string {
  const bytes = Buffer.from(text);
  return bytes.toString("utf8", bytes.length - count).replace(/^\uFFFD+/, "");
}

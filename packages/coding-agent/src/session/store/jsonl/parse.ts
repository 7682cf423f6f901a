import { KedgeError, type Notice } from "../../../errors.js";
import { SESSION_VERSION, type SessionEntry, type SessionHeader } from "../../tree/entries.js";
import type { StoredSession } from "../store.js";
import { Lineage } from "./lineage.js";
import { linesOf } from "./lines.js";
import { parseEntry, parseHeader, rescueEntry } from "./records.js";

const MAX_LINES_NAMED = 10;

type ParsedSession = Pick<StoredSession, "header" | "entries" | "notices">;

/** Reads a session of any version up to ours, as ours. A damaged line costs its own entry and no other. */
export function parseSession(blocks: Iterable<Buffer>, source: string): ParsedSession {
  const lineage = new Lineage();
  const damaged: number[] = [];
  const guessed: number[] = [];
  let header: SessionHeader | undefined;
  let number = 0;
  let position = 0;
  for (const text of linesOf(blocks, () => guessed.push(number + 1))) {
    number++;
    if (!text) continue;
    if (!header) {
      header = supported(parseHeader(text), source);
      continue;
    }
    const entry = parseEntry(text);
    position++;
    if (entry && lineage.add(header.version < 2 ? fromVersion1(entry, position, lineage.lastId) : entry)) continue;
    if (guessed.at(-1) === number) guessed.pop();
    damaged.push(number);
    lineage.lose(text);
    const rescued = rescueEntry(text);
    if (rescued) lineage.add(rescued);
  }
  const torn = damaged.at(-1) === number && damaged.pop();
  const problems = [
    damaged.length > 0 && `skipped what is damaged at ${named(damaged)}. The other entries are intact.`,
    guessed.length > 0 && `guessed the encoding at ${named(guessed)}, which is not UTF-8. Check the text there.`,
    lineage.unexplained > 0 && `${lineage.unexplained} of its entries had no parent, and now follow the entry before.`,
    torn && "skipped its last line, which is torn.",
  ];
  return {
    header: { ...supported(header, source), version: SESSION_VERSION },
    entries: lineage.entries,
    notices: problems.flatMap((problem): Notice | [] =>
      problem ? { severity: "warning", message: `Session ${source}: ${problem}` } : [],
    ),
  };
}

export function supported(header: SessionHeader | undefined, source: string): SessionHeader {
  if (!header) {
    const cure = 'Its first line must be a header, {"type":"session",…}, in a file with one JSON object on each line.';
    throw new KedgeError("storage", `${source} is not a session, or its first line is damaged.`, cure);
  }
  if (header.version <= SESSION_VERSION) return header;
  const explanation = `${source} has session format version ${header.version}, newer than ${SESSION_VERSION}.`;
  throw new KedgeError("storage", explanation, "It was left untouched. Update Kedge to open it.");
}

/** Version 1 is a plain list. Ids come from positions, so every reader gives an entry the same one. */
function fromVersion1(old: SessionEntry, position: number, parentId: string | null): SessionEntry {
  const idAt = (index: number): string => index.toString(16).padStart(8, "0");
  const { firstKeptEntryIndex: kept, ...entry } = old as SessionEntry & { firstKeptEntryIndex?: number };
  return { ...entry, id: idAt(position), parentId, ...(typeof kept === "number" && { firstKeptEntryId: idAt(kept) }) };
}

function named(lines: number[]): string {
  const more = lines.length > MAX_LINES_NAMED ? ` and ${lines.length - MAX_LINES_NAMED} more` : "";
  return `${lines.length > 1 ? "lines" : "line"} ${lines.slice(0, MAX_LINES_NAMED).join(", ")}${more}`;
}

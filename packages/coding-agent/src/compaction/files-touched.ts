import { changesOf } from "@kedge/agent-core/tools/tool";
import type { SessionEntry } from "../session/tree/entries.js";

const MAX_FILES = 500;

/** Each list ends with the most recent. */
export interface FilesTouched {
  readFiles: string[];
  modifiedFiles: string[];
}

/** The files that these entries' tools read and changed, with those that summaries among them carry. */
export function filesTouched(entries: SessionEntry[]): FilesTouched {
  const read: string[] = [];
  const modified: string[] = [];
  for (const entry of entries) {
    if (entry.type === "compaction" || entry.type === "branch_summary") {
      const carried = entry.details as Partial<Record<keyof FilesTouched, unknown>> | undefined;
      read.push(...strings(carried?.readFiles));
      modified.push(...strings(carried?.modifiedFiles));
    } else if (entry.type === "message" && entry.message.role === "toolResult" && !entry.message.isError) {
      const details = entry.message.details as { filePath?: unknown; diff?: unknown } | undefined;
      modified.push(...changesOf(details).map(({ path }) => path));
      (details?.diff === undefined ? read : modified).push(...strings([details?.filePath]));
    }
  }
  const changed = new Set(modified);
  return { readFiles: latest(read.filter((path) => !changed.has(path))), modifiedFiles: latest(modified) };
}

/** The lists as a summary ends with them, each cut to its most recent `maxCharacters`. */
export function listFiles({ readFiles, modifiedFiles }: FilesTouched, maxCharacters: number): string[] {
  return Object.entries({ "read-files": readFiles, "modified-files": modifiedFiles }).flatMap(([tag, paths]) => {
    let length = 0;
    const omitted =
      1 +
      paths.findLastIndex((path) => {
        length += path.length + 1;
        return length > maxCharacters;
      });
    const lines = [...(omitted > 0 ? [`(${omitted} earlier ones are not listed)`] : []), ...paths.slice(omitted)];
    return lines.length > 0 ? `<${tag}>\n${lines.join("\n")}\n</${tag}>` : [];
  });
}

function strings(list: unknown): string[] {
  return Array.isArray(list) ? list.filter((item) => typeof item === "string") : [];
}

function latest(paths: string[]): string[] {
  return [...new Set(paths.toReversed())].slice(0, MAX_FILES).reverse();
}

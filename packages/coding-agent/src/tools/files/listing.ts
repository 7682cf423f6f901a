import { join, relative } from "node:path";
import type { AgentToolResult } from "@kedge/agent-core";
import { textResult } from "@kedge/agent-core/tools/tool";
import { formatSize, linesThatFit, MAX_BYTES, MAX_LINES, withNotes } from "../../text/truncate.js";
import type { FileOperations } from "../../workspace/files/operations.js";
import type { Scope } from "../../workspace/search/search.js";
import type { ToolContext } from "../context.js";
import { notFound, type Place } from "./place.js";

export type FolderOperations = Required<Pick<FileOperations, "stat" | "readdir">> & Partial<FileOperations>;

export interface ListingDetails {
  /** The folder or file that was searched. */
  filePath: string;
  /** Whether there was more to show. */
  truncated: boolean;
}

/** What grep, find and ls may look at from a place: nothing that a read rule or the sandbox keeps from `read`. */
export async function scopeOf(
  place: Place,
  ctx: ToolContext | undefined,
  signal: AbortSignal | undefined,
): Promise<Scope> {
  const { files, path, name } = place;
  const info = await files.stat(path, signal);
  if (!info) throw await notFound(place);
  if (info.kind !== "file" && info.kind !== "folder")
    throw new Error(`${name} is a ${info.kind}, and can't be searched.`);

  // Searches follow no links below their folder, so only that has to be resolved.
  const [hides, real] = [files.hider(), files.disk.realPath(path)];
  const permits = (file: string): boolean => !hides(join(real, relative(path, file))) && ctx?.mayRead?.(file) !== false;
  const roots = ctx?.workspace?.roots ?? [place.cwd];
  return { disk: files.disk, roots, path, isFile: info.kind === "file", permits, signal };
}

export async function folderScopeOf(
  place: Place,
  ctx: ToolContext | undefined,
  signal: AbortSignal | undefined,
): Promise<Scope> {
  const scope = await scopeOf(place, ctx, signal);
  if (scope.isFile) throw new Error(`${place.name} is a file, not a folder.`);
  return scope;
}

interface Listing {
  lines: string[];
  /** What to say when there are none. */
  empty: string;
  /** What to say if the call's limit left some out. */
  limited?: string;
  problems?: string[];
}

export function listingResult(
  { path }: Place,
  { lines, empty, limited, problems = [] }: Listing,
): AgentToolResult<ListingDetails> {
  const shown = linesThatFit(lines);
  const cut =
    shown.length < lines.length ? `Cut at ${MAX_LINES} lines or ${formatSize(MAX_BYTES)}. Ask for less.` : limited;
  const notes = cut ? [cut] : [];
  if (problems.length > 0)
    notes.push(
      `Not everything was searched: ${problems.slice(0, 3).join("; ")}${problems.length > 3 ? "; and more" : ""}.`,
    );
  return textResult(withNotes(lines.length > 0 ? shown.join("\n") : empty, notes), {
    filePath: path,
    truncated: cut !== undefined,
  });
}

/** A name with a line end in it would pass for two results. */
export function oneLine(name: string): string {
  return /[\r\n]/.test(name) ? JSON.stringify(name) : name;
}

import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import { didYouMean } from "../../config/nearest.js";
import { absolutePath, displayPath } from "../../paths.js";
import type { FileOperations } from "../../workspace/files/operations.js";
import { WorkspaceFiles } from "../../workspace/files/workspace-files.js";
import type { ToolContext } from "../context.js";

export interface FileToolOptions<TOperations> {
  /** The host's own file system, in place of the session's. */
  operations?: TOperations;
}

/** Where one call's path leads. */
export interface Place {
  files: WorkspaceFiles;
  cwd: string;
  path: string;
  /** The path as results and titles show it. */
  name: string;
}

export type Locate = (path: string | undefined, ctx: ToolContext | undefined) => Place;

/** Shared by the tools that run outside any session, so that `write` knows what `read` has seen there too. */
let sessionless: WorkspaceFiles | undefined;

export function locator(ownCwd: string | undefined, { operations }: FileToolOptions<Partial<FileOperations>>): Locate {
  return (written, ctx) => {
    const cwd = absolutePath(ownCwd ?? ctx?.cwd ?? ".");
    sessionless ??= new WorkspaceFiles({ cwd: process.cwd() });
    const shared = ctx?.workspace?.files ?? sessionless;
    const files = operations ? shared.using(operations) : shared;
    const named = absolutePath(written ?? ".", cwd);
    const path = files.disk.local ? asSpelledOnDisk(named) : named;
    return { files, cwd, path, name: displayPath(path, cwd) };
  };
}

/** macOS gives files names that a model can see but not type: decomposed accents, a narrow space before "PM". */
function asSpelledOnDisk(path: string): string {
  const twins = [path.normalize("NFD"), path.normalize("NFC"), path.replace(/ (?=[AP]M\b)/g, "\u202f")];
  const twin = twins.find((other) => other !== path && existsSync(other));
  return twin && !existsSync(path) ? twin : path;
}

/** The title and paths of a call on one file, whose path may not have arrived yet. */
export function describeFile(
  verb: string,
  locate: Locate,
  written: string | undefined,
  ctx: ToolContext | undefined,
): { title: string; paths: string[] } {
  if (written === undefined) return { title: verb, paths: [] };
  const { name, path } = locate(written, ctx);
  return { title: `${verb} ${name}`, paths: [path] };
}

export async function notFound({ files, path, name }: Place): Promise<Error> {
  const siblings = await files.disk.list(dirname(path)).catch(() => []);
  const others = siblings
    .slice(0, 2000)
    .map((entry) => entry.name)
    .filter((other) => other !== basename(path));
  return new Error(`No such file or folder: ${name}. ${didYouMean(basename(path), others)}`.trimEnd());
}

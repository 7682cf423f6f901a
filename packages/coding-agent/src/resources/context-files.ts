import { join } from "node:path";
import { foldersUpFrom } from "../config/agent-dir.js";
import { isInside, realPath } from "../paths.js";
import { Discovery, type Place } from "./discovery.js";

const NAMES = ["AGENTS.md", "CLAUDE.md"];

/** Standing instructions that go into the system prompt. */
export interface ContextFile {
  path: string;
  content: string;
}

/** The user's AGENTS.md, then that of each folder from the root down to `cwd`. A folder without one may have a CLAUDE.md. */
export function discoverContextFiles(cwd?: string, agentDir?: string): ContextFile[] {
  return findContextFiles(new Discovery(cwd, agentDir));
}

export function findContextFiles(discovery: Discovery): ContextFile[] {
  const { cwd, agentDir, projectRoot } = discovery;
  const above = foldersUpFrom(cwd).map((folder) =>
    discovery.inProject(folder, isInside(projectRoot, folder) ? projectRoot : folder),
  );
  const folders: Place[] = [{ path: agentDir, source: "user" }, ...above.reverse()];
  const files = new Map<string, ContextFile>();
  for (const folder of folders) {
    const file = contextFileIn(discovery, folder);
    if (file) files.set(realPath(file.path), file);
  }
  return [...files.values()];
}

function contextFileIn(discovery: Discovery, folder: Place): ContextFile | undefined {
  for (const name of NAMES.flatMap(spellings)) {
    const path = join(folder.path, name);
    const content = discovery.read({ ...folder, path });
    if (content?.trim()) return { path, content };
  }
  return undefined;
}

/** What macOS and Windows would find under this name must work on Linux too. Listing every folder above would be slow. */
function spellings(name: string): string[] {
  const lower = name.toLowerCase();
  return [name, name.toUpperCase(), lower, name.charAt(0) + lower.slice(1)];
}

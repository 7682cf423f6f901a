import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { errorMessage } from "@kedge/agent-core/waiting";
import { getAgentDir } from "../config/agent-dir.js";
import { readJsonFile } from "../config/json-file.js";
import { readSettingsFile, separateProjectDir, settingsPath } from "../config/settings-file.js";
import { splitUntrusted } from "../config/settings-untrusted.js";
import { untrustedNotice } from "../config/trust.js";
import { KedgeError } from "../errors.js";
import { absolutePath, displayPath, isFolder, realPath } from "../paths.js";
import type { Discovery } from "./discovery.js";
import { listFolder } from "./folders.js";

const FOLDERS = ["extensions", "hooks", "tools"];
const SCRIPT = /(?<!\.(d|test|spec))\.[cm]?[jt]s$/;
const INDEXES = ["index.ts", "index.js", "index.mts", "index.mjs"];
const MAX_NAMED = 10;

/** The files to load for a path: a script, a folder that is one extension, or a folder of extensions. */
export function findExtensionFiles(path: string): string[] {
  if (!existsSync(path)) throw new KedgeError("config", `There is no extension at ${path}.`, "Check the path.");
  return isFolder(path) ? (entryPoints(path) ?? extensionsIn(path)) : [path];
}

/**
 * The extension files in the user's folders and settings, and in the project's if it is trusted.
 * What was left out is added to the discovery's notices.
 */
export function findUsualExtensions(discovery: Discovery): string[] {
  const { agentDir, projectDir, settings, trusted, cwd } = discovery;
  const orReport = (path: string, find: (path: string) => string[]): string[] => {
    try {
      return find(path);
    } catch (error) {
      discovery.notices.push({ severity: "error", message: errorMessage(error) });
      return [];
    }
  };
  const within = (dir: string): string[] => FOLDERS.flatMap((name) => orReport(join(dir, name), extensionsIn));

  const projects = projectDir ? within(projectDir) : [];
  if (!trusted && projects.length > 0) discovery.notices.push(untrustedNotice(cwd, listing(projects, cwd)));
  const named = settings.get().extensions ?? [];
  return distinctFiles([
    ...within(agentDir),
    ...(trusted ? projects : []),
    ...named.flatMap((path) => orReport(absolutePath(path, cwd), findExtensionFiles)),
  ]);
}

/** What in this folder applies only once it is trusted: its extension files, and keys of its settings. */
export function needsTrust(cwd: string, agentDir: string = getAgentDir()): string[] {
  const root = absolutePath(cwd);
  const dir = separateProjectDir(root, absolutePath(agentDir));
  if (!dir) return [];
  const user = readSettingsFile(settingsPath(absolutePath(agentDir)), []);
  const { withheld } = splitUntrusted(readSettingsFile(settingsPath(dir), []), user);
  return [
    ...FOLDERS.flatMap((name) => extensionsIn(join(dir, name))).map((file) => displayPath(file, root)),
    ...withheld.map((key) => `${key} in ${displayPath(settingsPath(dir), root)}`),
  ];
}

/** Each file once, however many links and settings lead to it. */
export function distinctFiles(paths: string[]): string[] {
  return [...new Map(paths.map((path) => [realPath(path), path])).values()];
}

function extensionsIn(folder: string, inSubfolder = entryPoints): string[] {
  if (!isFolder(folder)) return [];
  return listFolder(folder).flatMap(({ name, path, isFolder }) => {
    if (isFolder) return inSubfolder(path) ?? [];
    return SCRIPT.test(name) ? path : [];
  });
}

/** The scripts that a folder's package.json lists under `pi.extensions`, or else its index. */
function entryPoints(folder: string): string[] | undefined {
  const manifest = readJsonFile(join(folder, "package.json"))?.value as { pi?: { extensions?: unknown } } | undefined;
  const listed = manifest?.pi?.extensions;
  if (!Array.isArray(listed)) return indexOf(folder);
  return listed.flatMap((entry) => {
    const path = resolve(folder, String(entry));
    return isFolder(path) ? (indexOf(path) ?? extensionsIn(path, indexOf)) : path;
  });
}

function indexOf(folder: string): string[] | undefined {
  const index = INDEXES.map((name) => join(folder, name)).find(existsSync);
  return index === undefined ? undefined : [index];
}

function listing(files: string[], cwd: string): string {
  const more = files.length > MAX_NAMED ? ` and ${files.length - MAX_NAMED} more` : "";
  return (
    files
      .slice(0, MAX_NAMED)
      .map((file) => displayPath(file, cwd))
      .join(", ") + more
  );
}

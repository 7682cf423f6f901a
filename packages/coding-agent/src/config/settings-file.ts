import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Notice } from "../errors.js";
import { absolutePath, realPath } from "../paths.js";
import { projectDir } from "./agent-dir.js";
import { type JsonDocument, readJsonFile } from "./json-file.js";
import { conform } from "./schema.js";
import type { Settings } from "./settings.js";
import { IGNORED_KEYS, SETTINGS_SCHEMA } from "./settings-schema.js";

/** A file's settings; none if it does not exist. Paths of resources count from the file's folder, as in pi. */
export function readSettingsFile(path: string, notices: Notice[]): Settings {
  const document = readJsonFile(path, notices);
  return document ? withAbsolutePaths(checkSettings(document, notices), dirname(path)) : {};
}

export function checkSettings(document: JsonDocument, notices: Notice[]): Settings {
  const settings = conform<Settings>(SETTINGS_SCHEMA, document, notices);
  return Object.fromEntries(Object.entries(settings).filter(([key]) => !IGNORED_KEYS.includes(key)));
}

/** The project's folder, if it has one. The user's own does not count, though it is that for an agent started at home. */
export function separateProjectDir(cwd: string, agentDir: string): string | undefined {
  const dir = projectDir(cwd);
  return existsSync(dir) && realPath(dir) !== realPath(agentDir) ? dir : undefined;
}

export function settingsPath(dir: string): string {
  return join(dir, "settings.json");
}

function withAbsolutePaths(settings: Settings, dir: string): Settings {
  const { extensions, prompts, skills } = settings;
  const resolve = (paths: string[]): string[] => paths.map((path) => absolutePath(path, dir));
  if (extensions) settings.extensions = resolve(extensions);
  if (prompts) settings.prompts = resolve(prompts);
  if (Array.isArray(skills)) settings.skills = resolve(skills);
  else if (skills?.customDirectories) skills.customDirectories = resolve(skills.customDirectories);
  return settings;
}

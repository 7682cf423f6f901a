import { homedir } from "node:os";
import { basename, dirname, join, parse } from "node:path";
import { foldersUpFrom } from "../config/agent-dir.js";
import { matchesGlob } from "../config/glob.js";
import { type SkillsSettings, skillsSettings } from "../config/settings.js";
import { isInside } from "../paths.js";
import { Discovery, type Place } from "./discovery.js";
import { type Entry, findFiles, isMarkdown } from "./folders.js";
import type { Markdown } from "./front-matter.js";
import { commandName, loadNamed, oneLine } from "./markdown-files.js";

const MAX_NAME_LENGTH = 64;
const MAX_DESCRIPTION_LENGTH = 1024;
const SKILL_FILE = /^skill\.md$/i;

/** Instructions for one kind of task. The model sees the name and description, and reads the file when it needs it. */
export interface Skill {
  name: string;
  description: string;
  filePath: string;
  /** The folder that the skill's relative paths count from. */
  baseDir: string;
  /** "user", "project" or "path" for a discovered skill. */
  source?: string;
  /** Keeps it out of the system prompt, so that only `/skill:name` brings it in. */
  disableModelInvocation?: boolean;
}

/** The project's skills and the user's. `settings` is laid over the `skills` key of their settings files. */
export function discoverSkills(cwd?: string, agentDir?: string, settings?: SkillsSettings): Skill[] {
  return findSkills(new Discovery(cwd, agentDir), [], settings);
}

/** The skills at `paths`, then those in the usual places. */
export function findSkills(discovery: Discovery, paths: string[] = [], overrides: SkillsSettings = {}): Skill[] {
  const settings = { ...skillsSettings(discovery.settings.get()), ...overrides };
  const { enabled = true, ignoredSkills = [], includeSkills = [] } = settings;
  const named = discovery.named(paths);
  const places = enabled ? [...named, ...usualPlaces(discovery, settings)] : named;
  const files = places.flatMap((place) => findFiles(discovery, place, chooseSkillFiles));
  return loadNamed(discovery, files, (file, markdown) => toSkill(discovery, file, markdown)).filter(({ name }) => {
    const fits = (pattern: string): boolean => matchesGlob(name, pattern);
    return !ignoredSkills.some(fits) && (includeSkills.length === 0 || includeSkills.some(fits));
  });
}

/** What the model may read without asking: a skill's own folder, or just the file of one that has none. */
export function skillPaths(skills: readonly Skill[]): string[] {
  return skills.map(({ filePath, baseDir }) => (SKILL_FILE.test(basename(filePath)) ? baseDir : filePath));
}

function usualPlaces(discovery: Discovery, { customDirectories }: SkillsSettings): Place[] {
  const shared = (folder: string): string => join(folder, ".agents", "skills");
  const projectFolders = foldersUpFrom(discovery.cwd).filter(
    (folder) => isInside(discovery.projectRoot, folder) && folder !== homedir(),
  );
  const places: Place[] = [
    ...discovery.standard("skills"),
    ...projectFolders.map((folder) => discovery.inProject(shared(folder))),
    { path: shared(homedir()), source: "user" },
    ...discovery.named(customDirectories, skillsSettings(discovery.settings.getProjectSettings()).customDirectories),
  ];
  return places.sort((a, b) => Number(b.source === "project") - Number(a.source === "project"));
}

/** A folder with a SKILL.md is one skill, whatever else it holds. At the top, any Markdown file is one too. */
function chooseSkillFiles(entries: Entry[], depth: number): Entry[] {
  const own = entries.find((entry) => !entry.isFolder && SKILL_FILE.test(entry.name));
  if (own) return [own];
  return entries.filter(
    (entry) => entry.isFolder || (depth === 0 && isMarkdown(entry) && !/^readme\./i.test(entry.name)),
  );
}

function toSkill(discovery: Discovery, { path, source }: Place, { fields }: Markdown): Skill | undefined {
  const description = fields.get("description");
  if (!description) {
    discovery.warn(`${path} was skipped: a skill needs a "description:" line between two "---" lines at its top.`);
    return undefined;
  }
  const baseDir = dirname(path);
  const name = fields.get("name") ?? (SKILL_FILE.test(basename(path)) ? basename(baseDir) : parse(path).name);
  return {
    name: commandName(oneLine(name, MAX_NAME_LENGTH)),
    description: oneLine(description, MAX_DESCRIPTION_LENGTH),
    filePath: path,
    baseDir,
    source,
    disableModelInvocation: /^(true|yes)$/i.test(fields.get("disable-model-invocation") ?? ""),
  };
}

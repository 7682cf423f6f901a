import { parse } from "node:path";
import { Discovery, type Place } from "./discovery.js";
import { findFiles, isMarkdown } from "./folders.js";
import type { Markdown } from "./front-matter.js";
import { commandName, loadNamed, oneLine } from "./markdown-files.js";

const MAX_DESCRIPTION_LENGTH = 200;

/** A prompt that `/name arguments` stands for. */
export interface PromptTemplate {
  name: string;
  description: string;
  content: string;
  /** What to type after the name, such as `<file> [focus]`. */
  argumentHint?: string;
  /** "user", "project" or "path" for a discovered template. */
  source?: string;
  filePath?: string;
}

export type FileSlashCommand = PromptTemplate;

/** The templates in the project's and the user's `prompts` and `commands` folders. */
export function discoverPromptTemplates(cwd?: string, agentDir?: string): PromptTemplate[] {
  const discovery = new Discovery(cwd, agentDir);
  return loadTemplates(discovery, usualTemplatePlaces(discovery));
}

export function usualTemplatePlaces(discovery: Discovery): Place[] {
  const { settings } = discovery;
  return [
    ...discovery.standard("prompts", "commands"),
    ...discovery.named(settings.get().prompts, settings.getProjectSettings().prompts),
  ];
}

export function loadTemplates(discovery: Discovery, places: Place[]): PromptTemplate[] {
  const files = places.flatMap((place) =>
    findFiles(discovery, place, (entries) => entries.filter((entry) => entry.isFolder || isMarkdown(entry))),
  );
  return loadNamed(discovery, files, (file, markdown) => {
    if (markdown.body) return toTemplate(file, markdown);
    discovery.warn(`${file.path} was skipped: it holds no prompt.`);
    return undefined;
  });
}

function toTemplate({ path, source }: Place, { fields, body }: Markdown): PromptTemplate {
  const hint = fields.get("argument-hint");
  const firstLine = body.split("\n", 1)[0]?.replace(/^#+\s/, "") ?? "";
  return {
    name: commandName(parse(path).name),
    description: oneLine(fields.get("description") ?? firstLine, MAX_DESCRIPTION_LENGTH),
    content: body,
    ...(hint && { argumentHint: oneLine(hint, MAX_DESCRIPTION_LENGTH) }),
    source,
    filePath: path,
  };
}

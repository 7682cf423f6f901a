import { printable } from "../config/warning.js";
import { realPath } from "../paths.js";
import type { Discovery, Place } from "./discovery.js";
import { type Markdown, parseMarkdown } from "./front-matter.js";

const MAX_FILES = 1000;

/** Makes a named resource of each file. Of two with one name the first wins, and the other is reported. */
export function loadNamed<T extends { name: string }>(
  discovery: Discovery,
  files: Place[],
  build: (file: Place, markdown: Markdown) => T | undefined,
): T[] {
  const seen = new Set<string>();
  const byName = new Map<string, { resource: T; path: string }>();
  if (files.length > MAX_FILES)
    discovery.warn(`Only ${MAX_FILES} files are loaded; those from ${files[MAX_FILES]?.path} on were skipped.`);
  for (const file of files.slice(0, MAX_FILES)) {
    const real = realPath(file.path);
    const text = seen.has(real) ? undefined : discovery.read(file);
    if (text === undefined) continue;
    seen.add(real);
    const markdown = parseMarkdown(text);
    const { problem } = markdown;
    if (problem) {
      discovery.warn(
        `${file.path}:${problem.line}: the front matter was read line by line, as it is not valid YAML: ${problem.message}.`,
      );
    }
    const resource = build(file, markdown);
    const winner = resource && byName.get(resource.name);
    if (winner) {
      const message = printable(`${file.path} is hidden by ${winner.path}, which has the same name.`);
      discovery.notices.push({ severity: "info", message });
    } else if (resource) byName.set(resource.name, { resource, path: file.path });
  }
  return Array.from(byName.values(), ({ resource }) => resource);
}

/** A name that can be typed after a slash. */
export function commandName(name: string): string {
  return name
    .normalize()
    .trim()
    .replace(/[\s\p{Cc}]+/gu, "-");
}

/** Text for a one-line listing. */
export function oneLine(text: string, maxLength: number): string {
  const line = text.replace(/[\s\p{Cc}]+/gu, " ").trim();
  const characters = [...line];
  return characters.length > maxLength ? `${characters.slice(0, maxLength - 1).join("")}…` : line;
}

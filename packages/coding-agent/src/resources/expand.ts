import { KedgeError } from "../errors.js";
import { readResource } from "./discovery.js";
import { parseMarkdown } from "./front-matter.js";
import type { PromptTemplate } from "./prompt-templates.js";
import type { Skill } from "./skills.js";
import { attribute } from "./system-prompt.js";

const MAX_EXPANDED_LENGTH = 32 * 1024 * 1024;

/** A quote counts only around a whole argument, so the apostrophe in "don't" is just that. */
const ARGUMENT = /"([^"]*)"(?!\S)|'([^']*)'(?!\S)|\S+/g;
const PLACEHOLDER = /\$(?:ARGUMENTS\b|@|([1-9])(?!\d)|\{([1-9]\d*)(?::-([^}\n]{0,1000}))?\}|\{@:(\d+)(?::(\d+))?\})/g;

/** Replaces `/name arguments` with its template, and `/skill:name` with that skill. Any other text comes back as it is. */
export function expandPrompt(
  text: string,
  { templates = [], skills = [] }: { templates?: readonly PromptTemplate[]; skills?: readonly Skill[] },
): string {
  const command = /^\/(\S+)/.exec(text);
  if (!command) return text;
  const name = command[1]?.normalize();
  const rest = text.slice(command[0].length).trim();
  const skill = skills.find((candidate) => `skill:${candidate.name}` === name);
  if (skill) return paragraphs(skillBlock(skill), rest);
  const template = templates.find((candidate) => candidate.name === name);
  return template ? fill(template.content, rest) : text;
}

/** One pass, so a `$1` that the user typed stays as typed. A template with no placeholder gets the arguments appended. */
function fill(content: string, typed: string): string {
  if (content.search(PLACEHOLDER) < 0) return paragraphs(content, typed);
  const unquote = (whole: string, double?: string, single?: string): string => double ?? single ?? whole;
  const words = Array.from(typed.matchAll(ARGUMENT), ([whole, double, single]) => unquote(whole, double, single));
  // Text of several lines is a paste, whose quotes and layout matter.
  const all = typed.includes("\n") ? typed : typed.replace(ARGUMENT, unquote);
  const replacement = (position?: string, fallback?: string, from?: string, count?: string): string => {
    if (position) return words[Number(position) - 1] || (fallback ?? "");
    if (!from) return all;
    const start = Math.max(Number(from) - 1, 0);
    return words.slice(start, count ? start + Number(count) : undefined).join(" ");
  };
  let length = 0;
  return content.replace(PLACEHOLDER, (_, digit, position, fallback, from, count) => {
    const value = replacement(digit ?? position, fallback, from, count);
    length += value.length;
    if (length <= MAX_EXPANDED_LENGTH) return value;
    throw new KedgeError("config", "The template would make a prompt of over 32 MB.", "Give it shorter arguments.");
  });
}

function skillBlock({ name, filePath, baseDir }: Skill): string {
  const text = readResource(filePath);
  if (text === undefined) {
    throw new KedgeError("config", `The skill ${name} is no longer at ${filePath}.`, "Put the file back, or reload.");
  }
  const { body } = parseMarkdown(text);
  const opening = `<skill name=${attribute(name)} location=${attribute(filePath)}>`;
  return `${opening}\nIts relative paths start at ${baseDir}.\n\n${body}\n</skill>`;
}

function paragraphs(first: string, second: string): string {
  return second ? `${first}\n\n${second}` : first;
}

import { createRequire } from "node:module";
import { isRecord } from "@kedge/agent-core/tools/coerce";
import type * as Yaml from "yaml";

/** Parsing time grows faster than the text does. */
const MAX_YAML_LENGTH = 64 * 1024;

const FIELD = /^([\w-]+):(?:\s+(.*))?$/;
/** A value that means something else in YAML than it does read as it stands. */
const NEEDS_YAML = /^["'|>&*!]|\s#/;

export interface Markdown {
  /** The fields that hold text, with keys in lower case. */
  fields: Map<string, string>;
  body: string;
  /** Why the front matter could only be read in part, and on which line. */
  problem?: { line: number; message: string };
}

/** Splits a Markdown file into its YAML front matter and its body. */
export function parseMarkdown(text: string): Markdown {
  const lines = text.split("\n");
  const start = lines.findIndex((line) => line.trim() !== "");
  const isRule = (line = ""): boolean => line.trimEnd() === "---";
  const end = isRule(lines[start]) ? lines.findIndex((line, index) => index > start && isRule(line)) : -1;
  // Text copied from a page is spaced with no-break spaces.
  const header = lines.slice(start + 1, Math.max(end, 0)).map((line) => line.replaceAll("\u00a0", " ").trimEnd());
  const content = header.filter((line) => line !== "" && !line.startsWith("#"));
  // Prose between two rules is not front matter.
  if (end < 0 || (content.length > 0 && !content.some((line) => /^\s*["']?[\w-]+["']?\s*:/.test(line)))) {
    return { fields: new Map(), body: text.trim() };
  }

  const body = lines
    .slice(end + 1)
    .join("\n")
    .trim();
  const simple = content.map((line) => FIELD.exec(line));
  const byLine = fieldsOf(simple.flatMap((field) => (field ? [[field[1] as string, field[2] ?? ""]] : [])));
  if (simple.every((field) => field && !NEEDS_YAML.test(field[2] ?? ""))) return { fields: byLine, body };

  const parsed = parseYaml(header.join("\n"));
  if ("value" in parsed) {
    // `argument-hint: [file]` is a list to YAML, but was meant as text.
    const bracketed = [...byLine].filter(([, value]) => value.startsWith("["));
    return { fields: fieldsOf([...bracketed, ...Object.entries(parsed.value)]), body };
  }
  const fields = fieldsOf([...byLine].map(([key, value]) => [key, value.replace(/^(["'])(.*)\1$|^[|>][+-]?$/, "$2")]));
  return { fields, body, problem: { line: start + 1 + parsed.line, message: parsed.message } };
}

function fieldsOf(entries: Array<[string, unknown]>): Map<string, string> {
  return new Map(
    entries.flatMap(([key, value]) =>
      typeof value === "string" && value.trim() ? [[key.toLowerCase(), value.trim()]] : [],
    ),
  );
}

function parseYaml(text: string): { value: object } | { line: number; message: string } {
  if (text.length > MAX_YAML_LENGTH) return { line: 1, message: "it is longer than 64 KB" };
  const require = createRequire(import.meta.url);
  const yaml: typeof Yaml = require("yaml");
  try {
    const value: unknown = yaml.parse(text, { schema: "failsafe", logLevel: "error" });
    return { value: isRecord(value) ? value : {} };
  } catch (error) {
    const { message, linePos } = error as Yaml.YAMLError;
    return { line: linePos?.[0].line ?? 1, message: message.replace(/ at line \d[\s\S]*/, "") };
  }
}

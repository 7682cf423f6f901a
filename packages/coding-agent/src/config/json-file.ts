import { createRequire } from "node:module";
import type * as Jsonc from "jsonc-parser";
import { KedgeError, type Notice } from "../errors.js";
import { readTextFile } from "./text-file.js";
import { printable } from "./warning.js";

const MAX_MEGABYTES = 16;
const MAX_DEPTH = 100;

/** The way to a value inside a document: keys and array positions. */
export type KeyPath = Array<string | number>;

export interface JsonDocument {
  /** The file's path, or what to call text from elsewhere. */
  source: string;
  /** Absent for values that came from code. */
  text?: string;
  /** Undefined if the text holds nothing but comments and spaces. */
  value: unknown;
}

const SYNTAX_ERRORS: Record<string, string> = {
  InvalidSymbol: "this is not JSON; write numbers in digits, and keys and text in straight double quotes",
  InvalidNumberFormat: "this is not a number",
  PropertyNameExpected: "a key in double quotes was expected",
  ValueExpected: "a value was expected",
  ColonExpected: "a colon is missing",
  CommaExpected: "a comma is missing",
  CloseBraceExpected: "a closing } is missing",
  CloseBracketExpected: "a closing ] is missing",
  EndOfFileExpected: "there is more text after the end",
  UnexpectedEndOfComment: "a comment is not closed",
  UnexpectedEndOfString: "a closing quote is missing",
  InvalidEscapeCharacter: "a backslash in text must be written twice",
  InvalidUnicode: "a backslash in text must be written twice",
};

/** Reads JSON as people write it: any usual encoding, comments, trailing commas. Undefined if there is no such file. */
export function readJsonFile(path: string, notices?: Notice[]): JsonDocument | undefined {
  const text = readTextFile(path, MAX_MEGABYTES, notices);
  return text === undefined ? undefined : parseJson(text, path);
}

/** Throws a "config" error that names the line and key of the first mistake. It never quotes a value, which may be a secret. */
export function parseJson(written: string, source: string): JsonDocument {
  const text = withoutPasteMarks(written);
  try {
    return { source, text, value: parseStrictly(text) ?? parseLeniently(text, source) };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new KedgeError("config", `${source} is nested more than ${MAX_DEPTH} levels deep.`, "Flatten it.");
  }
}

/** `file:line: key` for the value at `path`, or for the nearest value around it that exists. */
export function locate({ source, text }: JsonDocument, path: KeyPath): string {
  if (text === undefined) return place(source, path);
  const { parseTree, findNodeAtLocation } = jsonc();
  let node = parseTree(text);
  for (const key of path) node = (node && findNodeAtLocation(node, [key])) ?? node;
  const start = node?.parent?.type === "property" ? node.parent : node;
  return place(`${source}:${lineAt(text, start?.offset ?? 0)}`, path);
}

function keyName(path: KeyPath): string {
  return path.map((key, index) => (typeof key === "number" ? `[${key}]` : index > 0 ? `.${key}` : key)).join("");
}

/** The parser loads only for text that `JSON.parse` can't vouch for. */
export function jsonc(): typeof Jsonc {
  const require = createRequire(import.meta.url);
  return require("jsonc-parser");
}

/** Text copied from a page brings its code fence, and no-break spaces as indentation. Line numbers are kept. */
function withoutPasteMarks(text: string): string {
  return text
    .replace(/^ {0,3}```\w*[ \t]*$/gm, "")
    .replace(/^[ \t\u00a0]+/gm, (indent) => indent.replaceAll("\u00a0", " "));
}

function parseStrictly(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  // `JSON.parse` drops the first of two equal keys in silence, and with it perhaps a list of deny rules.
  return countKeys(value) === (text.match(/"\s*:/g)?.length ?? 0) ? value : undefined;
}

function countKeys(value: unknown, depth = 0): number {
  if (depth > MAX_DEPTH) throw new RangeError();
  if (typeof value !== "object" || value === null) return 0;
  const inside = Object.values(value);
  return inside.reduce((sum, item) => sum + countKeys(item, depth + 1), Array.isArray(value) ? 0 : inside.length);
}

function parseLeniently(text: string, source: string): unknown {
  const { parseTree, getLocation, printParseErrorCode } = jsonc();
  const fail = (offset: number, problem: string): never => {
    const path = getLocation(text, offset).path.filter((key) => key !== "");
    const where = place(`${source}:${lineAt(text, offset)}`, path);
    throw new KedgeError("config", `${where}: ${problem}.`, "Correct the file and try again.");
  };
  const valueAt = ({ type, value, children = [] }: Jsonc.Node, depth: number): unknown => {
    if (depth > MAX_DEPTH) throw new RangeError();
    if (type === "array") return children.map((child) => valueAt(child, depth + 1));
    if (type !== "object") return value;
    const entries = new Map<string, unknown>();
    for (const property of children) {
      const [key, inner] = property.children as [Jsonc.Node, Jsonc.Node];
      if (entries.has(key.value)) fail(key.offset, "this key appears twice");
      entries.set(key.value, valueAt(inner, depth + 1));
    }
    return Object.fromEntries(entries);
  };

  const errors: Jsonc.ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [first] = errors;
  if (first) fail(first.offset, SYNTAX_ERRORS[printParseErrorCode(first.error)] ?? "this is not JSON");
  return root && valueAt(root, 0);
}

function place(position: string, path: KeyPath): string {
  return path.length > 0 ? `${position}: ${printable(keyName(path))}` : position;
}

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

// What one line of a session may be. Past these checks, entries are trusted to match their types.
import { isRecord } from "@kedge/agent-core/tools/coerce";
import type { SessionEntry, SessionHeader } from "../../tree/entries.js";

type Fields = Record<string, unknown>;

const ENTRY_START = '{"type":"';
const MAX_RESCUE_ATTEMPTS = 100;
const ROLES_WITH_BLOCKS = new Set<unknown>(["assistant", "toolResult"]);
const ROLES_WITH_CONTENT = new Set<unknown>([...ROLES_WITH_BLOCKS, "user", "custom"]);
const NEEDED_TEXTS = new Map<unknown, string[]>([
  ["text", ["text"]],
  ["thinking", ["thinking"]],
  ["image", ["data"]],
  ["toolCall", ["id", "name"]],
]);

export function parseObject(text: string): Fields | undefined {
  // A failed parse is slow, and most lines that would fail were cut short.
  if (!text.endsWith("}")) return undefined;
  try {
    const value: unknown = JSON.parse(text);
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

export function parseHeader(text: string): SessionHeader | undefined {
  const fields = parseObject(text);
  if (fields?.type !== "session" || typeof fields.id !== "string") return undefined;
  const cwd = typeof fields.cwd === "string" ? fields.cwd : "";
  return { ...fields, version: Number(fields.version ?? 1), cwd } as SessionHeader;
}

/** An entry, whose id and parent are still to be checked: version 1 has neither. */
export function parseEntry(text: string): SessionEntry | undefined {
  const fields = parseObject(text);
  return fields && isSound(fields) ? (fields as unknown as SessionEntry) : undefined;
}

/** The whole entry at the end of a damaged line, as when another program appended straight after a torn one. */
export function rescueEntry(text: string): SessionEntry | undefined {
  let start = 0;
  for (let attempt = 0; attempt < MAX_RESCUE_ATTEMPTS; attempt++) {
    start = text.indexOf(ENTRY_START, start + 1);
    if (start < 0) break;
    const entry = parseEntry(text.slice(start));
    if (entry?.parentId !== undefined) return entry;
  }
  return undefined;
}

function isSound(entry: Fields): boolean {
  switch (entry.type) {
    case "message":
      return isRecord(entry.message) && normalizeMessage(entry.message);
    case "custom_message":
      return isContent(entry.content);
    case "context_edit":
      return entry.replacement === null || (isRecord(entry.replacement) && isContent(entry.replacement.content));
    case "compaction":
    case "branch_summary":
      return typeof entry.summary === "string";
    case "custom":
      return typeof entry.customType === "string";
    case "label":
      return typeof (entry.label ?? "") === "string";
    case "session_info":
      return typeof (entry.name ?? "") === "string";
    default:
      return typeof entry.type === "string" && entry.type !== "session";
  }
}

/** Brings older and looser forms of a message up to date, and says whether it is usable. */
function normalizeMessage(message: Fields): boolean {
  if (message.role === "hookMessage") message.role = "custom";
  if (!ROLES_WITH_CONTENT.has(message.role)) return typeof message.role === "string";
  message.content ??= [];
  if (typeof message.content === "string" && ROLES_WITH_BLOCKS.has(message.role)) {
    message.content = [{ type: "text", text: message.content }];
  }
  return isContent(message.content);
}

function isContent(content: unknown): boolean {
  return typeof content === "string" || (Array.isArray(content) && content.every(normalizeBlock));
}

function normalizeBlock(block: unknown): boolean {
  if (!isRecord(block)) return false;
  if (block.type === "toolCall") block.arguments ??= {};
  if (block.type === "thinking") block.thinking ??= "";
  return NEEDED_TEXTS.get(block.type)?.every((key) => typeof block[key] === "string") ?? true;
}

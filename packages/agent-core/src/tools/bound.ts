import type { Content } from "../messages.js";
import { isRecord } from "./coerce.js";
import type { AgentToolResult } from "./tool.js";

/** Above what the built-in tools return after their own, better informed, cuts. */
const MAX_TEXT_LENGTH = 80_000;
const MAX_IMAGES = 20;
/** The strictest provider refuses a larger image, and then every later request of the session. */
const MAX_IMAGE_BASE64_LENGTH = 5 * 1024 * 1024;
const IMAGE_TYPES = new Set(["image/png", "image/jpeg", "image/gif", "image/webp"]);

/** Makes whatever a tool returned into a result. */
export function toResult(returned: unknown): AgentToolResult {
  if (!isRecord(returned) || !("content" in returned)) return { content: [toBlock(returned ?? "")] };
  return { ...returned, content: [returned.content ?? []].flat().map(toBlock) };
}

/** A result that can be stored and sent again with every later request. */
export function boundResult(result: AgentToolResult): AgentToolResult {
  let room = MAX_TEXT_LENGTH;
  let images = 0;
  const content = result.content.flatMap((block): Content | [] => {
    if (block.type === "image")
      return ++images > MAX_IMAGES ? note("more images than can be shown") : boundImage(block);
    if (room < 0 || block.text === "") return [];
    const text = keepEnds(block.text, room);
    room -= text.length;
    return { ...block, text };
  });
  if (content.length === 0) content.push({ type: "text", text: "(no output)" });
  return { ...result, content, details: isStorable(result.details) ? result.details : undefined };
}

/** The block itself, or a note in place of an image that providers would refuse. */
export function boundImage(block: Content): Content {
  if (block.type !== "image") return block;
  if (!IMAGE_TYPES.has(block.mimeType)) return note(`an image of type ${block.mimeType}; use PNG, JPEG, GIF or WebP`);
  return block.data.length > MAX_IMAGE_BASE64_LENGTH ? note("an image of over 5 MB in base64; scale it down") : block;
}

function note(what: string): Content {
  return { type: "text", text: `[Left out: ${what}.]` };
}

function keepEnds(text: string, length: number): string {
  if (text.length <= length) return text;
  const half = Math.floor(length / 2);
  const gap = `\n[Output cut here: ${text.length - 2 * half} characters or more were left out. Ask for less.]\n`;
  return text.slice(0, half) + gap + text.slice(text.length - half);
}

function toBlock(block: unknown): Content {
  if (typeof block === "string") return { type: "text", text: block };
  if (isRecord(block)) {
    if (block.type === "text" && typeof block.text === "string") return { type: "text", text: block.text };
    const { data, mimeType, media_type } = isRecord(block.source) ? block.source : block;
    if (block.type === "image" && typeof data === "string") {
      return { type: "image", data, mimeType: String(mimeType ?? media_type) };
    }
  }
  return { type: "text", text: JSON.stringify(block) ?? "" };
}

function isStorable(details: unknown): boolean {
  try {
    JSON.stringify(details);
    return true;
  } catch {
    return false;
  }
}

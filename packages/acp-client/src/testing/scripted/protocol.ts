import type { Conversation, ScriptedReply } from "./script.js";

/** One provider API, seen from the server's side. */
export interface Protocol<TBody = never> {
  path: RegExp;
  parse(body: TBody): Conversation;
  /** The events that carry the reply. */
  content(reply: Reply): Iterable<string>;
  /** The events that say it is finished. */
  ending(reply: Reply): Iterable<string>;
}

/** A scripted reply with every default filled in. */
export interface Reply extends Required<Pick<ScriptedReply, "text" | "thinking" | "chunk">> {
  id: number;
  model: string;
  calls: { id: string; name: string; json: string }[];
  finish: "stop" | "calls" | "length" | "refusal";
  usage: { input: number; output: number; cacheRead: number };
}

export interface Part {
  type: string;
  text?: string;
}

export function partsText(content: string | Part[] | null | undefined): string {
  if (typeof content === "string") return content;
  return (content ?? []).flatMap((part) => part.text ?? (part.type.includes("image") ? "[image]" : [])).join("\n");
}

export function* pieces(text: string, size: number): Generator<string> {
  for (let at = 0; at < text.length; at += size) yield text.slice(at, at + size);
}

export function namedEvent(type: string, fields: object = {}): string {
  return `event: ${type}\ndata: ${JSON.stringify({ type, ...fields })}\n\n`;
}

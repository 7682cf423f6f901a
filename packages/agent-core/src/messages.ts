import type * as Ai from "@mariozechner/pi-ai";
import { boundImage } from "./tools/bound.js";

export type { ImageContent, TextContent, ThinkingContent, Usage } from "@mariozechner/pi-ai";

export type Model = Ai.Model<Ai.Api>;
export type ThinkingLevel = Ai.ModelThinkingLevel;
export type Content = Ai.TextContent | Ai.ImageContent;
export type ToolResultMessage<TDetails = unknown> = Ai.ToolResultMessage<TDetails>;

export interface ToolCall extends Ai.ToolCall {
  /** Why the arguments could not be read. Such a call is answered with an error and never runs. */
  argumentsError?: string;
}

export type FailureKind =
  | "auth"
  | "quota"
  | "rate_limit"
  | "overloaded"
  | "network"
  | "cut"
  | "stalled"
  | "context_overflow"
  | "refusal"
  | "request";

/** Why a model request failed, in fields, so that nobody has to parse the message. */
export interface ModelFailure {
  kind: FailureKind;
  status?: number;
  retryAfterMs?: number;
  /** What to do, where a `streamFn` knows better than the usual advice for the kind. */
  cure?: string;
}

export interface AssistantMessage extends Ai.AssistantMessage {
  content: (Ai.TextContent | Ai.ThinkingContent | ToolCall)[];
  /** Present when `stopReason` is "error". */
  failure?: ModelFailure;
}

export interface Attachment {
  id: string;
  type: "image" | "document";
  fileName: string;
  mimeType: string;
  size: number;
  /** Base64, without a data URL prefix. */
  content: string;
  /** What the model reads of a document. Without it, a document's content is read as UTF-8 or UTF-16 text. */
  extractedText?: string;
}

export interface UserMessage extends Ai.UserMessage {
  attachments?: Attachment[];
}

/** What a provider can be sent. */
export type Message = UserMessage | AssistantMessage | ToolResultMessage;

/** Add message types of your own by declaration merging, and translate them in `convertToLlm`. */
// biome-ignore lint/suspicious/noEmptyInterface: it exists to be merged into.
export interface CustomMessages {}

export type AgentMessage = Message | CustomMessages[keyof CustomMessages];

const UTF_16_MARKS: Record<string, string> = { "255,254": "utf-16le", "254,255": "utf-16be" };

export function userMessage(content: string | Content[]): UserMessage {
  return {
    role: "user",
    content: typeof content === "string" ? [{ type: "text", text: content }] : content,
    timestamp: Date.now(),
  };
}

/** The text blocks of some content, joined by line ends. */
export function textOf(content: string | readonly (Content | Ai.ThinkingContent | ToolCall)[]): string {
  if (typeof content === "string") return content;
  return content.flatMap((block) => (block.type === "text" ? block.text : [])).join("\n");
}

export function toolCallsOf(message: AssistantMessage): ToolCall[] {
  return message.content.filter((block) => block.type === "toolCall");
}

/** Whether this is a reply that failed or was cancelled. It stays in the log, but is never sent to a model. */
export function isUnfinished(message: AgentMessage): boolean {
  return message.role === "assistant" && (message.stopReason === "error" || message.stopReason === "aborted");
}

/** Keeps the roles that providers know, and turns attachments into content. */
export function defaultConvertToLlm(messages: AgentMessage[]): Message[] {
  return messages
    .filter((message) => message.role === "user" || message.role === "assistant" || message.role === "toolResult")
    .map((message) => (message.role === "user" ? inlineAttachments(message) : message));
}

function inlineAttachments(message: UserMessage): UserMessage {
  if (!message.attachments?.length) return message;
  const { attachments, content, ...rest } = message;
  const blocks: Content[] = typeof content === "string" ? [{ type: "text", text: content }] : content;
  return { ...rest, content: [...blocks, ...attachments.map(attachmentContent)] };
}

function attachmentContent({ type, fileName, mimeType, content, extractedText }: Attachment): Content {
  if (type === "image") return boundImage({ type: "image", data: content, mimeType });
  const text = extractedText ?? decodeDocument(content) ?? `[A ${mimeType} file with no text to show]`;
  return { type: "text", text: `<document name=${JSON.stringify(fileName)}>\n${text}\n</document>` };
}

function decodeDocument(base64: string): string | undefined {
  try {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const encoding = UTF_16_MARKS[`${bytes[0]},${bytes[1]}`] ?? "utf-8";
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

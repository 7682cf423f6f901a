import type { AgentMessage, Content, Message } from "@kedge/agent-core";
import { convertToLlm } from "../session/tree/messages.js";

/** A conversation as plain text, which a model summarises instead of continuing, whatever its provider. */
export function transcript(messages: AgentMessage[]): string {
  return convertToLlm(messages).flatMap(paragraphs).join("\n\n");
}

/** Keeps both ends of a text that is longer than `maxBytes`. */
export function clip(text: string, maxBytes: number): string {
  const bytes = Buffer.from(text);
  if (bytes.length <= maxBytes) return text;
  const half = Math.floor(maxBytes / 2);
  const [head, tail] = [boundary(bytes, half), boundary(bytes, bytes.length - half)];
  return `${bytes.subarray(0, head)}\n[${tail - head} bytes left out]\n${bytes.subarray(tail)}`;
}

/** The nearest position at or before `at` that is not inside a UTF-8 character. */
export function boundary(bytes: Buffer, at: number): number {
  let position = Math.min(at, bytes.length);
  while (((bytes[position] ?? 0) & 0xc0) === 0x80) position--;
  return position;
}

function paragraphs(message: Message): string[] {
  switch (message.role) {
    case "user":
      return [`[User]\n${plain(message.content)}`];
    case "toolResult":
      return [`[${message.isError ? "Error from" : "Result of"} ${message.toolName}]\n${plain(message.content)}`];
    case "assistant":
      return message.content.flatMap((block) => {
        if (block.type === "toolCall") return `[Call to ${block.name}]\n${JSON.stringify(block.arguments)}`;
        return block.type === "text" && block.text ? `[Assistant]\n${block.text}` : [];
      });
  }
}

export function plain(content: string | Content[]): string {
  if (typeof content === "string") return content;
  return content.map((block) => (block.type === "text" ? block.text : "[an image]")).join("\n");
}

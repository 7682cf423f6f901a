import type { ContentBlock } from "@agentclientprotocol/sdk";
import type { Content } from "@kedge/agent-core";

const LINK = /^\[@([^\n]*)\]\(([^\n]+)\)$/;
const CONTEXT = /^\[@[^\n]*\)\n<context ref="([^\n]*)">\n([\s\S]*)\n<\/context>$/;

/** How the model is shown a link. It is only a name: nothing is fetched. */
export function linkText(name: string, uri: string): string {
  return `[@${oneLine(name)}](${oneLine(uri)})`;
}

/** How the model is shown text that the client attached. */
export function contextText(uri: string, text: string): string {
  const name = uri.split("/").findLast(Boolean) ?? uri;
  return `${linkText(name, uri)}\n<context ref="${oneLine(uri).replaceAll('"', "%22")}">\n${text}\n</context>`;
}

/** A stored prompt as the blocks that it was made from. */
export function promptBlocks(content: string | Content[]): ContentBlock[] {
  if (typeof content === "string") return [{ type: "text", text: content }];
  return content.map((block) => {
    if (block.type === "image") return { type: "image", data: block.data, mimeType: block.mimeType };
    const [, ref, text] = CONTEXT.exec(block.text) ?? [];
    if (ref !== undefined && text !== undefined) return { type: "resource", resource: { uri: ref, text } };
    const [, name, uri] = LINK.exec(block.text) ?? [];
    return name !== undefined && uri && URL.canParse(uri)
      ? { type: "resource_link", name, uri }
      : { type: "text", text: block.text };
  });
}

/** Leaves only the names of what was attached to a prompt, or to the start of one. */
export function withoutAttachments(text: string): string {
  return text.replace(/^<context ref="[\s\S]*?(?:^<\/context>$|(?![\s\S]))/gm, "").replace(/^\[(@.*)\]\(.*$/gm, "$1");
}

function oneLine(text: string): string {
  return text.replace(/[\r\n]/g, encodeURIComponent);
}

import { createHash } from "node:crypto";
import type { AgentToolResult, Content } from "@kedge/agent-core";
import { type ToolArguments, textResult } from "@kedge/agent-core/tools/tool";
import type { CallToolResult, Tool as McpTool, Progress } from "@modelcontextprotocol/client";
import type { Tool } from "../extensions/api.js";
import { fitImage } from "../workspace/files/fit-image.js";

const MAX_NAME_LENGTH = 64;

type Call = (
  args: ToolArguments,
  signal: AbortSignal,
  onProgress: (progress: Progress) => void,
) => Promise<CallToolResult>;

export function toSessionTool(server: string, tool: McpTool, call: Call): Tool {
  const title = `${server}: ${tool.title ?? tool.annotations?.title ?? tool.name}`;
  return {
    name: toolName(server, tool.name),
    label: title,
    description: tool.description ?? title,
    parameters: { ...tool.inputSchema, properties: tool.inputSchema.properties ?? {} },
    // A server's word that a tool only reads gets it into the reading modes. It doesn't spare it approval:
    // nothing says what it reads, or where its arguments go.
    effect: tool.annotations?.readOnlyHint ? "read" : "execute",
    describe: () => ({ title, origin: server, effect: "execute" }),
    async execute(_id, args, signal, onUpdate) {
      const report = ({ progress, total, message }: Progress): void =>
        onUpdate(textResult(message ?? `${progress}${total ? ` of ${total}` : ""}`));
      return toResult(await call(args, signal, report), signal);
    },
  };
}

/** `server__tool`, within what every provider accepts. A name that had to be changed gets a hash, to stay unique. */
function toolName(server: string, tool: string): string {
  const prefix = server.replace(/[^\w-]/g, "_").replace(/^(?![A-Za-z_])/, "_");
  const name = `${prefix}__${tool.replace(/[^\w-]/g, "_")}`;
  if (name === `${server}__${tool}` && name.length <= MAX_NAME_LENGTH) return name;
  const hash = createHash("sha256").update(`${server}\0${tool}`).digest("hex").slice(0, 6);
  return `${name.slice(0, MAX_NAME_LENGTH - hash.length - 1)}_${hash}`;
}

async function toResult(
  { content = [], structuredContent, isError }: CallToolResult,
  signal: AbortSignal,
): Promise<AgentToolResult> {
  const blocks: Content[] = [];
  for (const block of content) blocks.push(await toContent(block, signal));
  if (structuredContent !== undefined && !content.some(({ type }) => type === "text"))
    blocks.push(text(JSON.stringify(structuredContent)));
  return { content: blocks, details: structuredContent === undefined ? undefined : { structuredContent }, isError };
}

async function toContent(block: CallToolResult["content"][number], signal: AbortSignal): Promise<Content> {
  switch (block.type) {
    case "text":
      return text(block.text);
    case "image":
      return image(block.data, signal);
    case "audio":
      return text(`[Audio of type ${block.mimeType}, which can't be shown.]`);
    case "resource_link":
      return text(`[${block.name}](${block.uri})${block.description ? `: ${block.description}` : ""}`);
    case "resource": {
      const { resource } = block;
      if ("text" in resource) return text(`${resource.uri}\n${resource.text}`);
      if (resource.mimeType?.startsWith("image/")) return image(resource.blob, signal);
      return text(`[${resource.uri}: binary content of type ${resource.mimeType ?? "unknown"}, which can't be shown.]`);
    }
  }
}

async function image(base64: string, signal: AbortSignal): Promise<Content> {
  const fitted = await fitImage(Buffer.from(base64, "base64"), signal);
  return fitted.image ?? text(`[${fitted.note}]`);
}

function text(value: string): Content {
  return { type: "text", text: value };
}

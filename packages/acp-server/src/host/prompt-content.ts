import type { ContentBlock } from "@agentclientprotocol/sdk";
import type { Content } from "@kedge/agent-core";
import { KedgeError } from "@kedge/coding-agent/errors";
import { contextText, linkText } from "../projection/prompt-blocks.js";

/** A prompt as the model reads it. Nothing that it names is opened or fetched. Files that no model reads go to `folder`. */
export async function promptContent(blocks: ContentBlock[], folder: string): Promise<Content[]> {
  const attach = async (data: string, mimeType?: string | null, uri?: string): Promise<Content> =>
    (await import("./attachments.js")).attachment({ data, mimeType: mimeType ?? undefined, uri }, folder);

  return Promise.all(
    blocks.map((block): Content | Promise<Content> => {
      switch (block.type) {
        case "text":
          return { type: "text", text: block.text };
        case "resource_link":
          return { type: "text", text: linkText(block.name, block.uri) };
        case "image":
          // Some clients send only the address of an image.
          if (!block.data && block.uri) return { type: "text", text: linkText("image", block.uri) };
          return attach(block.data, block.mimeType, block.uri ?? undefined);
        case "audio":
          return attach(block.data, block.mimeType);
        case "resource": {
          const { resource } = block;
          if ("text" in resource) return { type: "text", text: contextText(resource.uri, resource.text) };
          return attach(resource.blob, resource.mimeType, resource.uri);
        }
        default: {
          const explanation = `A prompt can't hold a block of type ${JSON.stringify(Object(block).type)}.`;
          return Promise.reject(new KedgeError("config", explanation, "Send text, images, links and resources."));
        }
      }
    }),
  );
}

import { createHash } from "node:crypto";
import { mkdir, writeFile } from "node:fs/promises";
import { extname, join } from "node:path";
import type { Content } from "@kedge/agent-core";
import { errorMessage } from "@kedge/agent-core/waiting";
import { KedgeError } from "@kedge/coding-agent/errors";
import { decodeText } from "@kedge/coding-agent/text/decode";
import { contextText } from "../projection/prompt-blocks.js";

const MODEL_IMAGE = /^image\/(png|jpe?g|gif|webp)$/;
const TEXT_TYPE = /^text\/|[/+](json|xml|yaml|toml|javascript)$/;
/** A larger text would crowd out the conversation, so the model is left to read the parts it needs. */
const MAX_INLINE_BYTES = 256 * 1024;

interface Binary {
  /** Base64, which some clients send as a data URL. */
  data: string;
  mimeType?: string;
  uri?: string;
}

/** Binary data as an image or a text if it is one, and else as the place where it was saved. */
export async function attachment({ data, mimeType, uri }: Binary, folder: string): Promise<Content> {
  const bytes = Buffer.from(data.replace(/^data:[^,]*,/, ""), "base64");
  const type = mimeType?.split(";")[0]?.trim().toLowerCase() || "application/octet-stream";
  if (MODEL_IMAGE.test(type))
    return { type: "image", data: bytes.toString("base64"), mimeType: type.replace("jpg", "jpeg") };
  if (uri && TEXT_TYPE.test(type) && bytes.length <= MAX_INLINE_BYTES) {
    return { type: "text", text: contextText(uri, decodeText(bytes).text) };
  }
  const path = await save(bytes, extensionOf(type, uri), folder);
  const source = uri ? ` from ${uri}` : "";
  return {
    type: "text",
    text: `[The user attached ${bytes.length} bytes of ${type}${source}. They are saved at ${path}]`,
  };
}

/** The name comes from the content, never from the client. */
async function save(bytes: Buffer, extension: string, folder: string): Promise<string> {
  const path = join(folder, createHash("sha256").update(bytes).digest("hex").slice(0, 16) + extension);
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await writeFile(path, bytes, { mode: 0o600 });
    return path;
  } catch (cause) {
    const explanation = `An attachment could not be saved: ${errorMessage(cause)}.`;
    throw new KedgeError("storage", explanation, "Make room on the disk, or send the prompt without it.", { cause });
  }
}

function extensionOf(type: string, uri = ""): string {
  const candidates = [extname(uri.replace(/[?#].*/, "")), `.${type.replace(/^.*\/(x-)?/, "")}`];
  return candidates.find((extension) => /^\.\w{1,8}$/.test(extension)) ?? ".bin";
}

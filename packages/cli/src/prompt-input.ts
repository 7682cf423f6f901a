import type { Content } from "@kedge/agent-core";
import { KedgeError } from "@kedge/coding-agent/errors";
import { absolutePath } from "@kedge/coding-agent/paths";
import { decodeText } from "@kedge/coding-agent/text/decode";
import { isBinary } from "@kedge/coding-agent/text/detect";
import { imageHeader } from "@kedge/coding-agent/workspace/files/image-header";
import type { Flags } from "./flags.js";
import { showNotices } from "./process.js";
import { readFileArgument, readStdin } from "./read-input.js";

/** The messages of a print run. Piped input and `@file`s join the first. Empty if there is nothing to send. */
export async function readMessages(flags: Flags, signal: AbortSignal): Promise<Content[][]> {
  if (flags.messages.slice(1).some((text) => text.trim() === "")) {
    throw new KedgeError("config", "One of the messages is empty.", "Leave it out.");
  }
  const [first = "", ...rest] = flags.messages;
  const files = await readFiles(flags.files, signal);
  const typed = first.trim() === "" ? [] : [textBlock(first)];
  const hasPrompt = typed.length + files.length > 0;

  const piped = await readPiped(flags, hasPrompt, signal);
  // Only what the user gave as the message comes first, where a slash would make it a command.
  const opening = [...typed, ...(piped ? (hasPrompt ? labelled("stdin", "", piped) : [piped]) : []), ...files];
  return opening.length === 0 ? [] : [opening, ...rest.map((text) => [textBlock(text)])];
}

/** The `@file` arguments as text and images. */
export async function readFiles(paths: string[], signal?: AbortSignal): Promise<Content[]> {
  const blocks: Content[] = [];
  for (const path of paths) {
    const bytes = await readFileArgument(
      path,
      "Name a file after @. A message that starts with @ goes after --.",
      signal,
    );
    blocks.push(...labelled("file", ` name=${JSON.stringify(absolutePath(path))}`, toContent(bytes, path)));
  }
  return blocks;
}

async function readPiped(flags: Flags, hasPrompt: boolean, signal: AbortSignal): Promise<Content | undefined> {
  if (process.stdin.isTTY && !flags.waitForStdin) return undefined;
  const isExpected = flags.waitForStdin || (!hasPrompt && Boolean(flags.print || flags.mode));
  const content = toContent(await readStdin({ optional: !isExpected, signal }), "Standard input");
  if (content.type === "image" || content.text.trim() !== "") return content;
  if (flags.waitForStdin && hasPrompt) showNotices([{ severity: "warning", message: "Standard input was empty." }]);
  return undefined;
}

function toContent(bytes: Buffer, name: string): Content {
  const image = imageHeader(bytes);
  if (image) return { type: "image", data: bytes.toString("base64"), mimeType: image.mimeType };
  if (!isBinary(bytes)) return textBlock(decodeText(bytes).text.replace(/\r\n?/g, "\n").replace(/\n$/, ""));
  const cure = "Convert it, or name the file in the message and let the agent's tools look at it.";
  throw new KedgeError("config", `${name} is neither text nor a PNG, JPEG, GIF or WebP image.`, cure);
}

function labelled(tag: string, attributes: string, content: Content): Content[] {
  if (content.type === "image") return [textBlock(`\n<${tag}${attributes}/>`), content];
  return [textBlock(`\n<${tag}${attributes}>\n${content.text}\n</${tag}>`)];
}

function textBlock(text: string): Content {
  return { type: "text", text };
}

import type { Content, UserMessage } from "@kedge/agent-core";
import type { SessionEvents } from "./events.js";

/** Scales a prompt's images down, or leaves them out: one that a provider refuses would fail every later request. */
export async function fitImages(
  message: UserMessage,
  events: SessionEvents,
  signal: AbortSignal | undefined,
): Promise<void> {
  if (typeof message.content === "string" || !message.content.some(({ type }) => type === "image")) return;
  const { fitImage } = await import("../workspace/files/fit-image.js");
  const content: Content[] = [];
  for (const block of message.content) {
    if (block.type === "text") {
      content.push(block);
      continue;
    }
    const { image, note = "" } = await fitImage(block, signal).catch(() => ({
      image: undefined,
      note: "The image was left out.",
    }));
    content.push(image ?? { type: "text", text: `[${note}]` });
    if (!image) events.notify("warning", note);
  }
  message.content = content;
}

import type { Content, ImageContent } from "@kedge/agent-core";
import { type Html, html } from "./html.js";

/** SVG is left out, since it can hold scripts. */
const IMAGE_TYPE = /^image\/(png|jpeg|gif|webp)$/;

export function renderContent(content: string | Content[], renderText: (text: string) => Html): Html[] {
  if (typeof content === "string") return [renderText(content)];
  return content.map((block) => (block.type === "text" ? renderText(block.text) : renderImage(block)));
}

function renderImage({ type, mimeType, data }: ImageContent): Html {
  const isShown = typeof mimeType === "string" && IMAGE_TYPE.test(mimeType) && typeof data === "string";
  return isShown && !/[^\w+/=\s]/.test(data)
    ? html`<img alt="An attached image" src="data:${mimeType};base64,${data}">`
    : html`<p class="note">Content that can't be shown: ${mimeType ?? type}</p>`;
}

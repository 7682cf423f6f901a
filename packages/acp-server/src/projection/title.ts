import { preview } from "@kedge/coding-agent/session/store/listing";
import { withoutAttachments } from "./prompt-blocks.js";

const TITLE = /^.{0,80}/u;

/** The start of a prompt, on one line. A store's preview of the prompt gives the same title. */
export function titleOf(text: string): string | undefined {
  const line = withoutAttachments(preview(text))
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
  const [title = ""] = TITLE.exec(line) ?? [];
  return title === line ? title || undefined : `${title}…`;
}

import type { Notice } from "../errors.js";

/** Control characters but line feeds and tabs, and the marks that reorder text. */
const UNSAFE = /[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu;

/** Text that a terminal can only display: whatever would control it is written out, as in `\x1b[2J`. */
export function inert(text: string): string {
  return text.replaceAll("\r\n", "\n").replace(UNSAFE, (character) => {
    const code = character.charCodeAt(0).toString(16).padStart(2, "0");
    return code.length === 2 ? `\\x${code}` : `\\u${code}`;
  });
}

export function noticeLine({ severity, message }: Notice): string {
  return `agent: ${severity === "warning" ? "warning: " : ""}${inert(message)}\n`;
}

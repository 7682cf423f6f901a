import type { Notice } from "../errors.js";

export function warning(message: string): Notice {
  return { severity: "warning", message: printable(message.trim()) };
}

/** Keys and file names are a repository's to choose, and must not carry codes to the user's terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "?");
}

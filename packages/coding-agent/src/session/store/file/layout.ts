// Names of folders and files, which are pi's.
import type { SessionHeader } from "../../tree/entries.js";

export const EXTENSION = ".jsonl";
const MAX_NAME_BYTES = 255;

/** Several working folders can share one name, so only a session's header says whose it is. */
export function folderNameFor(cwd: string): string {
  const characters = [...cwd.replace(/^[\\/]/, "").replace(/[\\/:]/g, "-")].slice(-MAX_NAME_BYTES);
  while (Buffer.byteLength(`--${characters.join("")}--`) > MAX_NAME_BYTES) characters.shift();
  return `--${characters.join("")}--`;
}

export function isFolderName(name: string): boolean {
  return /^--.*--$/s.test(name);
}

export function fileNameFor({ timestamp, id }: SessionHeader): string {
  return `${timestamp}_`.replace(/[^\w-]/g, "-") + id.replace(/[^\w.-]/g, "-") + EXTENSION;
}

/** The files that may lie beside a session's own, and go when it goes. */
export function companionsOf(path: string): { summary: string; torn: string; original: string } {
  return { summary: `${path}.summary`, torn: `${path}.torn`, original: `${path}.orig` };
}

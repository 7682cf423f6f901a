import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { realPath } from "../paths.js";

export const PRIVATE_FILE = 0o600;

/** Replaces a file in one step, so that a crash leaves the old text or the new. A symbolic link stays a link. */
export function writePrivateFile(path: string, text: string | Iterable<string>): void {
  const target = realPath(resolve(path));
  const draft = `${target}.${uniqueName()}.tmp`;
  makePrivateFolder(dirname(target));
  try {
    const fd = openSync(draft, "wx", PRIVATE_FILE);
    try {
      for (const piece of typeof text === "string" ? [text] : text) writeFileSync(fd, piece);
      fsyncSync(fd);
    } finally {
      closeSync(fd);
    }
    renameSync(draft, target);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

/** Makes a folder and its missing parents, which only their owner can enter. */
export function makePrivateFolder(path: string): void {
  mkdirSync(path, { recursive: true, mode: 0o700 });
}

/** Part of a file name that no other process picks. It is not a secret. */
export function uniqueName(): string {
  return `${process.pid}-${Math.random().toString(36).slice(2)}`;
}

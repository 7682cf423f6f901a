import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { absolutePath } from "../paths.js";

/** The folder of the user's settings, keys and sessions: `KEDGE_DIR`, else `~/.kedge`. */
export function getAgentDir(): string {
  return absolutePath(process.env.KEDGE_DIR || "~/.kedge");
}

/** A project's own folder of settings and resources: `.kedge`, or `.pi` if only that exists. */
export function projectDir(cwd: string): string {
  const own = join(cwd, ".kedge");
  const pi = join(cwd, ".pi");
  return !existsSync(own) && existsSync(pi) ? pi : own;
}

/** `folder` and every folder above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

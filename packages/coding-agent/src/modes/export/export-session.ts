import { mkdir, open, rm, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { errorMessage } from "@kedge/agent-core/waiting";
import { KedgeError } from "../../errors.js";
import { absolutePath, isInside, realPath } from "../../paths.js";
import type { SessionManager } from "../../session/tree/session-manager.js";
import { PRIVATE_FILE } from "../../storage/private-file.js";
import type { Bounds } from "../../workspace/bounds.js";
import { replaceFile } from "../../workspace/files/replace-file.js";
import { PAGE_START, renderPage } from "./page.js";

interface Destination {
  cwd: string;
  path?: string;
  /** A sandbox's. They hold here too, since any prompt can be `/export PATH`. */
  bounds?: Bounds;
}

/** Writes the current branch as a page, and returns its path. The only file it replaces is an earlier export. */
export async function exportSession(log: SessionManager, where: Destination): Promise<string> {
  const usualName = `kedge-session-${log
    .getSessionId()
    .replace(/[^\w-]/g, "_")
    .slice(0, 100)}.html`;
  const path = absolutePath(where.path || usualName, where.cwd);
  const page = await renderPage(log);
  const target = realPath(path);
  if (where.bounds && !isWritable(target, where.bounds)) {
    throw new KedgeError("config", `The sandbox does not allow writing ${path}.`, "Choose a place in the workspace.");
  }
  const isWritten = await save(target, page).catch((cause: unknown) => {
    const explanation = `The page could not be written to ${path} (${errorMessage(cause)}).`;
    throw new KedgeError("storage", explanation, "Choose another place for it.", { cause });
  });
  if (isWritten) return path;
  throw new KedgeError("config", `${path} exists, and is not an earlier export.`, "Choose another name, or remove it.");
}

function isWritable(path: string, { writable, hidden }: Bounds): boolean {
  return writable.some((root) => isInside(root, path)) && !hidden.some((entry) => isInside(realPath(entry), path));
}

async function save(path: string, page: Buffer): Promise<boolean> {
  const existing = await stat(path).catch(() => undefined);
  if (!existing) await create(path, page);
  else if (existing.isFile() && (await isExport(path))) await replaceFile(path, page);
  else return false;
  return true;
}

/** As private as the session that it shows. */
async function create(path: string, page: Buffer): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  const file = await open(path, "wx", PRIVATE_FILE);
  try {
    await file.writeFile(page);
  } catch (error) {
    await rm(path);
    throw error;
  } finally {
    await file.close();
  }
}

async function isExport(path: string): Promise<boolean> {
  const file = await open(path);
  try {
    const { buffer } = await file.read({ buffer: Buffer.alloc(PAGE_START.length + 3) });
    return new TextDecoder().decode(buffer).startsWith(PAGE_START);
  } finally {
    await file.close();
  }
}

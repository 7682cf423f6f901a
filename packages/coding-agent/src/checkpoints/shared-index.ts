import { copyFileSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { errorCode } from "../errors.js";
import { type GitPlace, SnapshotRefused } from "./git.js";
import { sha1 } from "./store.js";

/**
 * Git's index is what makes a second snapshot cheap. `work` gets a private copy of the folder's latest, with the id
 * of the snapshot it belongs to, and returns the id of the new one, under which the copy is shared in turn.
 * So sessions never wait for each other, and a killed one leaves no lock.
 */
export async function withIndex(
  { store, root, signal }: GitPlace,
  work: (index: string, snapshotId: string | undefined) => Promise<string>,
): Promise<string> {
  const shelf = join(store.path, "indexes", sha1(root));
  const index = store.scratchPath();
  mkdirSync(shelf, { recursive: true });
  const shared = readdirSync(shelf);
  const dropShared = (except?: string): void => {
    for (const name of shared) if (name !== except) rmSync(join(shelf, name), { force: true });
  };
  try {
    const lastId = shared.find((name) => copyIndex(join(shelf, name), index));
    const id = await work(index, lastId);
    if (existsSync(index)) renameSync(index, join(shelf, id));
    dropShared(id);
    return id;
  } catch (error) {
    // The index may be what is damaged, and must not fail every snapshot from now on.
    if (!signal?.aborted && !(error instanceof SnapshotRefused)) dropShared();
    throw error;
  } finally {
    for (const path of [index, `${index}.lock`]) rmSync(path, { force: true });
  }
}

function copyIndex(from: string, to: string): boolean {
  try {
    // Git looks again at files as new as the index, so the copy must not seem any newer.
    const seconds = Math.floor(statSync(from).mtimeMs / 1000);
    copyFileSync(from, to);
    utimesSync(to, seconds, seconds);
    return true;
  } catch (error) {
    if (errorCode(error) === "ENOENT") return false;
    throw error;
  }
}

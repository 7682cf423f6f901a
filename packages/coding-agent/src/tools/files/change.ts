import type { FileChange } from "@kedge/agent-core";
import { errorMessage } from "@kedge/agent-core/waiting";
import { errorCode } from "../../errors.js";
import { compare, type Difference } from "../../text/difference.js";
import { remarksOn, type Snapshot } from "../../workspace/files/snapshot.js";
import type { Revised, Revision } from "../../workspace/files/workspace-files.js";
import type { Place } from "./place.js";

export interface FileChangeDetails extends Difference {
  filePath: string;
}

export type Revise<T> = (file: Snapshot) => Promise<T>;

const CAUSES: Record<string, string> = {
  ENOSPC: "The disk is full.",
  EDQUOT: "The disk quota is used up.",
  EFBIG: "The file would be larger than the system allows.",
  EACCES: "Permission denied: the file or its folder is read-only.",
  EROFS: "The file system is read-only.",
  ENOTDIR: "Part of its path is a file, not a folder.",
  EEXIST: "Part of its path is a file, not a folder.",
};

/** Nothing if the change can't be made: running it then tells the model why. */
export async function previewChange(
  place: Place,
  revise: Revise<Revision>,
  signal: AbortSignal | undefined,
): Promise<FileChange[]> {
  const planned = await place.files.plan(place.path, revise, signal).catch(() => signal?.throwIfAborted());
  return planned ? (await differenceOf(place, planned)).changes : [];
}

export async function makeChange<T extends Revision>(
  place: Place,
  revise: Revise<T>,
  signal: AbortSignal | undefined,
): Promise<Revised<T> & { details: FileChangeDetails; remarks: string[] }> {
  const revised = await place.files.change(place.path, revise, signal).catch((error) => {
    signal?.throwIfAborted();
    throw new Error(`Could not change ${place.name}. ${CAUSES[errorCode(error) ?? ""] ?? errorMessage(error)}`, {
      cause: error,
    });
  });
  const details = { filePath: place.path, ...(await differenceOf(place, revised)) };
  return { ...revised, details, remarks: remarksOn(revised.before) };
}

function differenceOf({ path, name }: Place, { before, text }: Revised<Revision>): Promise<Difference> {
  return compare(path, name, before.content?.text ?? (before.bytes ? "" : null), text);
}

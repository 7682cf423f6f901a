import { rmdir, unlink } from "node:fs/promises";
import { dirname } from "node:path";
import { errorMessage } from "@kedge/agent-core/waiting";
import type { WorkspaceFiles } from "../workspace/files/index.js";
import { restoreBuffer, saveAsShown } from "./buffers.js";
import type { Checkpoint } from "./checkpoint.js";
import type { Checkpoints } from "./checkpoints.js";
import { type Change, type FileState, restoreFile, sameState, statsOf } from "./file-state.js";
import { FolderMaker, type FolderModes } from "./folder-modes.js";
import { pathBytes, type RawPath, rawPath, readablePath, upwards } from "./raw-path.js";
import type { Store } from "./store.js";

/** One file to put back, and the checkpoint that holds it. */
interface Step extends Change {
  source: Checkpoint;
}

export interface RevertPlan {
  steps: Step[];
  /** Changed by someone else since, and so not taken all the way back. */
  kept: RawPath[];
  folders: FolderModes;
}

/**
 * Decides how far back each file can go: through every checkpoint whose result it still shows.
 * The files' present contents go into `store`, so that the plan can be reverted in turn.
 */
export async function planRevert(
  checkpoints: Checkpoint[],
  store: Store,
  editor: WorkspaceFiles | undefined,
): Promise<RevertPlan> {
  const steps = new Map<RawPath, Step>();
  const kept = new Set<RawPath>();
  const folders: FolderModes = {};
  for (const source of checkpoints.toReversed()) {
    Object.assign(folders, source.data.folders);
    const { changes = [], foreign = [] } = source.data.outcome ?? {};
    for (const path of foreign) kept.add(path);
    for (const { path, before, after } of changes) {
      const step = steps.get(path);
      // Commands can change thousands of files, too many to ask an editor about.
      const edited = path in source.data.copies || before?.unsaved || after?.unsaved;
      // Whatever can't be saved now is not what the run left.
      const state: FileState | undefined = step
        ? step.after
        : await saveAsShown(store, path, edited ? editor : undefined).catch(() => undefined);
      if (state !== undefined && (sameState(state, after) || sameState(state, before))) {
        steps.set(path, { path, before: step ? step.before : state, after: before, source });
        kept.delete(path);
      } else kept.add(path);
    }
  }
  return {
    steps: [...steps.values()].filter(({ before, after }) => !sameState(before, after)),
    kept: [...kept],
    folders,
  };
}

/** Removes first, since a folder may have to make way for a file. One failure does not stop the rest. */
export async function applySteps(
  { steps, folders }: RevertPlan,
  { roots, editor }: Checkpoints,
): Promise<{ restored: RawPath[]; failures: string[] }> {
  const restored: RawPath[] = [];
  const failures: string[] = [];
  const removals = steps.filter(({ after }) => !after);
  const newFolders = foldersMadeFor(removals, roots.map(rawPath));
  const maker = new FolderMaker(folders);
  const fail = (path: RawPath, error: unknown): void => {
    failures.push(`${readablePath(path)} could not be restored: ${errorMessage(error)}.`);
  };
  for (const { path, before, after, source } of [...removals, ...steps.filter(({ after }) => after)]) {
    try {
      if (after) await maker.makeAbove(path);
      if (before?.unsaved && editor) await restoreBuffer(source.store, path, after, editor);
      else if (after) await restoreFile(source.store, path, after);
      else await removeFile(path, newFolders);
      restored.push(path);
    } catch (error) {
      fail(path, error);
    }
  }
  await maker.finish(fail);
  return { restored, failures };
}

/** The folders above new files that are new themselves: made since the checkpoint, or moved there as they were. */
function foldersMadeFor(removals: Step[], roots: RawPath[]): Set<RawPath> {
  const folders = new Set<RawPath>();
  for (const { path, source } of removals) {
    const { startedAt } = source.data;
    for (const folder of upwards(dirname(path))) {
      const stats = folders.has(folder) || roots.includes(folder) ? undefined : statsOf(folder);
      if (!stats || (stats.birthtimeMs < startedAt && stats.mtimeMs >= startedAt)) break;
      folders.add(folder);
    }
  }
  return folders;
}

async function removeFile(path: RawPath, newFolders: Set<RawPath>): Promise<void> {
  await unlink(pathBytes(path));
  try {
    for (const folder of upwards(dirname(path))) {
      if (!newFolders.has(folder)) return;
      await rmdir(pathBytes(folder));
    }
  } catch {
    // The folder holds something else.
  }
}

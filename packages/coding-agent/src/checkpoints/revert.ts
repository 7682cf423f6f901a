import { rmdir, unlink } from "node:fs/promises";
import { dirname } from "node:path";
import { errorMessage } from "@kedge/agent-core/waiting";
import type { Checkpoint } from "./checkpoint.js";
import { type Change, type FileState, restoreFile, sameState, saveFile, statsOf } from "./file-state.js";
import { pathBytes, type RawPath, readablePath, upwards } from "./raw-path.js";
import type { Store } from "./store.js";

/** One file to put back, and the checkpoint that holds it. */
interface Step extends Change {
  source: Checkpoint;
}

export interface RevertPlan {
  steps: Step[];
  /** Changed by someone else since, and so not taken all the way back. */
  kept: RawPath[];
}

/**
 * Decides how far back each file can go: through every checkpoint whose result it still shows.
 * The files' present contents go into `store`, so that the plan can be reverted in turn.
 */
export async function planRevert(checkpoints: Checkpoint[], store: Store): Promise<RevertPlan> {
  const steps = new Map<RawPath, Step>();
  const kept = new Set<RawPath>();
  for (const source of checkpoints.toReversed()) {
    const { changes = [], foreign = [] } = source.data.outcome ?? {};
    for (const path of foreign) kept.add(path);
    for (const { path, before, after } of changes) {
      const step = steps.get(path);
      // Whatever can't be saved now is not what the run left.
      const state: FileState | undefined = step ? step.after : await saveFile(store, path).catch(() => undefined);
      if (state !== undefined && (sameState(state, after) || sameState(state, before))) {
        steps.set(path, { path, before: step ? step.before : state, after: before, source });
        kept.delete(path);
      } else kept.add(path);
    }
  }
  return { steps: [...steps.values()].filter(({ before, after }) => !sameState(before, after)), kept: [...kept] };
}

/** Removes first, since a folder may have to make way for a file. One failure does not stop the rest. */
export async function applySteps(steps: Step[]): Promise<{ restored: RawPath[]; failures: string[] }> {
  const restored: RawPath[] = [];
  const failures: string[] = [];
  const ordered = [...steps.filter(({ after }) => !after), ...steps.filter(({ after }) => after)];
  for (const { path, after, source } of ordered) {
    try {
      if (after) await restoreFile(source.store, path, after);
      else await removeFile(path, source.data.startedAt);
      restored.push(path);
    } catch (error) {
      failures.push(`${readablePath(path)} could not be restored: ${errorMessage(error)}.`);
    }
  }
  return { restored, failures };
}

/** Also removes the folders that this leaves empty, if they were made since `time`. */
async function removeFile(path: RawPath, time: number): Promise<void> {
  await unlink(pathBytes(path));
  try {
    for (const folder of upwards(dirname(path))) {
      if ((statsOf(folder)?.birthtimeMs ?? 0) < time) return;
      await rmdir(pathBytes(folder));
    }
  } catch {
    // The folder holds something else.
  }
}

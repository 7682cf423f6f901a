import { errorMessage } from "@kedge/agent-core/waiting";
import type { WorkspaceFiles } from "../workspace/files/index.js";
import { saveAsShown } from "./buffers.js";
import type { Checkpoint } from "./checkpoint.js";
import { type Change, sameState, statsOf } from "./file-state.js";
import { ofMissingFolders } from "./folder-modes.js";
import { namePaths, type RawPath, rawPath, readablePath } from "./raw-path.js";
import { compareSnapshots, coverage, loadSnapshot, type SnapshotRules, takeSnapshot } from "./snapshot.js";

interface Circumstances {
  sessionFile?: string;
  /** When the process was killed, if it was. */
  diedAt?: number;
  editor?: WorkspaceFiles;
}

/** Works out what changed since a checkpoint and whose doing it was, and stores that as its outcome. */
export async function settle(
  checkpoint: Checkpoint,
  rules: SnapshotRules,
  { sessionFile, diedAt, editor }: Circumstances,
): Promise<Change[]> {
  const { snapshots, copies } = checkpoint.data;
  const found = new Map<RawPath, Change>();
  const covered: Array<(path: RawPath) => boolean> = [];

  for (const [root, id] of Object.entries(snapshots)) {
    try {
      const { changes, covers } = await compareRoot(checkpoint, root, id, rules);
      for (const change of changes) found.set(change.path, change);
      covered.push(covers);
    } catch (error) {
      checkpoint.note(`What commands changed in ${root} could not be recorded: ${errorMessage(error)}.`);
    }
  }

  for (const [path, { state, late }] of Object.entries(copies)) {
    try {
      const after = await saveAsShown(checkpoint.store, path, editor);
      // A late copy may already show a command's work, so a snapshot knows better, except about buffers.
      const doubtful = late && !state?.unsaved;
      const seen = doubtful ? found.get(path) : undefined;
      if (doubtful && !seen && !after?.unsaved && covered.some((covers) => covers(path))) continue;
      found.set(path, { path, before: seen ? seen.before : state, after });
    } catch (error) {
      checkpoint.note(`${readablePath(path)} is not covered: ${errorMessage(error)}.`);
    }
  }

  const ownFile = sessionFile && rawPath(sessionFile);
  const changes = [...found.values()].filter(
    ({ path, before, after }) => !sameState(before, after) && !(ownFile && path.startsWith(ownFile)),
  );
  checkpoint.data.outcome = attribute(checkpoint, changes, { diedAt, editor });
  checkpoint.save();
  return checkpoint.data.outcome.changes;
}

async function compareRoot(
  checkpoint: Checkpoint,
  root: string,
  beforeId: string,
  rules: SnapshotRules,
): Promise<{ changes: Change[]; covers: (path: RawPath) => boolean }> {
  const { store } = checkpoint;
  const place = { store, root, roots: rules.roots };
  const before = await loadSnapshot(store, beforeId);
  const after = await loadSnapshot(store, await takeSnapshot(place, rules, { endsRun: true }));

  const skipped = Object.keys({ ...before.skipped, ...after.skipped });
  const missed = skipped.filter((path) => before.skipped[path] !== after.skipped[path]);
  if (missed.length > 0) checkpoint.note(`Too large or unreadable, so not covered: ${namePaths(missed)}.`);
  if (after.lacksNewFiles) checkpoint.note(`Commands added too much to ${root} to record, so their new files stay.`);

  checkpoint.data.folders = { ...checkpoint.data.folders, ...ofMissingFolders(before.folders ?? {}) };

  const changes = await compareSnapshots(place, before, after);
  return { changes, covers: after.lacksNewFiles ? () => false : coverage(root, before, after) };
}

/**
 * Parts the run's changes from those made by others meanwhile. Editors save and format a file a moment after
 * they are asked to write it, so under one, a file that a call named is the run's even if it changed in a pause.
 */
function attribute(
  checkpoint: Checkpoint,
  all: Change[],
  { diedAt, editor }: Circumstances,
): { changes: Change[]; foreign: RawPath[] } {
  const { startedAt, copies } = checkpoint.data;
  const savedBlobs = new Set(all.map(({ before }) => before?.id));
  const changes: Change[] = [];
  const foreign: RawPath[] = [];
  const movedIn: RawPath[] = [];

  for (const change of all) {
    const stats = change.after ? statsOf(change.path) : undefined;
    const isOld = stats && stats.birthtimeMs > 0 && Math.max(stats.birthtimeMs, stats.mtimeMs) < startedAt;
    if (stats && diedAt !== undefined && stats.ctimeMs > diedAt) foreign.push(change.path);
    else if (!stats || (editor && change.path in copies)) changes.push(change);
    else if (checkpoint.changedInPause(change.path)) foreign.push(change.path);
    // It came from an ignored folder or from outside, and removing it would remove the only copy.
    else if (isOld && !change.before && !savedBlobs.has(change.after?.id)) movedIn.push(change.path);
    else changes.push(change);
  }
  if (movedIn.length > 0) checkpoint.note(`Moved in from a place not covered, so left: ${namePaths(movedIn)}.`);
  return { changes, foreign };
}

import { dirname } from "node:path";
import { textOf } from "@kedge/agent-core/messages";
import { changesOf } from "@kedge/agent-core/tools/tool";
import { KedgeError } from "../errors.js";
import type { SessionEntry } from "../session/tree/entries.js";
import type { SessionManager } from "../session/tree/session-manager.js";
import type { Checkpoint, CheckpointRef } from "./checkpoint.js";
import { type Checkpoints, checkpointRefOf } from "./checkpoints.js";
import { folderModes } from "./folder-modes.js";
import { namePaths, readablePath } from "./raw-path.js";
import { applySteps, planRevert, type RevertPlan } from "./revert.js";

const REWIND_ENTRY = "kedge.rewind";
const UNDO_ENTRY = "kedge.rewind_undone";
const NO_CHANGES: RevertPlan = { steps: [], kept: [], folders: {} };

export interface RewindOptions {
  /** How many prompts to take back. Default: 1. */
  prompts?: number;
  /** Default: true. */
  files?: boolean;
  /** Default: true. */
  conversation?: boolean;
}

export interface RewindResult {
  /** Absolute paths that were put back or removed. */
  restored: string[];
  /** Absolute paths left alone, because someone else changed them. */
  kept: string[];
  /** What was not covered or did not work, in sentences. */
  notes: string[];
  /** The earliest prompt taken out of the conversation, for the user to reword. */
  promptText?: string;
}

interface RewindData {
  /** The leaf that the conversation left, if it moved. */
  fromId?: string | null;
  /** The files as they were, if any changed. */
  checkpoint?: CheckpointRef;
}

/** Takes back the last prompts. The conversation that is left behind stays in the session's tree. */
export async function rewind(
  log: SessionManager,
  checkpoints: Checkpoints,
  { prompts = 1, files = true, conversation = true }: RewindOptions = {},
): Promise<RewindResult> {
  if (!files && !conversation) {
    throw new KedgeError("config", "A rewind of nothing was asked for.", "Choose files, the conversation or both.");
  }
  const turns = lastTurns(log.getPath(), prompts);
  const notes = new Set<string>();
  const sources = files ? await checkpointsOf(turns, log, checkpoints, notes) : [];

  const undo = sources.length > 0 ? checkpoints.create() : undefined;
  const plan = undo ? await planRevert(sources, undo.store, checkpoints.editor) : NO_CHANGES;
  if (undo) {
    undo.data.outcome = {
      changes: plan.steps.map(({ path, before, after }) => ({ path, before, after })),
      foreign: [],
    };
    undo.data.folders = folderModes(plan.steps.map(({ path }) => dirname(path)));
    undo.save();
  }

  const data: RewindData = { fromId: conversation ? log.getLeafId() : undefined, checkpoint: undo?.ref };
  const prompt = turns[0]?.[0];
  if (conversation) moveLeaf(log, prompt?.parentId);
  log.appendCustomEntry(REWIND_ENTRY, data);
  const result = await carryOut(log, checkpoints, plan, notes, conversation);
  return conversation ? { ...result, promptText: promptTextOf(prompt) } : result;
}

/** Takes back the latest rewind that has not been undone, with the same care for what changed since. */
export async function undoRewind(log: SessionManager, checkpoints: Checkpoints): Promise<RewindResult> {
  const path = log.getPath();
  const custom = path.filter((entry) => entry.type === "custom");
  const undone = new Set(custom.flatMap(({ customType, data }) => (customType === UNDO_ENTRY ? [data] : [])));
  const entry = custom.findLast(({ customType, id }) => customType === REWIND_ENTRY && !undone.has(id));
  if (!entry) throw new KedgeError("state", "There is no rewind to undo.", "Rewind first.");

  const { fromId, checkpoint: ref } = (entry.data ?? {}) as RewindData;
  if (fromId && !log.getEntry(fromId)) {
    throw new KedgeError("state", "What was rewound is not in this session.", "Undo it where this one was forked.");
  }
  const notes = new Set<string>();
  const source = await checkpoints.open(log, ref);
  if (ref && !source) notes.add("The files from before that rewind are no longer stored.");
  const plan = source ? await planRevert([source], source.store, checkpoints.editor) : NO_CHANGES;

  if (fromId) {
    if (path.slice(path.indexOf(entry)).some((later) => promptTextOf(later) !== undefined)) {
      notes.add("The prompts since that rewind stay on a branch of their own, and what they changed stays on disk.");
    }
    moveLeaf(log, fromId);
  }
  log.appendCustomEntry(UNDO_ENTRY, entry.id);
  return carryOut(log, checkpoints, plan, notes, Boolean(fromId));
}

/** The entries of the last `count` prompts, each list beginning with the user's message. */
function lastTurns(path: SessionEntry[], count: number): SessionEntry[][] {
  if (!Number.isInteger(count) || count < 1) {
    throw new KedgeError("config", `Can't rewind ${count} prompts.`, "Give a whole number from 1 up.");
  }
  const starts = path.flatMap((entry, at) => (entry.type === "message" && entry.message.role === "user" ? at : []));
  if (starts.length === 0) throw new KedgeError("state", "There is nothing to rewind.", "Send a prompt first.");
  if (starts.length < count) {
    throw new KedgeError("state", `Can't rewind ${count} prompts.`, `This conversation has only ${starts.length}.`);
  }
  return starts.slice(-count).map((start, at, chosen) => path.slice(start, chosen[at + 1]));
}

async function checkpointsOf(
  turns: SessionEntry[][],
  log: SessionManager,
  checkpoints: Checkpoints,
  notes: Set<string>,
): Promise<Checkpoint[]> {
  const found: Checkpoint[] = [];
  for (const turn of turns) {
    const refs = turn.flatMap((entry) => checkpointRefOf(entry) ?? []);
    if (refs.length === 0 && turn.some(mayHaveChangedFiles)) {
      notes.add("A prompt ran without a checkpoint, so its changes stay. The checkpoints.enabled setting takes them.");
    }
    for (const ref of refs) {
      const checkpoint = await checkpoints.open(log, ref);
      if (checkpoint) found.push(checkpoint);
      else notes.add("A checkpoint has been pruned or was taken on another machine, so that prompt's changes stay.");
    }
  }
  for (const { data } of found) for (const note of data.notes) notes.add(note);
  if (found.some(({ data }) => Object.keys(data.snapshots).length > 0)) {
    notes.add(
      "Not covered: what commands did to ignored files that git does not track, inside .git, or outside the workspace.",
    );
  }
  return found;
}

/** The log is durable before any file is touched, so that a rewind cut off halfway can be undone. */
async function carryOut(
  log: SessionManager,
  checkpoints: Checkpoints,
  plan: RevertPlan,
  notes: Set<string>,
  conversationMoved: boolean,
): Promise<RewindResult> {
  const { steps, kept } = plan;
  if (!conversationMoved && steps.length > 0) {
    const names = namePaths(steps.map(({ path }) => path));
    const text = `The user put these files back to another version, so read them again before relying on them: ${names}`;
    log.appendCustomMessageEntry("kedge.files_rewound", text, false);
  }
  await log.sync();
  const { restored, failures } = await applySteps(plan, checkpoints);
  return {
    restored: restored.map(readablePath).sort(),
    kept: kept.map(readablePath).sort(),
    notes: [...failures, ...notes],
  };
}

function moveLeaf(log: SessionManager, id: string | null | undefined): void {
  if (id) log.branch(id);
  else log.resetLeaf();
}

function promptTextOf(entry: SessionEntry | undefined): string | undefined {
  return entry?.type === "message" && entry.message.role === "user" ? textOf(entry.message.content) : undefined;
}

function mayHaveChangedFiles(entry: SessionEntry): boolean {
  if (entry.type !== "message" || entry.message.role !== "toolResult") return false;
  const { details } = entry.message;
  return changesOf(details).length > 0 || (details as { exitCode?: unknown } | undefined)?.exitCode !== undefined;
}

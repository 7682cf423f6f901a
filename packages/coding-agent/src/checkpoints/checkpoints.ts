import { dirname } from "node:path";
import type { ToolCallDescription } from "@kedge/agent-core";
import { errorMessage } from "@kedge/agent-core/waiting";
import type { Notice } from "../errors.js";
import { isFolder, realPath } from "../paths.js";
import type { SessionEntry } from "../session/tree/entries.js";
import type { SessionManager } from "../session/tree/session-manager.js";
import type { WorkspaceFiles } from "../workspace/files/index.js";
import { Checkpoint, type CheckpointRef } from "./checkpoint.js";
import { SnapshotRefused } from "./git.js";
import { readablePath } from "./raw-path.js";
import { HEARTBEAT_MS, Recording } from "./recording.js";
import { settle } from "./settle.js";
import { type SnapshotRules, takeSnapshot } from "./snapshot.js";
import { Store } from "./store.js";

const CHECKPOINT_ENTRY = "kedge.checkpoint";

export interface CheckpointsOptions {
  roots: readonly string[];
  /** Where the stores lie: `checkpoints` in the agent folder. */
  dir: string;
  settings?: { maxFiles?: number; maxBytes?: number; maxAgeDays?: number };
  /** The session's files, if an editor's buffers stand behind them. */
  editor?: WorkspaceFiles;
  notify(notice: Notice): void;
}

/**
 * Records what each prompt changes. A call that names its files costs a copy of each, and no git. The first call
 * that doesn't, such as a command, costs a snapshot of the roots; later ones cost nothing.
 * A checkpoint that fails is reported, and never stops the run.
 */
export class Checkpoints {
  readonly roots: string[];
  readonly editor: WorkspaceFiles | undefined;
  readonly #options: CheckpointsOptions;
  readonly #dir: string;
  readonly #rules: SnapshotRules;
  /** Why a root can't be snapshotted. Finding out can be slow, so it is not tried twice. */
  readonly #refusals = new Map<string, SnapshotRefused>();
  readonly #warned = new Set<string>();
  readonly #changed = new Set<string>();
  #log: SessionManager | undefined;
  #recording: Recording | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #pruning: Promise<void> | undefined;

  constructor(options: CheckpointsOptions) {
    const { maxFiles = 50_000, maxBytes = 512 * 2 ** 20 } = options.settings ?? {};
    this.#options = options;
    this.editor = options.editor;
    this.#dir = realPath(options.dir);
    this.roots = [...new Set(options.roots.map((root) => realPath(root)))];
    const agentDir = dirname(this.#dir);
    this.#rules = {
      maxFiles,
      maxBytes,
      roots: this.roots,
      exclude: this.roots.includes(agentDir) ? this.#dir : agentDir,
    };
  }

  /** Call before every authorised call that may change something. Rejects only when the signal fires. */
  beforeChange(log: SessionManager, call: ToolCallDescription, signal?: AbortSignal): Promise<void> {
    return this.#inTurn(async () => {
      // A steering or follow-up message is a prompt of its own, which can be rewound alone.
      if (this.#recording?.catchUp().newPrompt) await this.#finish(log);
      const recording = this.#recording ?? (await this.#start(log));
      if (namesItsFiles(call)) await recording.copy(call.paths, this.editor, signal);
      else if (!recording.snapshotted) await this.#snapshotRoots(recording, signal);
    }).then(() => signal?.throwIfAborted());
  }

  /** The absolute paths that the run changed. Never rejects. */
  async afterRun(log: SessionManager): Promise<string[]> {
    await this.#inTurn(async () => {
      this.#recording?.catchUp();
      await this.#finish(log);
    });
    const changed = [...this.#changed];
    this.#changed.clear();
    return changed;
  }

  /** The checkpoint behind a reference, with its outcome worked out now if its run was killed. */
  async open(log: SessionManager, ref: CheckpointRef | undefined): Promise<Checkpoint | undefined> {
    const checkpoint = Checkpoint.open(this.#dir, ref);
    if (checkpoint && !checkpoint.data.outcome) {
      checkpoint.note("A run was cut off, so its changes were told from yours by their time alone.");
      const diedAt = checkpoint.lastBeat() + 2 * HEARTBEAT_MS;
      await settle(checkpoint, this.#rules, { sessionFile: sessionFileOf(log), diedAt });
    }
    return checkpoint;
  }

  create(): Checkpoint {
    return Checkpoint.start(Store.current(this.#dir, this.#options.settings?.maxAgeDays ?? 14));
  }

  async #start(log: SessionManager): Promise<Recording> {
    // A killed run's changes must be read off the disk before this one adds its own.
    if (log !== this.#log) await this.open(log, log.getPath().map(checkpointRefOf).findLast(Boolean));
    this.#log = log;
    const checkpoint = this.create();
    checkpoint.save();
    log.appendCustomEntry(CHECKPOINT_ENTRY, checkpoint.ref);
    this.#recording = new Recording(checkpoint, log);
    // What this can't remove now, the next session will.
    this.#pruning ??= Store.prune(this.#dir).catch(() => {});
    await log.flush();
    return this.#recording;
  }

  async #snapshotRoots(recording: Recording, signal: AbortSignal | undefined): Promise<void> {
    const { checkpoint } = recording;
    for (const root of this.roots) {
      try {
        if (this.#refusals.has(root)) throw this.#refusals.get(root);
        const place = { store: checkpoint.store, root, roots: this.roots, signal };
        checkpoint.data.snapshots[root] = await takeSnapshot(place, this.#rules);
      } catch (error) {
        if (signal?.aborted) return;
        if (error instanceof SnapshotRefused) this.#refusals.set(root, error);
        const message = `In ${root}, rewind covers only the files that edit and write touch, not what commands change: ${errorMessage(error)}.`;
        checkpoint.note(message);
        this.#warn(message);
      }
    }
    recording.snapshotted = true;
    checkpoint.save();
  }

  async #finish(log: SessionManager): Promise<void> {
    const recording = this.#recording;
    if (!recording) return;
    this.#recording = undefined;
    recording.stop();
    const changes = await settle(recording.checkpoint, this.#rules, {
      sessionFile: sessionFileOf(log),
      editor: this.editor,
    });
    for (const { path } of changes) this.#changed.add(readablePath(path));
  }

  #inTurn(work: () => Promise<void>): Promise<unknown> {
    this.#queue = this.#queue.then(work).catch((error) => {
      this.#warn(`No checkpoint could be kept in ${this.#dir}, so rewind may miss files: ${errorMessage(error)}.`);
    });
    return this.#queue;
  }

  #warn(message: string): void {
    if (this.#warned.has(message)) return;
    this.#warned.add(message);
    this.#options.notify({ severity: "warning", message });
  }
}

export function checkpointRefOf(entry: SessionEntry): CheckpointRef | undefined {
  return entry.type === "custom" && entry.customType === CHECKPOINT_ENTRY ? (entry.data as CheckpointRef) : undefined;
}

function namesItsFiles({ effect, paths }: ToolCallDescription): boolean {
  return effect === "write" && paths.length > 0 && !paths.some(isFolder);
}

function sessionFileOf(log: SessionManager): string | undefined {
  const file = log.getSessionFile();
  return file && realPath(file);
}

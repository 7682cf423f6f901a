import { randomUUID } from "node:crypto";
import { readFileSync, statSync, utimes } from "node:fs";
import { join } from "node:path";
import { errorCode } from "../errors.js";
import { type Change, type FileState, statsOf } from "./file-state.js";
import type { FolderModes } from "./folder-modes.js";
import type { RawPath } from "./raw-path.js";
import { Store } from "./store.js";

/** What the session holds of a checkpoint. The rest is in the store, so session files stay small. */
export interface CheckpointRef {
  store: string;
  id: string;
}

export interface CheckpointData {
  /** By the file system's clock. */
  startedAt: number;
  /** Snapshot ids by root, taken before the first call that does not say what it changes. */
  snapshots: Record<string, string>;
  /** Files that calls named, as they were before the first such call. `late` ones may show a command's work. */
  copies: Record<RawPath, { state: FileState; late: boolean }>;
  /** For the folders that going back may have to make again. */
  folders?: FolderModes;
  /** Spans of time in which no call was running, so that what changed then is someone else's work. */
  pauses: Array<[from: number, to: number]>;
  /** What is not covered, for the person who rewinds. */
  notes: string[];
  /** Known once the work has ended. */
  outcome?: { changes: Change[]; foreign: RawPath[] };
}

/** The files before one prompt's work or one rewind, and later what that changed. */
export class Checkpoint {
  readonly store: Store;
  readonly data: CheckpointData;
  readonly #id: string;

  private constructor(store: Store, id: string, data: CheckpointData) {
    this.store = store;
    this.#id = id;
    this.data = data;
  }

  static start(store: Store): Checkpoint {
    const data = { startedAt: store.now(), snapshots: {}, copies: {}, pauses: [], notes: [] };
    return new Checkpoint(store, randomUUID(), data);
  }

  /** Undefined if it has been pruned, was taken on another machine, or is damaged. */
  static open(dir: string, ref: CheckpointRef | undefined): Checkpoint | undefined {
    const store = ref && /^[\w-]+$/.test(ref.id) ? Store.named(dir, ref.store) : undefined;
    if (!ref || !store) return undefined;
    try {
      return new Checkpoint(store, ref.id, JSON.parse(readFileSync(pathOf(store, ref.id), "utf8")));
    } catch (error) {
      if (errorCode(error) === "ENOENT" || error instanceof SyntaxError) return undefined;
      throw error;
    }
  }

  get ref(): CheckpointRef {
    return { store: this.store.name, id: this.#id };
  }

  save(): void {
    this.store.write(pathOf(this.store, this.#id), JSON.stringify(this.data));
  }

  note(text: string): void {
    if (!this.data.notes.includes(text)) this.data.notes.push(text);
  }

  /** Whether a file last changed while no call was running. */
  changedInPause(path: RawPath): boolean {
    const time = statsOf(path)?.ctimeMs ?? 0;
    // A file system that counts in whole seconds is too coarse to tell.
    return time % 1000 !== 0 && this.data.pauses.some(([from, to]) => from < time && time < to);
  }

  /** Leaves a sign of life, by which the end of a killed run can be dated. */
  beat(): void {
    const now = new Date();
    utimes(pathOf(this.store, this.#id), now, now, () => {});
  }

  lastBeat(): number {
    return statSync(pathOf(this.store, this.#id)).mtimeMs;
  }
}

function pathOf(store: Store, id: string): string {
  return join(store.path, "checkpoints", `${id}.json`);
}

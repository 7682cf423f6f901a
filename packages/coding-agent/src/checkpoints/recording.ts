import { basename, dirname, join } from "node:path";
import { errorMessage } from "@kedge/agent-core/waiting";
import { realPath } from "../paths.js";
import type { SessionManager } from "../session/tree/session-manager.js";
import type { WorkspaceFiles } from "../workspace/files/index.js";
import { saveAsShown } from "./buffers.js";
import type { Checkpoint } from "./checkpoint.js";
import { rawPath } from "./raw-path.js";

export const HEARTBEAT_MS = 500;

/** A checkpoint whose prompt is still being worked on. */
export class Recording {
  readonly checkpoint: Checkpoint;
  /** Whether the roots have had their turn to be snapshotted. */
  snapshotted = false;
  readonly #log: SessionManager;
  readonly #heartbeat: NodeJS.Timeout;
  #seenId: string | null;
  #hasJob = false;

  constructor(checkpoint: Checkpoint, log: SessionManager) {
    this.checkpoint = checkpoint;
    this.#log = log;
    this.#seenId = log.getLeafId();
    this.#heartbeat = setInterval(() => checkpoint.beat(), HEARTBEAT_MS).unref();
  }

  /** Reads what was logged since the last changing call began: when it ended, and whether the user has spoken since. */
  catchUp(): { newPrompt: boolean } {
    let newPrompt = false;
    let endedAt: number | undefined;
    for (const entry of this.#log.ancestry()) {
      if (entry.id === this.#seenId) break;
      if (entry.type !== "message") continue;
      const { message } = entry;
      newPrompt ||= message.role === "user";
      if (message.role !== "toolResult") continue;
      endedAt = message.timestamp + 1;
      this.#hasJob ||= (message.details as { jobId?: unknown } | undefined)?.jobId !== undefined;
    }
    this.#seenId = this.#log.getLeafId();
    // A background job may write at any time, so from then on there are no pauses.
    if (endedAt !== undefined && !this.#hasJob) {
      this.checkpoint.data.pauses.push([endedAt, this.checkpoint.store.now()]);
    }
    return { newPrompt };
  }

  /** Saves the files that a call is about to write, unless an earlier call did. A link is saved with its target. */
  async copy(paths: string[], editor: WorkspaceFiles | undefined, signal: AbortSignal | undefined): Promise<void> {
    const { checkpoint } = this;
    const named = paths.flatMap((path) => [join(realPath(dirname(path)), basename(path)), realPath(path)]);
    const fresh = [...new Set(named)].filter((path) => !(rawPath(path) in checkpoint.data.copies));
    for (const path of fresh) {
      try {
        const state = await saveAsShown(checkpoint.store, rawPath(path), editor, signal);
        // What the user has saved since the snapshot is what the file must go back to.
        const late = this.snapshotted && !checkpoint.changedInPause(rawPath(path));
        checkpoint.data.copies[rawPath(path)] = { state, late };
      } catch (error) {
        checkpoint.note(`${path} is not covered: ${errorMessage(error)}.`);
      }
    }
    if (fresh.length > 0) checkpoint.save();
  }

  stop(): void {
    clearInterval(this.#heartbeat);
  }
}

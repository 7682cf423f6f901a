import { textOf } from "@kedge/agent-core/messages";
import { errorMessage } from "@kedge/agent-core/waiting";
import type { RewindResult } from "../checkpoints/rewind.js";
import { KedgeError } from "../errors.js";
import type { SessionParts } from "./parts.js";
import type { RewindOptions } from "./rewinder.js";
import type { SessionEntry } from "./tree/entries.js";
import { SessionManager } from "./tree/session-manager.js";

export interface NavigateOptions {
  /** Leaves a summary of the branch being left, so that the model keeps what was learned there. */
  summarize?: boolean;
  customInstructions?: string;
  label?: string;
}

type Parts = Pick<
  SessionParts,
  | "activity"
  | "agent"
  | "compactor"
  | "conversation"
  | "cwd"
  | "events"
  | "extensions"
  | "models"
  | "policy"
  | "rewinder"
  | "runner"
>;

/** Moves a session: to a new log, another log, or another place in its own. A run under way is cancelled first. */
export class Navigator {
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  async newSession(parentSession?: string): Promise<boolean> {
    const { conversation, cwd, extensions } = this.#parts;
    if ((await extensions.consult({ type: "session_before_switch", reason: "new" }))?.cancel) return false;
    await this.#move(() => this.#adopt(SessionManager.createIn(conversation.log.store, cwd, { parentSession }), "new"));
    return true;
  }

  async switchSession(idOrPath: string): Promise<boolean> {
    const { conversation, extensions, models, policy } = this.#parts;
    const event = { type: "session_before_switch", reason: "resume", targetSessionFile: idOrPath } as const;
    if ((await extensions.consult(event))?.cancel) return false;
    await this.#move(async () => {
      const current = conversation.log;
      const isFile = idOrPath.endsWith(".jsonl") && !current.getSessionFile();
      const log = isFile ? SessionManager.open(idOrPath) : await SessionManager.load(current.store, idOrPath);
      if (log.getSessionId() === current.getSessionId() && log.getSessionFile() === current.getSessionFile()) return;
      await this.#adopt(log, "resume", () => {
        models.restore();
        policy.restore();
      });
    });
    return true;
  }

  /** With no entry, the whole current path is copied. */
  async fork(entryId?: string): Promise<{ selectedText: string; cancelled: boolean }> {
    const { conversation, extensions } = this.#parts;
    const place = entryId === undefined ? undefined : placeAt(this.#entry(entryId));
    const selectedText = place?.text ?? "";
    if ((await extensions.consult({ type: "session_before_fork", entryId }))?.cancel)
      return { selectedText, cancelled: true };
    await this.#move(() =>
      this.#adopt(conversation.log.fork(place ? place.leafId : conversation.log.getLeafId()), "fork"),
    );
    return { selectedText, cancelled: false };
  }

  async navigateTree(targetId: string, options: NavigateOptions): Promise<{ editorText?: string; cancelled: boolean }> {
    const { conversation, extensions } = this.#parts;
    const { leafId, text } = placeAt(this.#entry(targetId));
    return this.#move(async (signal) => {
      const { log } = conversation;
      const oldLeafId = log.getLeafId();
      const kept = new Set(leafId === null ? [] : log.getPath(leafId));
      const entriesToSummarize = log.getPath().filter((entry) => !kept.has(entry));
      const preparation = { targetId, oldLeafId, entriesToSummarize, userWantsSummary: options.summarize === true };
      const answer = await extensions.consult({ type: "session_before_tree", preparation, signal }, signal);
      if (answer?.cancel) return { cancelled: true };

      const wanted = options.summarize && entriesToSummarize.length > 0;
      const summary = wanted
        ? (answer?.summary ?? (await this.#summarize(entriesToSummarize, options, signal)))
        : undefined;
      if (signal.aborted) return { cancelled: true };
      if (summary) log.branchWithSummary(leafId, summary.summary, summary.details, summary === answer?.summary);
      else if (leafId === null) log.resetLeaf();
      else log.branch(leafId);
      // A reopened session continues from its last line, so the move needs a line of its own.
      if (!summary) log.appendCustomEntry("kedge.moved", { from: oldLeafId });
      if (options.label) log.appendLabelChange(targetId, options.label);

      await this.#settle();
      extensions.announce({ type: "session_tree", newLeafId: log.getLeafId(), oldLeafId });
      return { editorText: text, cancelled: false };
    });
  }

  rewind(options: RewindOptions): Promise<RewindResult> {
    return this.#move(async () => {
      try {
        return await this.#parts.rewinder.rewind(options);
      } finally {
        await this.#settle();
      }
    });
  }

  async #move<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const { activity, extensions, rewinder } = this.#parts;
    if (activity.kind === "running a prompt") {
      activity.abort();
      await activity.idle();
    }
    const result = await activity.run("changing its history", async (signal) => {
      await rewinder.closing;
      return work(signal);
    });
    await extensions.settled();
    return result;
  }

  async #adopt(log: SessionManager, reason: "new" | "resume" | "fork", restore?: () => void): Promise<void> {
    const { conversation, events, extensions, runner } = this.#parts;
    const previous = conversation.log;
    await log.acquire();
    conversation.follow(log);
    runner.queue.clear();
    restore?.();
    events.report(log.notices);
    // Moving on is the cure for a log that was deleted, taken over or filled, so its failure must not prevent that.
    await previous.close().catch((error: unknown) => {
      events.notify("error", `The session that was left is not fully saved. ${errorMessage(error)}`);
    });
    await this.#settle();
    const previousSessionFile = previous.getSessionFile();
    extensions.announce({ type: reason === "fork" ? "session_fork" : "session_switch", reason, previousSessionFile });
    extensions.announce({ type: "session_start", reason, previousSessionFile });
  }

  async #settle(): Promise<void> {
    const { agent, conversation, events, models, policy } = this.#parts;
    conversation.follow();
    models.record();
    policy.record();
    await conversation.log.sync();
    events.emit({ type: "history_changed", messages: [...agent.state.messages] });
  }

  async #summarize(
    entries: SessionEntry[],
    { customInstructions: instructions }: NavigateOptions,
    signal: AbortSignal,
  ): Promise<{ summary: string; details?: unknown } | undefined> {
    const { summarizeBranch } = await import("../compaction/branch-summary.js");
    try {
      return await summarizeBranch({
        ...(await this.#parts.compactor.summarizer(signal)),
        entries,
        instructions,
        signal,
      });
    } catch (error) {
      if (signal.aborted) return undefined;
      throw error;
    }
  }

  #entry(id: string): SessionEntry {
    const entry = this.#parts.conversation.log.getEntry(id);
    if (entry) return entry;
    throw new KedgeError("config", `This session has no entry "${id}".`, "Use an id from the session's tree.");
  }
}

/** Going to a user's message means going to just before it, with its text handed back for editing. */
function placeAt(entry: SessionEntry): { leafId: string | null; text?: string } {
  if (entry.type !== "message" || entry.message.role !== "user") return { leafId: entry.id };
  return { leafId: entry.parentId, text: textOf(entry.message.content) };
}

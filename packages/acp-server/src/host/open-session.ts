import { setImmediate as nextTask } from "node:timers/promises";
import type { StopReason } from "@agentclientprotocol/sdk";
import { abortable, errorMessage, MAX_TIMER_MS } from "@kedge/agent-core/waiting";
import type { BashResult } from "@kedge/coding-agent/workspace/shell/index";
import { sessionNotFound } from "../errors.js";
import { type Control, controlsOf, setControl } from "../projection/controls.js";
import { readNotes } from "../projection/notes.js";
import type { Outbox } from "../projection/outbox.js";
import { JobQueue } from "./job-queue.js";
import type { SessionListing, SessionRegistry } from "./registry.js";
import type { Residence } from "./residence.js";
import type { Setup } from "./setup.js";
import type { LiveSession } from "./start-session.js";
import { type TreeRow, treeRows } from "./tree.js";
import { askForTrust, awaitingTrust } from "./trust.js";
import { type Prompt, runTurn } from "./turn.js";
import { runUserCommand } from "./user-command.js";

/** A session that a client has open, whether or not it is in memory. */
export class OpenSession {
  readonly id: string;
  readonly setup: Setup;
  readonly #residence: Residence;
  readonly #outbox: Outbox;
  readonly #registry: SessionRegistry;
  readonly #queue = new JobQueue();
  /** The message that each retry key stands for. */
  #keys: Map<string | undefined, string> | undefined;
  #wasAskedForTrust = false;
  #title: string | undefined;
  #lastActive = new Date();
  #idleTimer: NodeJS.Timeout | undefined;
  #closing: Promise<void> | undefined;

  constructor(id: string, setup: Setup, residence: Residence, outbox: Outbox, registry: SessionRegistry) {
    this.id = id;
    this.setup = setup;
    this.#residence = residence;
    this.#outbox = outbox;
    this.#registry = registry;
  }

  get listing(): SessionListing {
    const live = this.#residence.current;
    const state = this.#isBusy ? "running" : live ? "idle" : "unloaded";
    const title = live?.view.title ?? this.#title;
    return { sessionId: this.id, cwd: this.setup.cwd, title, state, lastActive: this.#lastActive };
  }

  get isClosed(): boolean {
    return this.#closing !== undefined;
  }

  /** The session, loaded if it has to be. */
  use(): Promise<LiveSession> {
    if (this.#closing) return Promise.reject(sessionNotFound(this.id, "It was closed; load or resume it first."));
    this.#touch();
    return this.#residence.use();
  }

  /** Gets the session ready for the answer to the request that opened it. What clients drop before that answer follows it. */
  async present({ replay, isNew }: { replay?: boolean; isNew?: boolean }, signal?: AbortSignal): Promise<Control[]> {
    const release = isNew ? this.#outbox.hold() : undefined;
    const live = await abortable(this.use(), signal);
    const { session, view } = live;
    if (isNew) await abortable(session.checkModel(), signal);
    if (replay) view.replay();
    if (!isNew) {
      view.showState();
      await abortable(this.#outbox.sent(), signal);
    }
    // Notices of what was skipped would be out of date after a yes, so they wait for the question.
    const willAsk = !this.#wasAskedForTrust && awaitingTrust(live).length > 0;
    setImmediate(() => {
      release?.();
      view.showCommands();
      if (!willAsk) showNotices(live);
    });
    return controlsOf(session);
  }

  /** Waits for the prompts before it, and resolves when its last update is sent. */
  async prompt(prompt: Prompt, signal?: AbortSignal): Promise<StopReason> {
    return (await this.#enqueue((live, stop) => this.#turn(live, prompt, stop), signal)) ?? "cancelled";
  }

  /** Resolves with the message's id once the prompt is in the conversation, or with nothing if it is cancelled before. */
  submit({ blocks, key }: Prompt, signal: AbortSignal): Promise<string | undefined> {
    return new Promise((resolve, reject) => {
      const turn = async (live: LiveSession, stop: AbortSignal): Promise<unknown> => {
        const earlier = key && this.#messageFor(key, live);
        if (earlier) return resolve(earlier);
        return this.#turn(live, { blocks, key, onInserted }, stop);
      };
      const onInserted = (messageId: string): void => {
        if (key) this.#keys?.set(key, messageId);
        resolve(messageId);
      };
      const live = this.#residence.current;
      const earlier = key && live && this.#messageFor(key, live);
      if (earlier) resolve(earlier);
      else this.#enqueue(turn, signal).then(() => resolve(undefined), reject);
    });
  }

  async runCommand(
    command: string,
    options: { excludeFromContext?: boolean; signal: AbortSignal },
  ): Promise<BashResult> {
    const run = (live: LiveSession, signal: AbortSignal): Promise<BashResult> =>
      runUserCommand(live, command, { ...options, signal });
    const neverRan = { output: "", exitCode: undefined, cancelled: true, timedOut: false, truncated: false };
    return (await this.#enqueue(run, options.signal)) ?? neverRan;
  }

  async setControl(id: string, value: unknown): Promise<Control[]> {
    const { session } = await this.use();
    await setControl(session, id, value);
    await this.#outbox.sent();
    return controlsOf(session);
  }

  async setTitle(title: string): Promise<void> {
    const { session } = await this.use();
    session.setSessionName(title);
    await session.sessionManager.save();
  }

  async tree(): Promise<{ entries: TreeRow[] }> {
    return { entries: treeRows((await this.use()).session.sessionManager) };
  }

  hasChild(sessionId: string): boolean {
    return this.#residence.current?.view.transcript.hasChild(sessionId) ?? false;
  }

  /** Stops the turn under way, and the prompts that wait behind it. */
  cancel(): void {
    this.#queue.cancel();
    void this.#residence.current?.session.abort();
  }

  /** It never waits for the client, which may have stopped reading. */
  close(): Promise<void> {
    this.cancel();
    clearTimeout(this.#idleTimer);
    this.#closing ??= this.#residence.free().finally(() => this.#registry.remove(this));
    return this.#closing;
  }

  /** Resolves when the prompts that were cancelled have been answered. */
  async settled(): Promise<void> {
    await this.#queue.idle();
    await this.#outbox.sent();
    await nextTask();
  }

  get #isBusy(): boolean {
    return this.#queue.isBusy || this.#residence.current?.session.isStreaming === true;
  }

  async #enqueue<T>(
    job: (live: LiveSession, signal: AbortSignal) => Promise<T>,
    signal?: AbortSignal,
  ): Promise<T | undefined> {
    try {
      return await this.#queue.run(async (stop) => {
        const live = await this.#useUnless(stop);
        // The next job's updates must not overtake this one's answer.
        return live && job(live, stop).finally(() => this.#outbox.sent());
      }, signal);
    } finally {
      this.#touch();
      await this.#outbox.sent();
    }
  }

  async #turn(live: LiveSession, prompt: Prompt, signal: AbortSignal): Promise<StopReason> {
    const ready = await this.#prepare(live, signal);
    if (!ready) return "cancelled";
    showNotices(ready);
    return runTurn(ready, prompt, signal);
  }

  /** Starts the session afresh if its folder is trusted now, or a login has given it a model. Undefined if cancelled. */
  async #prepare(live: LiveSession, signal: AbortSignal): Promise<LiveSession | undefined> {
    const isTrusted = !this.#wasAskedForTrust && (await askForTrust(live, signal));
    if (signal.aborted) return undefined;
    this.#wasAskedForTrust = true;
    const hasLoggedIn = !live.session.model && live.session.getAvailableModels().length > 0;
    if (!isTrusted && !hasLoggedIn) return live;
    await this.#residence.free();
    const fresh = await this.#useUnless(signal);
    fresh?.view.showControls();
    fresh?.view.showCommands();
    return fresh;
  }

  #useUnless(cancelled: AbortSignal): Promise<LiveSession | undefined> {
    return abortable(this.use(), cancelled).catch((error) => (cancelled.aborted ? undefined : Promise.reject(error)));
  }

  #messageFor(key: string, { session }: LiveSession): string | undefined {
    this.#keys ??= new Map(
      readNotes(session.sessionManager.getEntries(), "kedge.prompt").map((note) => [note.key, note.messageId]),
    );
    return this.#keys.get(key);
  }

  #touch(): void {
    const { idleTimeoutMs } = this.#registry;
    this.#lastActive = new Date();
    clearTimeout(this.#idleTimer);
    if (!idleTimeoutMs || this.#closing) return;
    this.#idleTimer = setTimeout(() => this.#unload(), Math.min(idleTimeoutMs, MAX_TIMER_MS)).unref();
  }

  #unload(): void {
    const view = this.#residence.current?.view;
    if (this.#isBusy) this.#touch();
    if (!view || this.#isBusy) return;
    this.#title = view.title;
    this.#residence.free().catch((error) => view.notify({ severity: "error", message: errorMessage(error) }));
  }
}

function showNotices({ view, notices }: LiveSession): void {
  for (const notice of notices.splice(0)) view.notify(notice);
}

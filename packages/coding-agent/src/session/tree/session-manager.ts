import type { AgentMessage, Content, ThinkingLevel, Usage } from "@kedge/agent-core";
import { errorMessage } from "@kedge/agent-core/waiting";
import { KedgeError, type Notice } from "../../errors.js";
import { absolutePath } from "../../paths.js";
import { isBlankFile, readSessionFile } from "../store/file/read.js";
import { FileSessionStore } from "../store/file/store.js";
import { MemorySessionStore } from "../store/memory-store.js";
import type { SessionInfo, SessionStore } from "../store/store.js";
import { contextEntries, messageOf } from "./context.js";
import type { SessionEntry, SessionEntryBase, SessionHeader, SessionTreeNode } from "./entries.js";
import { type Choices, EntryTree } from "./entry-tree.js";
import { type NewSessionOptions, newHeader } from "./header.js";
import { Journal, type SessionSource } from "./journal.js";
import { missingResults } from "./messages.js";
import { storable } from "./storable.js";

export interface SessionContext extends Choices {
  messages: AgentMessage[];
}

type EntryFields<TEntry = SessionEntry> = TEntry extends unknown ? Omit<TEntry, keyof SessionEntryBase> : never;

/**
 * One session: an append-only tree of entries, and the leaf where the next one goes.
 * Reading takes no lock and changes nothing. A new session reaches its store once it holds a message.
 */
export class SessionManager {
  #journal: Journal;
  #tree: EntryTree;
  #leafId: string | null;

  private constructor(store: SessionStore, source: SessionSource) {
    this.#journal = new Journal(store, source);
    this.#tree = new EntryTree(source.entries);
    this.#leafId = this.#tree.lastId;
  }

  static create(cwd: string = process.cwd(), sessionDir?: string, options?: NewSessionOptions): SessionManager {
    return SessionManager.createIn(new FileSessionStore({ dir: sessionDir }), cwd, options);
  }

  static inMemory(cwd: string = process.cwd(), options?: NewSessionOptions): SessionManager {
    return SessionManager.createIn(new MemorySessionStore(), cwd, options);
  }

  static createIn(store: SessionStore, cwd: string = process.cwd(), options?: NewSessionOptions): SessionManager {
    return new SessionManager(store, newSession(store, newHeader(cwd, options), []));
  }

  /** Opens a session file. Where the file is missing or empty, a new session starts there; `load` refuses instead. */
  static open(path: string, sessionDir?: string): SessionManager {
    const file = absolutePath(path);
    const store = sessionDir ? new FileSessionStore({ dir: sessionDir }) : FileSessionStore.around(file);
    if (!isBlankFile(file)) return new SessionManager(store, readSessionFile(file));
    const notices: Notice[] = [{ severity: "info", message: `${file} holds no session, so a new one starts there.` }];
    return new SessionManager(store, { path: file, header: newHeader(process.cwd()), entries: [], notices });
  }

  static async load(store: SessionStore, idOrPath: string): Promise<SessionManager> {
    return new SessionManager(store, await store.read(idOrPath));
  }

  /** The folder's most recently changed session, or a new one. `notices` names a newer file that can't be read. */
  static continueRecent(cwd: string = process.cwd(), sessionDir?: string): SessionManager {
    const store = new FileSessionStore({ dir: sessionDir });
    const { path, notices } = store.newest(cwd);
    const log = path ? new SessionManager(store, readSessionFile(path)) : SessionManager.createIn(store, cwd);
    log.notices.unshift(...notices);
    return log;
  }

  /** Copies a session file's whole tree into a new session of `cwd`. */
  static forkFrom(sourcePath: string, cwd: string = process.cwd(), sessionDir?: string): SessionManager {
    const store = new FileSessionStore({ dir: sessionDir });
    const { path, entries, notices } = readSessionFile(absolutePath(sourcePath));
    const header = newHeader(cwd, { parentSession: path });
    const copy = new SessionManager(store, { ...newSession(store, header, entries), notices });
    copy.#journal.storeEvenIfEmpty();
    copy.#journal.startWriting();
    return copy;
  }

  /** A folder's sessions, newest first. */
  static async list(cwd: string = process.cwd(), sessionDir?: string): Promise<SessionInfo[]> {
    return (await new FileSessionStore({ dir: sessionDir }).list({ cwd })).sessions;
  }

  static async listAll(sessionDir?: string): Promise<SessionInfo[]> {
    return (await new FileSessionStore({ dir: sessionDir }).list()).sessions;
  }

  get store(): SessionStore {
    return this.#journal.store;
  }

  /** What was found damaged or was repaired. */
  get notices(): Notice[] {
    return this.#journal.notices;
  }

  getHeader(): SessionHeader {
    return this.#journal.header;
  }

  getSessionId(): string {
    return this.getHeader().id;
  }

  getCwd(): string {
    return this.getHeader().cwd;
  }

  /** Undefined in a store with no files. */
  getSessionFile(): string | undefined {
    return this.store.fileFor && this.#journal.path;
  }

  getSessionName(): string | undefined {
    return this.#tree.name;
  }

  isPersisted(): boolean {
    return !(this.store instanceof MemorySessionStore);
  }

  /** Every entry of every branch, in the order written. */
  getEntries(): SessionEntry[] {
    return this.#tree.entries();
  }

  getEntry(id: string): SessionEntry | undefined {
    return this.#tree.get(id);
  }

  getLeafId(): string | null {
    return this.#leafId;
  }

  getLeafEntry(): SessionEntry | undefined {
    return this.#tree.get(this.#leafId);
  }

  /** The entries from the root to `fromId`, by default the leaf. */
  getPath(fromId: string | null = this.#leafId): SessionEntry[] {
    return [...this.ancestry(fromId)].reverse();
  }

  getBranch(fromId?: string | null): SessionEntry[] {
    return this.getPath(fromId);
  }

  /** The path backwards, one entry at a time, for a search that can stop early. */
  ancestry(fromId: string | null = this.#leafId): Iterable<SessionEntry> {
    return this.#tree.ancestry(fromId);
  }

  /** The roots. There are several once the conversation was restarted from before its first entry. */
  getTree(): SessionTreeNode[] {
    return this.#tree.roots();
  }

  getChildren(parentId: string | null): SessionEntry[] {
    return this.getEntries().filter((entry) => entry.parentId === parentId);
  }

  getLabel(id: string): string | undefined {
    return this.#tree.labels.get(id);
  }

  /** The conversation at the leaf. Its cost depends on the live context, not on the length of the session. */
  buildSessionContext(): SessionContext {
    const messages = this.getContextEntries().flatMap((entry) => messageOf(entry) ?? []);
    return { messages, ...this.#tree.choicesAt(this.#leafId) };
  }

  /** The entry behind each message of `buildSessionContext()`, at the same index. */
  getContextEntries(): SessionEntry[] {
    return contextEntries(this.ancestry());
  }

  appendMessage(message: AgentMessage): string {
    return this.#append({ type: "message", message });
  }

  appendModelChange(provider: string, modelId: string): string {
    return this.#append({ type: "model_change", provider, modelId });
  }

  appendThinkingLevelChange(thinkingLevel: ThinkingLevel): string {
    return this.#append({ type: "thinking_level_change", thinkingLevel });
  }

  /** A null `firstKeptEntryId` keeps nothing but the summary. */
  appendCompaction(
    summary: string,
    firstKeptEntryId: string | null,
    tokensBefore: number,
    details?: unknown,
    fromHook?: boolean,
    usage?: Usage,
  ): string {
    const id = this.#tree.unusedId();
    const fields = { summary, firstKeptEntryId: firstKeptEntryId ?? id, tokensBefore, details, fromHook, usage };
    return this.#append({ type: "compaction", ...fields }, this.#leafId, id);
  }

  appendUsage(kind: string, provider: string, model: string, usage: Usage, note?: string): string {
    return this.#append({ type: "usage", kind, provider, model, usage, note });
  }

  appendCustomEntry(customType: string, data?: unknown): string {
    return this.#append({ type: "custom", customType, data });
  }

  appendCustomMessageEntry(
    customType: string,
    content: string | Content[],
    display: boolean,
    details?: unknown,
  ): string {
    return this.#append({ type: "custom_message", customType, content, display, details });
  }

  appendLabelChange(targetId: string, label: string | undefined): string {
    return this.#append({ type: "label", targetId: this.#known(targetId), label });
  }

  appendSessionInfo(name: string): string {
    return this.#append({ type: "session_info", name: name.trim() });
  }

  /** Moves the leaf. The move is stored with the next entry, which starts a branch there. */
  branch(id: string): void {
    this.#leafId = this.#known(id);
  }

  /** Moves the leaf to before the first entry. */
  resetLeaf(): void {
    this.#leafId = null;
  }

  /** Starts a branch at `id` that opens with a summary of the one left behind. */
  branchWithSummary(id: string | null, summary: string, details?: unknown, fromHook?: boolean, usage?: Usage): string {
    const fields = { fromId: this.#leafId ?? "root", summary, details, fromHook, usage };
    return this.#append({ type: "branch_summary", ...fields }, this.#known(id));
  }

  /** A new session in the same store, holding the path to `leafId` and its labels. This one is untouched. */
  fork(leafId: string | null = this.#leafId, cwd: string = this.getCwd()): SessionManager {
    const path = this.getPath(this.#known(leafId));
    const header = newHeader(cwd, { parentSession: this.#journal.path });
    const copy = new SessionManager(this.store, newSession(this.store, header, path));
    copy.#journal.startWriting();
    for (const { id } of path) {
      if (copy.getLabel(id) !== this.getLabel(id)) copy.appendLabelChange(id, this.getLabel(id));
    }
    return copy;
  }

  /** Like `fork`, but this manager moves on to the new session. Returns its file. */
  createBranchedSession(leafId: string): string | undefined {
    const copy = this.fork(leafId);
    const report = (error: unknown): void => {
      this.notices.push({ severity: "error", message: errorMessage(error) });
    };
    const { acquired } = this.#journal;
    this.close().catch(report);
    this.#journal = copy.#journal;
    this.#tree = copy.#tree;
    this.#leafId = copy.#leafId;
    if (acquired) this.acquire().catch(report);
    return this.getSessionFile();
  }

  /**
   * Becomes the session's one writer until `close`, or rejects with "session_in_use".
   * Picks up what others wrote since it was read, and marks calls that a crash left with no result as interrupted.
   */
  async acquire(): Promise<void> {
    const isNewWriter = await this.#journal.acquire((entries) => {
      const stayPut = this.#leafId !== this.#tree.lastId;
      this.#tree = new EntryTree(entries);
      if (!stayPut) this.#leafId = this.#tree.lastId;
    });
    if (!isNewWriter) return;
    for (const result of missingResults(this.buildSessionContext().messages)) {
      this.appendMessage(result);
      const message = `A call to ${result.toolName} was interrupted when this session last ran. It is not run again.`;
      this.notices.push({ severity: "warning", message });
    }
  }

  /** Resolves when the store has every entry, safe from the death of this process. After a failure, call it again. */
  flush(): Promise<void> {
    return this.#journal.flush();
  }

  /** Like `flush`, and safe from a power cut too. */
  sync(): Promise<void> {
    return this.#journal.sync();
  }

  /** Like `flush`, and stores the session even if it holds no message. */
  save(): Promise<void> {
    this.#journal.storeEvenIfEmpty();
    return this.flush();
  }

  /** Syncs, and lets another writer in. A file is written and unlocked before this returns, awaited or not. */
  close(): Promise<void> {
    return this.#journal.sync({ release: true });
  }

  #append({ type, ...fields }: EntryFields, parentId = this.#leafId, id = this.#tree.unusedId()): string {
    const entry = storable({ type, id, parentId, timestamp: new Date().toISOString(), ...fields } as SessionEntry);
    this.#journal.add(entry);
    this.#tree.add(entry);
    this.#leafId = id;
    return id;
  }

  #known<TId extends string | null>(id: TId): TId {
    if (id === null || this.#tree.get(id)) return id;
    throw new KedgeError(
      "config",
      `This session has no entry ${JSON.stringify(id)}.`,
      "Use the id of one of its entries.",
    );
  }
}

function newSession(store: SessionStore, header: SessionHeader, entries: SessionEntry[]): SessionSource {
  return { path: store.fileFor?.(header) ?? header.id, header, entries };
}

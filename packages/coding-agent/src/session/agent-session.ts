import type {
  Agent,
  AgentMessage,
  AgentState,
  ImageContent,
  Model,
  QueueMode,
  ThinkingLevel,
  ToolCallDescription,
} from "@kedge/agent-core";
import { textOf } from "@kedge/agent-core/messages";
import { thinkingLevelsOf } from "@kedge/agent-core/model/catalog";
import { describeCall } from "@kedge/agent-core/tools/describe";
import type { RewindResult } from "../checkpoints/rewind.js";
import type { CompactionResult } from "../compaction/index.js";
import type { ModelRegistry, SettingsManager } from "../config/index.js";
import { KedgeError } from "../errors.js";
import type { ToolInfo } from "../extensions/api.js";
import type { AutoApprove } from "../permissions/index.js";
import type { Person } from "../person.js";
import type { BashResult } from "../workspace/shell/index.js";
import type { CommandInfo } from "./commands/commands.js";
import type { ValueOf } from "./create-session.js";
import { eventsOf } from "./event-iterator.js";
import type { AgentSessionEvent } from "./events.js";
import type { ModelCycleResult } from "./model-control.js";
import type { NavigateOptions } from "./navigator.js";
import type { CreateAgentSessionOptions, OutputSchema } from "./options.js";
import type { RunOutcome } from "./outcome.js";
import type { SessionParts } from "./parts.js";
import { mirrorPlan } from "./plan-file.js";
import type { CustomMessageInput, CustomMessageOptions, PromptInput, PromptOptions } from "./prompts.js";
import type { RewindOptions } from "./rewinder.js";
import type { Delivery, QueuedTexts } from "./run/queue.js";
import type { AgentMode, PlanEntry } from "./state.js";
import { type ContextUsage, contextUsage, type SessionStats, sessionStats } from "./stats.js";
import type { SessionManager } from "./tree/session-manager.js";
import type { BashOptions } from "./user-shell.js";

/** One conversation with the agent, made by `createAgentSession()`. Each member hands over to the part that does the work. */
export class AgentSession<TValue = unknown> implements AsyncDisposable {
  readonly #parts: SessionParts;

  /** @internal */
  constructor(parts: SessionParts) {
    this.#parts = parts;
  }

  // Prompts

  /**
   * Resolves with the outcome when the run has settled, and rejects with a `RunError` if it failed.
   * A prompt that `streamingBehavior` queued resolves at once, with nothing: the run under way has its outcome.
   */
  prompt<TOutput extends OutputSchema>(
    input: PromptInput,
    options: PromptOptions<TOutput> & { outputSchema: TOutput; streamingBehavior?: undefined },
  ): Promise<RunOutcome<ValueOf<TOutput>>>;
  prompt(input: PromptInput, options?: PromptOptions & { streamingBehavior?: undefined }): Promise<RunOutcome<TValue>>;
  prompt(input: PromptInput, options: PromptOptions): Promise<RunOutcome<TValue> | undefined>;
  prompt(input: PromptInput, options: PromptOptions = {}): Promise<RunOutcome | undefined> {
    return this.#parts.prompts.submit(input, options);
  }

  /** A prompt as its events, ending with `agent_settled`. A failure is thrown after them. */
  stream(input: PromptInput, options: PromptOptions = {}): AsyncGenerator<AgentSessionEvent, void> {
    return eventsOf(this.#parts.events, options.signal, (signal) => this.prompt(input, { ...options, signal }));
  }

  /** Interrupts after the running call. With no run under way, it goes with the next prompt. */
  async steer(input: PromptInput, images?: ImageContent[]): Promise<void> {
    this.#parts.prompts.enqueue(input, images, "steer");
  }

  /** Waits until the model has nothing more to do. */
  async followUp(input: PromptInput, images?: ImageContent[]): Promise<void> {
    this.#parts.prompts.enqueue(input, images, "followUp");
  }

  /** Like `prompt`, but the text is never taken for a command or a template. */
  sendUserMessage(input: PromptInput, options: { deliverAs?: Delivery } = {}): Promise<RunOutcome<TValue> | undefined> {
    return this.prompt(input, {
      expandPromptTemplates: false,
      streamingBehavior: options.deliverAs,
      source: "extension",
    });
  }

  sendCustomMessage(message: CustomMessageInput, options: CustomMessageOptions = {}): Promise<RunOutcome | undefined> {
    return this.#parts.prompts.sendCustom(message, options);
  }

  sendHookMessage(message: CustomMessageInput, triggerTurn?: boolean): Promise<RunOutcome | undefined> {
    return this.sendCustomMessage(message, { triggerTurn });
  }

  /** A listener that throws is reported as a notice. Returns the function that unsubscribes. */
  subscribe(listener: (event: AgentSessionEvent) => unknown): () => void {
    return this.#parts.events.add(listener);
  }

  /** Cancels whatever the session is doing, and resolves when it has stopped. Queued messages stay queued. */
  abort(): Promise<void> {
    this.#parts.activity.abort();
    return this.waitForIdle();
  }

  waitForIdle(): Promise<void> {
    return this.#parts.activity.idle();
  }

  /** @internal The `pace` option, for a mode that is handed a session. */
  setPace(pace: CreateAgentSessionOptions["pace"]): void {
    this.#parts.runner.pace = pace;
  }

  // Queues

  get pendingMessageCount(): number {
    return this.#parts.runner.queue.length;
  }

  getSteeringMessages(): string[] {
    return this.#parts.runner.queue.texts.steering;
  }

  getFollowUpMessages(): string[] {
    return this.#parts.runner.queue.texts.followUp;
  }

  /** Returns what was queued. */
  clearQueue(): QueuedTexts {
    return this.#parts.runner.queue.clear();
  }

  get steeringMode(): QueueMode {
    return this.agent.steering.mode;
  }

  setSteeringMode(mode: QueueMode): void {
    this.agent.steering.mode = mode;
  }

  get followUpMode(): QueueMode {
    return this.agent.followUps.mode;
  }

  setFollowUpMode(mode: QueueMode): void {
    this.agent.followUps.mode = mode;
  }

  // State

  get agent(): Agent {
    return this.#parts.agent;
  }

  get state(): AgentState {
    this.#parts.systemPrompt.current();
    return this.agent.state;
  }

  /** What the model is sent: after a compaction, the summary stands in for what it covers. */
  get messages(): AgentMessage[] {
    return this.agent.state.messages;
  }

  get systemPrompt(): string {
    return this.#parts.systemPrompt.current();
  }

  get isStreaming(): boolean {
    return this.#parts.runner.current !== undefined;
  }

  get cwd(): string {
    return this.#parts.cwd;
  }

  get sessionManager(): SessionManager {
    return this.#parts.conversation.log;
  }

  get settingsManager(): SettingsManager {
    return this.#parts.settings;
  }

  get modelRegistry(): ModelRegistry {
    return this.#parts.registry;
  }

  get sessionId(): string {
    return this.sessionManager.getSessionId();
  }

  get sessionFile(): string | undefined {
    return this.sessionManager.getSessionFile();
  }

  get sessionName(): string | undefined {
    return this.sessionManager.getSessionName();
  }

  setSessionName(name: string): void {
    this.sessionManager.appendSessionInfo(name);
    this.#parts.events.emit({ type: "session_info_changed", name: this.sessionName });
  }

  get plan(): PlanEntry[] {
    return this.#parts.conversation.state.plan;
  }

  setPlan(entries: PlanEntry[]): void {
    this.#parts.conversation.note("kedge.plan", { entries });
    mirrorPlan(this.#parts, entries);
    this.#parts.events.emit({ type: "plan_changed", entries });
  }

  getLastAssistantText(): string | undefined {
    const reply = this.messages.findLast((message) => message.role === "assistant");
    return reply && textOf(reply.content);
  }

  /** In US dollars, along the current path: what was spent on prompts that were rewound or left is not in it. */
  get cost(): number {
    return this.#parts.conversation.state.usage.cost.total;
  }

  getSessionStats(): SessionStats {
    return sessionStats(this.#parts);
  }

  getContextUsage(): ContextUsage | undefined {
    return contextUsage(this.#parts);
  }

  getCommands(): CommandInfo[] {
    return this.#parts.commands.list();
  }

  // Models

  get model(): Model | undefined {
    return this.#parts.models.current;
  }

  /** Takes a model or `provider/id[:thinking]`. Rejects if there is no key for it, or a look-up gave no model. */
  async setModel(model: Model | string | undefined): Promise<void> {
    if (!model)
      throw new KedgeError("config", "There is no such model.", "Check the provider and id that were looked up.");
    return this.#parts.models.set(model);
  }

  /** Resolves with the model if a prompt could be sent now, and otherwise rejects with what to set. */
  checkModel(): Promise<Model> {
    return this.#parts.models.require();
  }

  /** The scoped models if there are any, else all that have a key. */
  getAvailableModels(): Model[] {
    return this.#parts.models.choices().map(({ model }) => model);
  }

  /** Undefined if there is no other model. */
  cycleModel(direction: "forward" | "backward" = "forward"): Promise<ModelCycleResult | undefined> {
    return this.#parts.models.cycle(direction);
  }

  get thinkingLevel(): ThinkingLevel {
    return this.agent.state.thinkingLevel;
  }

  /** Clamped to what the model offers. */
  setThinkingLevel(level: ThinkingLevel): void {
    this.#parts.models.setThinkingLevel(level);
  }

  getAvailableThinkingLevels(): ThinkingLevel[] {
    return thinkingLevelsOf(this.model);
  }

  cycleThinkingLevel(): ThinkingLevel | undefined {
    return this.#parts.models.cycleThinkingLevel();
  }

  get autoRetryEnabled(): boolean {
    return this.#parts.runner.retriesAutomatically;
  }

  setAutoRetryEnabled(enabled: boolean): void {
    this.#parts.runner.autoRetry = enabled;
  }

  /** Gives up waiting to retry; the run fails with the provider's error. */
  abortRetry(): void {
    this.#parts.runner.current?.recovery.abortRetry();
  }

  // Tools and permissions

  getAllTools(): ToolInfo[] {
    return this.#parts.tools.all.map(({ name, description, parameters }) => ({ name, description, parameters }));
  }

  getActiveToolNames(): string[] {
    return this.#parts.tools.active.map(({ name }) => name);
  }

  /** The mode still decides which of them exist. */
  setActiveToolsByName(names: string[]): void {
    this.#parts.tools.select(names);
  }

  /** A call's title, kind and paths, for showing it. The call may be unfinished, or from the history. */
  describeToolCall(call: { name: string; arguments: Record<string, unknown> }): ToolCallDescription {
    return describeCall(this.#parts.tools.find(call.name), call, this.#parts.context);
  }

  get mode(): AgentMode {
    return this.#parts.policy.mode;
  }

  setMode(mode: AgentMode): void {
    this.#parts.policy.setMode(mode);
  }

  get autoApprove(): AutoApprove {
    return this.#parts.policy.autoApprove;
  }

  setAutoApprove(level: AutoApprove): void {
    this.#parts.policy.setAutoApprove(level);
  }

  /** A copy with both keys, so that `setPerson()` can restore it. */
  get person(): Person {
    return { ...this.#parts.person };
  }

  /** Replaces the handlers that are given. The approval level stays as it is. */
  setPerson(person: Person): void {
    Object.assign(this.#parts.person, person);
    this.#parts.tools.publish();
  }

  /** Runs the user's own command, and adds it with its output to the conversation. */
  executeBash(command: string, options: BashOptions = {}): Promise<BashResult> {
    return this.#parts.userShell.execute(command, options);
  }

  abortBash(): void {
    this.#parts.userShell.abort();
  }

  // History. False, or `cancelled`, means that an extension said no.

  newSession(options: { parentSession?: string } = {}): Promise<boolean> {
    return this.#parts.navigator.newSession(options.parentSession);
  }

  switchSession(idOrPath: string): Promise<boolean> {
    return this.#parts.navigator.switchSession(idOrPath);
  }

  /** Goes on in a new session that holds the history up to an entry: by default all of it. */
  fork(entryId?: string): Promise<{ selectedText: string; cancelled: boolean }> {
    return this.#parts.navigator.fork(entryId);
  }

  /** Moves within this session's tree. Moving to a prompt goes to just before it, and returns its text. */
  navigateTree(targetId: string, options: NavigateOptions = {}): Promise<{ editorText?: string; cancelled: boolean }> {
    return this.#parts.navigator.navigateTree(targetId, options);
  }

  /** Takes back prompts and the changes they made to files. */
  rewind(options: RewindOptions = {}): Promise<RewindResult> {
    return this.#parts.navigator.rewind(options);
  }

  /** Summarises the older history now. The agent then waits for a prompt. */
  compact(instructions?: string): Promise<CompactionResult> {
    const { activity, compactor } = this.#parts;
    return activity.run("compacting", async (signal) => {
      const result = await compactor.compact("manual", signal, instructions);
      if (result) return result;
      throw new KedgeError("state", "Nothing was compacted.", "The history is too short, or an extension kept it.");
    });
  }

  get isCompacting(): boolean {
    return this.#parts.compactor.isRunning;
  }

  abortCompaction(): void {
    this.#parts.compactor.abort();
  }

  get autoCompactionEnabled(): boolean {
    return this.#parts.compactor.isAutomatic;
  }

  setAutoCompactionEnabled(enabled: boolean): void {
    this.#parts.compactor.automatic = enabled;
  }

  /** Writes the conversation as one self-contained page, and returns its path. */
  async exportToHtml(path?: string): Promise<string> {
    const { exportSession } = await import("../modes/export/export-session.js");
    return exportSession(this.sessionManager, { cwd: this.cwd, path, bounds: this.#parts.workspace.shell.bounds });
  }

  // Lifecycle

  /** Reads the settings, resources and extensions again. */
  reload(): Promise<void> {
    return this.#parts.lifecycle.reload();
  }

  /** Cancels any run, saves and unlocks the session, and ends every process it started. */
  dispose(): Promise<void> {
    return this.#parts.lifecycle.dispose();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }
}

import type {
  AssistantMessage,
  Model,
  ModelContext,
  StreamOptions,
  ThinkingLevel,
  ToolCallDescription,
  Usage,
} from "@kedge/agent-core";
import type { Verdict } from "@kedge/agent-core/tools/pipeline";
import { errorMessage } from "@kedge/agent-core/waiting";
import type { CompactionResult } from "../compaction/index.js";
import type { ModelRegistry } from "../config/index.js";
import type { AgentSession } from "../session/agent-session.js";
import type { SessionParts } from "../session/parts.js";
import type { ContextUsage } from "../session/stats.js";
import type { SessionManager } from "../session/tree/session-manager.js";
import type { ToolContext } from "../tools/context.js";
import type { Workspace } from "../workspace/workspace.js";
import { withPiNames } from "./pi/model-registry.js";
import { ExtensionUI } from "./ui.js";

/** Something that a tool is about to do for another party, such as an agent it delegated to. */
export interface DelegatedCall {
  toolCallId: string;
  toolName: string;
  args: Record<string, unknown>;
  description: ToolCallDescription;
}

type Parts = Pick<
  SessionParts,
  | "activity"
  | "conversation"
  | "cwd"
  | "events"
  | "person"
  | "provider"
  | "registry"
  | "runner"
  | "session"
  | "settings"
  | "top"
  | "workspace"
>;

/** The last argument of every handler, command and tool in a session. */
export class ExtensionContext implements ToolContext {
  readonly ui: ExtensionUI;
  readonly #parts: Parts;

  /** @internal */
  constructor(parts: Parts) {
    this.#parts = parts;
    this.ui = new ExtensionUI(parts);
  }

  get session(): AgentSession {
    return this.#parts.session;
  }

  get cwd(): string {
    return this.#parts.cwd;
  }

  get workspace(): Workspace {
    return this.#parts.workspace;
  }

  get sessionManager(): SessionManager {
    return this.#parts.conversation.log;
  }

  get modelRegistry(): ModelRegistry {
    return withPiNames(this.#parts.registry, (...request) => this.complete(...request));
  }

  get model(): Model | undefined {
    return this.session.model;
  }

  get thinkingLevel(): ThinkingLevel {
    return this.session.thinkingLevel;
  }

  /** Whether someone can answer `ui.confirm`, `ui.select` and `ui.input`. */
  get hasUI(): boolean {
    return this.#parts.person.onElicitation !== undefined;
  }

  /** For extensions written for pi. It is never "tui", so those that check leave the screen alone. */
  get mode(): "rpc" | "print" {
    return this.hasUI ? "rpc" : "print";
  }

  /** Fires when the run under way is cancelled. */
  get signal(): AbortSignal | undefined {
    return this.#parts.runner.current?.signal;
  }

  mayRead(path: string): boolean {
    return this.#parts.top.policy.mayRead(path);
  }

  /** Puts an action through the session's rules and approvals, as if it were a call of its own. */
  authorize(call: DelegatedCall, signal: AbortSignal): Promise<Verdict> {
    const refuse = (): Promise<never> => Promise.reject(new Error("A delegated call is run by whoever asked for it."));
    const tool = {
      name: call.toolName,
      description: "",
      parameters: {},
      effect: call.description.effect,
      execute: refuse,
    };
    return this.#parts.top.runner.authorize({ ...call, tool }, signal);
  }

  /** Asks a model outside the conversation, with the session's keys and at its cost. A failure is in `stopReason`. */
  async complete(
    model: Model,
    context: ModelContext,
    options: Pick<StreamOptions, "maxTokens" | "reasoning" | "signal"> = {},
  ): Promise<AssistantMessage> {
    const { activity, provider, runner } = this.#parts;
    activity.assertOpen();
    const stream = await provider.stream(model, context, {
      ...options,
      signal: options.signal ?? this.signal ?? activity.signal,
    });
    const reply = await stream.result();
    if (!activity.disposed) runner.charge(reply.usage);
    return reply;
  }

  isIdle(): boolean {
    return this.#parts.activity.kind === undefined;
  }

  isProjectTrusted(): boolean {
    return this.#parts.settings.trusted;
  }

  hasPendingMessages(): boolean {
    return this.session.pendingMessageCount > 0;
  }

  getSystemPrompt(): string {
    return this.session.systemPrompt;
  }

  getContextUsage(): ContextUsage | undefined {
    return this.session.getContextUsage();
  }

  abort(): void {
    void this.session.abort();
  }

  /** Compacts once the session is idle. It returns at once, so that a handler can't wait on its own run. */
  compact(
    options: {
      customInstructions?: string;
      onComplete?(result: CompactionResult): void;
      onError?(error: Error): void;
    } = {},
  ): void {
    const { events } = this.#parts;
    this.session
      .waitForIdle()
      .then(() => this.session.compact(options.customInstructions))
      .then(options.onComplete, options.onError)
      .catch((error: unknown) => events.notify("warning", errorMessage(error)));
  }

  /** @internal Counts what a tool spent elsewhere against the session's cost and the run's limit. */
  charge(usage: Usage): void {
    if (!this.#parts.activity.disposed) this.#parts.runner.charge(usage);
  }

  /** Does nothing but say so: when the program ends is for its host to decide. */
  shutdown(): void {
    this.ui.notify("An extension asked to quit.");
  }
}

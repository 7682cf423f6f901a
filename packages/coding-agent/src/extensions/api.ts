import type {
  AgentTool,
  AgentToolResult,
  AgentToolUpdateCallback,
  AnyTool,
  JsonSchema,
  Model,
  ThinkingLevel,
} from "@kedge/agent-core";
import type { ParamsOf } from "@kedge/agent-core/tools/tool";
import type { TSchema } from "@sinclair/typebox";
import type { ModelRegistry, Settings } from "../config/index.js";
import type { CommandInfo } from "../session/commands/commands.js";
import type { CustomMessageInput, CustomMessageOptions, PromptInput } from "../session/prompts.js";
import type { Delivery } from "../session/run/queue.js";
import type { AgentMode } from "../session/state.js";
import type { ExtensionCommandContext } from "./command-context.js";
import type { ExtensionContext } from "./context.js";
import type { ExtensionEventName, ExtensionHandler } from "./events.js";
import type { ExecOptions, ExecResult } from "./exec.js";

/** A tool in a session, where it is always given a signal, a way to report progress and the session's context. */
export interface Tool<TParameters extends TSchema | JsonSchema = JsonSchema, TDetails = unknown>
  extends Omit<AgentTool<TParameters, TDetails, ExtensionContext>, "execute"> {
  /** The modes in which it exists. Default: all of them for a reading tool, else only "agent". */
  modes?: AgentMode[];
  /** Advice on using it, which `registerTool` adds to the description. */
  promptGuidelines?: string[];
  /** Accepted and ignored, like the renderers below. */
  promptSnippet?: string;
  renderCall?: unknown;
  renderResult?: unknown;
  execute(
    toolCallId: string,
    params: ParamsOf<TParameters>,
    signal: AbortSignal,
    onUpdate: AgentToolUpdateCallback<TDetails>,
    ctx: ExtensionContext,
  ): Promise<AgentToolResult<TDetails>>;
}

/** A tool with any parameters, as lists hold it. */
export type SessionTool = AnyTool<ExtensionContext> & Pick<Tool, "modes">;

export type ToolInfo = Pick<SessionTool, "name" | "description" | "parameters">;

export interface CommandOptions {
  description?: string;
  /** Text that it returns is shown to the user. */
  handler(args: string, ctx: ExtensionCommandContext): unknown;
  /** Accepted and ignored. */
  getArgumentCompletions?(prefix: string): unknown;
}

/** Lets extensions talk to each other, within one session. */
export interface EventBus {
  emit(channel: string, data?: unknown): void;
  on(channel: string, listener: (data: unknown) => unknown): () => void;
}

export interface ExtensionAPI {
  readonly cwd: string;
  readonly settings: Settings;
  readonly events: EventBus;

  /** Returns the function that removes the handler. */
  on<TName extends ExtensionEventName>(name: TName, handler: ExtensionHandler<TName>): () => void;
  registerTool<TParameters extends TSchema | JsonSchema, TDetails>(tool: Tool<TParameters, TDetails>): void;
  registerCommand(name: string, options: CommandOptions): void;
  registerFlag(
    name: string,
    options: { description?: string; type: "boolean" | "string"; default?: boolean | string },
  ): void;
  getFlag(name: string): boolean | string | undefined;
  registerProvider: ModelRegistry["registerProvider"];
  unregisterProvider(name: string): void;

  /** Adds a message that the model sees. `true` is short for `{ triggerTurn: true }`. */
  sendMessage(message: CustomMessageInput, options?: CustomMessageOptions | boolean): void;
  /** Starts a run, or joins the one under way: by default as a follow-up. */
  sendUserMessage(content: PromptInput, options?: { deliverAs?: Delivery; expandPromptTemplates?: boolean }): void;
  /** Stores data in the session, unseen by the model. */
  appendEntry(customType: string, data?: unknown): void;
  /** Runs a program with no shell. It is the extension's own doing, so it is neither approved nor sandboxed. */
  exec(command: string, args?: string[], options?: ExecOptions): Promise<ExecResult>;

  getActiveTools(): string[];
  getAllTools(): ToolInfo[];
  setActiveTools(names: string[]): void;
  getCommands(): CommandInfo[];
  /** False if there is no key for the model. */
  setModel(model: Model): Promise<boolean>;
  getThinkingLevel(): ThinkingLevel;
  setThinkingLevel(level: ThinkingLevel): void;
  getSessionName(): string | undefined;
  setSessionName(name: string): void;
  setLabel(entryId: string, label: string | undefined): void;

  /** Accepted and ignored: these draw on pi's screen. */
  registerShortcut(...ignored: unknown[]): void;
  registerMessageRenderer(...ignored: unknown[]): void;
  registerEntryRenderer(...ignored: unknown[]): void;
  registerToolRenderer(...ignored: unknown[]): void;
  registerMarkdownTransformer(...ignored: unknown[]): void;
}

/** May return tools, which are then registered. */
export type ExtensionFactory = (api: ExtensionAPI) => unknown;

export type HookCommandContext = ExtensionCommandContext & { args: string };

/** A hook is an extension whose commands take one argument. */
export interface HookAPI extends Omit<ExtensionAPI, "registerCommand"> {
  registerCommand(name: string, options: { description?: string; handler(ctx: HookCommandContext): unknown }): void;
}

export type HookFactory = (api: HookAPI) => unknown;

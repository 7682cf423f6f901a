import type { JsonSchema, Model, StreamFn, ThinkingLevel } from "@kedge/agent-core";
import type { TSchema } from "@sinclair/typebox";
import type { AuthStorage, McpServerSettings, ModelRegistry, SettingsManager } from "../config/index.js";
import type { ExtensionFactory, HookFactory, SessionTool } from "../extensions/api.js";
import type { AutoApprove } from "../permissions/index.js";
import type { Person } from "../person.js";
import type {
  ContextFile,
  DefaultResourceLoaderOptions,
  PromptTemplate,
  ResourceLoader,
  Skill,
} from "../resources/index.js";
import type { BashOperations } from "../tools/shell/index.js";
import type { EditorFiles, FileOperations } from "../workspace/files/index.js";
import type { AgentSessionEvent } from "./events.js";
import type { AgentMode } from "./state.js";
import type { SessionManager } from "./tree/session-manager.js";

export type OutputSchema = TSchema | JsonSchema;

/** Each applies to one run: a prompt and all that follows from it. */
export interface RunLimits {
  /** Requests to the model, not counting retries and summaries. */
  maxTurns?: number;
  /** In US dollars. Checked before each request, so the last one can overshoot. */
  maxCost?: number;
  timeoutMs?: number;
}

export interface ScopedModel {
  model: Model;
  thinkingLevel?: ThinkingLevel;
}

/** Omit an option to have it discovered; give it to override. */
export interface CreateAgentSessionOptions<TOutput extends OutputSchema = OutputSchema> extends RunLimits, Person {
  /** Default: the process's working folder. */
  cwd?: string;
  /** More workspace roots beside `cwd`. */
  additionalDirectories?: string[];
  /** Default: `KEDGE_DIR`, else `~/.kedge`. */
  agentDir?: string;
  /** Trusts, or distrusts, the project for this session alone. Default: what `trust.json` says. */
  trustProject?: boolean;

  authStorage?: AuthStorage;
  modelRegistry?: ModelRegistry;
  /** A model, or `provider/id[:thinking]`. Default: the session's, else the settings', else the first with a key. */
  model?: Model | string;
  thinkingLevel?: ThinkingLevel;
  /** What `cycleModel()` goes through. Default: `enabledModels` in the settings, else every model with a key. */
  scopedModels?: ScopedModel[];
  /** Replaces the call to the provider. It is given a key only if there is one. */
  streamFn?: StreamFn;
  /** Used for requests on the OpenAI and Anthropic APIs. */
  fetch?: typeof fetch;
  /** Saves the model's replies to this file. */
  record?: string;
  /** Plays the replies in this file in place of a model. The tools really run. */
  replay?: string;

  /** In place of the default built-in tools: tools, or names of built-in ones. */
  tools?: readonly (SessionTool | string)[];
  /** In addition to `tools`, and in place of those discovered in `tools/` folders. */
  customTools?: readonly (SessionTool | { tool: SessionTool })[];
  additionalCustomToolPaths?: string[];
  /** If given, no other tool is ever offered, wherever it comes from. */
  allowedTools?: string[];
  /** In addition to those in the settings. */
  mcpServers?: Record<string, McpServerSettings>;
  /** Offers the `spawn` tool. */
  subagents?: boolean;

  agentMode?: AgentMode;
  /** Default: the session's, else the settings', else "none" with `onPermissionRequest` and "all" without. */
  autoApprove?: AutoApprove;
  /** Confines commands and file tools. If the system can't, the session is refused. */
  sandbox?: boolean | { network?: boolean };
  /** Records what each run changes, so that `rewind()` can restore files. Default: the settings, else off. */
  checkpoints?: boolean;
  /** Where files and commands are, if not on this machine. */
  workspace?: { files?: FileOperations; editor?: EditorFiles; shell?: BashOperations };

  resourceLoader?: ResourceLoader;
  /** Options for the default loader, which is made for this session's folder. */
  resourceOptions?: Omit<DefaultResourceLoaderOptions, "cwd" | "agentDir" | "settingsManager">;
  /** In addition to the discovered ones: factories, or paths of files and folders. */
  extensions?: (ExtensionFactory | string)[];
  /** Values for the flags that extensions register. */
  extensionFlags?: Record<string, string | boolean>;
  /** In place of the discovered extensions and hooks. */
  hooks?: { factory: HookFactory; path?: string }[];
  additionalHookPaths?: string[];
  skills?: Skill[];
  contextFiles?: ContextFile[];
  slashCommands?: PromptTemplate[];
  /** Text replaces the whole prompt; a function rewrites it. */
  systemPrompt?: string | ((defaultPrompt: string) => string);
  appendSystemPrompt?: string;

  /** Default: a new file under `agentDir`. */
  sessionManager?: SessionManager;
  settingsManager?: SettingsManager;
  /** Every run must end with a value that fits this schema. */
  outputSchema?: TOutput;
  /** Subscribed before the session starts, so it also sees what extensions do as they load. */
  onEvent?: (event: AgentSessionEvent) => unknown;
  /** Awaited before every request, so that a host whose reader has fallen behind can hold the run back. */
  pace?: (signal: AbortSignal) => Promise<void> | undefined;
  /** Disposes the session when it fires. */
  abortSignal?: AbortSignal;
}

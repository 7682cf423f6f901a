import type { AgentMessage, ImageContent, Model, QueueMode, ThinkingLevel, Usage } from "@kedge/agent-core";
import type { CompactionResult } from "../../compaction/index.js";
import type { Notice } from "../../errors.js";
import type { PermissionRequest } from "../../person.js";
import type { CommandInfo } from "../../session/commands/commands.js";
import type { ExtensionDisplay } from "../../session/events.js";
import type { ModelCycleResult } from "../../session/model-control.js";
import type { RunOutcome } from "../../session/outcome.js";
import type { Delivery, QueuedTexts } from "../../session/run/queue.js";
import type { SessionStats } from "../../session/stats.js";
import type { SessionEntry, SessionTreeNode } from "../../session/tree/entries.js";
import type { BashResult } from "../../workspace/shell/index.js";
import type { WireEvent } from "../wire-event.js";

export type Id = string | number;
export type Disposition = "started" | "queued" | "handled";

type None = Record<never, never>;
type Input = { message: string; images?: ImageContent[] };
type Cancelled = { cancelled: boolean };

/** Each command's arguments, and the `data` of its reply. */
interface Commands {
  prompt: [Input & { streamingBehavior?: Delivery }, { disposition: Disposition }];
  steer: [Input, { disposition: "queued" }];
  follow_up: [Input, { disposition: "queued" }];
  clear_queue: [None, QueuedTexts];
  set_steering_mode: [{ mode: QueueMode }, undefined];
  set_follow_up_mode: [{ mode: QueueMode }, undefined];
  abort: [None, undefined];
  abort_retry: [None, undefined];
  set_auto_retry: [{ enabled: boolean }, undefined];
  set_ask_user: [{ enabled: boolean }, undefined];
  bash: [{ command: string; excludeFromContext?: boolean }, BashResult];
  abort_bash: [None, undefined];
  compact: [{ customInstructions?: string }, CompactionResult];
  set_auto_compaction: [{ enabled: boolean }, undefined];

  get_available_models: [None, { models: Model[] }];
  set_model: [{ provider: string; modelId: string }, Model];
  cycle_model: [None, ModelCycleResult | null];
  get_available_thinking_levels: [None, { levels: ThinkingLevel[] }];
  set_thinking_level: [{ level: ThinkingLevel }, undefined];
  cycle_thinking_level: [None, { level: ThinkingLevel } | null];

  get_state: [None, RpcSessionState];
  get_session_stats: [None, SessionStats];
  get_commands: [None, { commands: RpcSlashCommand[] }];
  get_messages: [None, { messages: AgentMessage[] }];
  get_last_assistant_text: [None, { text: string | null }];
  get_fork_messages: [None, { messages: { entryId: string; text: string }[] }];
  get_entries: [{ since?: string }, { entries: SessionEntry[]; leafId: string | null }];
  get_tree: [None, { tree: SessionTreeNode[]; leafId: string | null }];

  new_session: [{ parentSession?: string }, Cancelled];
  switch_session: [{ sessionPath: string }, Cancelled];
  fork: [{ entryId: string }, Cancelled & { text: string }];
  clone: [None, Cancelled];
  set_session_name: [{ name: string }, undefined];
  export_html: [{ outputPath?: string }, { path: string }];
}

export type CommandType = keyof Commands;
export type ArgumentsOf<TType extends CommandType> = Commands[TType][0];
export type DataOf<TType extends CommandType> = Commands[TType][1];

export type RpcCommand = { [TType in CommandType]: { id?: Id; type: TType } & ArgumentsOf<TType> }[CommandType];

export type RpcResponse = { id?: Id; type: "response" } & (
  | { [TType in CommandType]: { command: TType; success: true; data: DataOf<TType> } }[CommandType]
  | { command: string; success: false; error: string }
);

export interface RpcSessionState {
  model?: Model;
  thinkingLevel: ThinkingLevel;
  isStreaming: boolean;
  isCompacting: boolean;
  steeringMode: QueueMode;
  followUpMode: QueueMode;
  sessionFile?: string;
  sessionId: string;
  sessionName?: string;
  autoCompactionEnabled: boolean;
  messageCount: number;
  pendingMessageCount: number;
}

export interface RpcSlashCommand extends Omit<CommandInfo, "path"> {
  sourceInfo: { path: string; source: "local" | "builtin"; scope: "user" | "project"; origin: "top-level" };
}

/** Waits for an answer. An approval is a `select` that also has `permission`. */
export type Dialog = { title: string; timeout?: number } & (
  | { method: "select"; options: string[]; permission?: PermissionRequest }
  | { method: "confirm"; message: string }
  | { method: "input"; placeholder?: string }
  | { method: "editor"; prefill?: string }
);

/** Needs no answer. */
export type Display = ExtensionDisplay | { method: "notify"; message: string; notifyType: Notice["severity"] };

export type Answer = { value: string } | { confirmed: boolean } | { cancelled: true };

export type RpcExtensionUIRequest = { type: "extension_ui_request"; id: string } & (Dialog | Display);
export type RpcExtensionUIResponse = { type: "extension_ui_response"; id: string } & Answer;

/** Every record from the agent that is not a reply. */
export type RpcEvent =
  | Exclude<WireEvent, { type: "agent_settled" | "message_update" | "notice" | "extension_display" }>
  | (Extract<WireEvent, { type: "message_update" }> & { usage: Usage })
  | { type: "agent_settled"; aborted: boolean; outcome: RunOutcome }
  | { type: "bash_execution_update"; id?: Id; delta: string }
  | RpcExtensionUIRequest
  /** The dialog with this id no longer needs an answer. */
  | { type: "extension_ui_cancel"; id: string };

import type { AgentMessage, Content, ImageContent, Model, ThinkingLevel } from "@kedge/agent-core";
import type { CompactionPreparation, CompactionResult } from "../compaction/index.js";
import type { ContextFile, Skill } from "../resources/index.js";
import type { AgentSessionEvent } from "../session/events.js";
import type { CustomMessageInput, InputSource } from "../session/prompts.js";
import type { Delivery } from "../session/run/queue.js";
import type { SessionEntry } from "../session/tree/entries.js";
import type { BashOperations, BashResult } from "../workspace/shell/index.js";
import type { ExtensionContext } from "./context.js";

/** A call's arguments. Those of the built-in tools are named, for the common guards. */
export interface ToolInput {
  command?: string;
  path?: string;
  [name: string]: unknown;
}

export interface ToolCallEvent {
  type: "tool_call";
  toolCallId: string;
  toolName: string;
  /** Validated already. Changes to it are kept, validated again, and only then authorised. */
  input: ToolInput;
}

export interface ToolResultEvent {
  type: "tool_result";
  toolCallId: string;
  toolName: string;
  input: ToolInput;
  content: Content[];
  details: { filePath?: string; [name: string]: unknown } | undefined;
  isError: boolean;
}

export interface BeforeAgentStartEvent {
  type: "before_agent_start";
  prompt: string;
  images: ImageContent[];
  systemPrompt: string;
  /** What the prompt was made from. Text that a handler puts in `sections` is added to it for this run. */
  systemPromptOptions: {
    cwd: string;
    selectedTools: string[];
    skills: readonly Skill[];
    contextFiles: readonly ContextFile[];
    sections: Record<string, string>;
  };
}

interface Arrival {
  reason: "startup" | "reload" | "new" | "resume" | "fork";
  previousSessionFile?: string;
}

/** Events that only tell. Their handlers run in order, and a run waits for them before its next step. */
export type Announcement =
  | Exclude<AgentSessionEvent, { type: "turn_start" | "turn_end" }>
  | (Extract<AgentSessionEvent, { type: "turn_start" | "turn_end" }> & { turnIndex: number; timestamp: number })
  | ({ type: "session_start" } & Arrival)
  | ({ type: "session_switch" } & Arrival)
  | ({ type: "session_fork" } & Arrival)
  | { type: "session_shutdown"; reason: "quit" | "reload" }
  | { type: "thinking_level_select"; level: ThinkingLevel }
  | { type: "session_compact"; compactionEntry: SessionEntry & { type: "compaction" } }
  | { type: "session_tree"; newLeafId: string | null; oldLeafId: string | null }
  | { type: "model_select"; model: Model; previousModel: Model | undefined; source: "set" | "cycle" | "fallback" }
  | { type: "after_provider_response"; status: number; headers: Record<string, string> };

/** Events whose handlers may answer. */
export type Consultation =
  | ToolCallEvent
  | ToolResultEvent
  | { type: "input"; text: string; images: ImageContent[]; source: InputSource; streamingBehavior?: Delivery }
  | BeforeAgentStartEvent
  | { type: "resources_discover"; cwd: string; reason: "startup" | "reload" }
  | { type: "context"; messages: AgentMessage[] }
  | { type: "before_provider_request"; payload: unknown }
  | { type: "user_bash"; command: string; excludeFromContext: boolean; cwd: string }
  | { type: "session_before_switch"; reason: "new" | "resume"; targetSessionFile?: string }
  | { type: "session_before_fork"; entryId: string | undefined }
  | {
      type: "session_before_compact";
      preparation: CompactionPreparation;
      branchEntries: SessionEntry[];
      customInstructions: string | undefined;
      signal: AbortSignal;
    }
  | {
      type: "session_before_tree";
      preparation: {
        targetId: string;
        oldLeafId: string | null;
        entriesToSummarize: SessionEntry[];
        userWantsSummary: boolean;
      };
      signal: AbortSignal;
    };

export interface Answers {
  tool_call: { block?: boolean; reason?: string; input?: ToolInput };
  tool_result: { content?: Content[]; details?: unknown; isError?: boolean };
  input:
    | { action: "continue" }
    | { action: "handled" }
    | { action: "transform"; text: string; images?: ImageContent[] };
  before_agent_start: { message?: CustomMessageInput; systemPrompt?: string };
  context: { messages?: AgentMessage[] };
  before_provider_request: object;
  user_bash: { result?: Omit<BashResult, "timedOut">; operations?: BashOperations };
  resources_discover: { skillPaths?: string[]; promptPaths?: string[] };
  session_before_switch: { cancel?: boolean };
  session_before_fork: { cancel?: boolean };
  session_before_compact: { cancel?: boolean; compaction?: CompactionResult };
  session_before_tree: { cancel?: boolean; summary?: { summary: string; details?: unknown } };
}

export type ExtensionEvent = Announcement | Consultation;

export type ExtensionEventName = ExtensionEvent["type"];

// biome-ignore lint/suspicious/noConfusingVoidType: a handler with no return statement must fit.
type Maybe<T> = T | undefined | void;

type Returned = {
  [TName in ExtensionEventName]: TName extends keyof Answers
    ? Maybe<Answers[TName]> | Promise<Maybe<Answers[TName]>>
    : unknown;
};

type Handlers = {
  [TName in ExtensionEventName]: (event: ExtensionEvent & { type: TName }, ctx: ExtensionContext) => Returned[TName];
};

export type ExtensionHandler<TName extends ExtensionEventName> = Handlers[TName];

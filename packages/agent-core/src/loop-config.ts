import type { AgentEvent } from "./events.js";
import type { AgentMessage, AssistantMessage, Message, Model } from "./messages.js";
import type { StreamFn, StreamOptions } from "./model/stream.js";
import type { ToolHooks } from "./tools/pipeline.js";
import type { AnyTool } from "./tools/tool.js";

/** Read afresh for every request, so a change made during a run applies from its next turn. */
export interface AgentLoopContext {
  systemPrompt: string;
  messages: AgentMessage[];
  tools?: readonly AnyTool[];
}

/** Where a host takes part in a run. All are optional. */
export interface LoopHooks extends ToolHooks {
  /** Translates messages for the provider. The default drops custom ones and inlines attachments. */
  convertToLlm?(messages: AgentMessage[]): Message[] | Promise<Message[]>;
  /** Prunes or adds to what one request sends, before `convertToLlm`. */
  transformContext?(messages: AgentMessage[], signal?: AbortSignal): AgentMessage[] | Promise<AgentMessage[]>;
  /** Asked before every request, so that tokens can expire. */
  getApiKey?(provider: string): string | undefined | Promise<string | undefined>;
  /** Stores a finished message. The loop waits for it before going on, and ends with its error. */
  record?(message: AgentMessage): void | Promise<void>;
  /** Asked before every turn; false ends the run. */
  beforeTurn?(signal: AbortSignal): boolean | Promise<boolean>;
  /** Asked after a failed reply; true takes another turn. */
  recover?(reply: AssistantMessage, signal: AbortSignal): boolean | Promise<boolean>;
}

export interface AgentLoopConfig extends LoopHooks, Omit<StreamOptions, "signal"> {
  model: Model;
  /** Messages that interrupt: the calls still to run in the current reply are skipped. */
  getSteeringMessages?(): AgentMessage[] | Promise<AgentMessage[]>;
  /** Messages that wait until the model has nothing more to do. */
  getFollowUpMessages?(): AgentMessage[] | Promise<AgentMessage[]>;
}

/** Everything one run works with. */
export interface Loop {
  context: AgentLoopContext;
  config(): AgentLoopConfig;
  streamFn: StreamFn;
  signal: AbortSignal;
  emit(event: AgentEvent): void;
}

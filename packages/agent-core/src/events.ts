import type { AssistantMessageEvent } from "@mariozechner/pi-ai";
import type { AgentMessage, AssistantMessage, ToolResultMessage } from "./messages.js";
import type { AgentToolResult, ToolCallDescription } from "./tools/tool.js";

export type { AssistantMessageEvent };

interface CallEvent {
  toolCallId: string;
  toolName: string;
}

export type AgentEvent =
  | { type: "agent_start" }
  | { type: "agent_end"; messages: AgentMessage[] }
  | { type: "turn_start" }
  | { type: "turn_end"; message: AssistantMessage; toolResults: ToolResultMessage[] }
  | { type: "message_start"; message: AgentMessage }
  | { type: "message_update"; message: AssistantMessage; assistantMessageEvent: AssistantMessageEvent }
  | { type: "message_end"; message: AgentMessage }
  | ({ type: "tool_execution_start"; args: Record<string, unknown> } & CallEvent)
  /** The call passed hooks and permissions and now runs, with these final arguments. */
  | ({ type: "tool_execution_authorized"; args: Record<string, unknown>; description: ToolCallDescription } & CallEvent)
  | ({ type: "tool_execution_update"; args: Record<string, unknown>; partialResult: AgentToolResult } & CallEvent)
  | ({ type: "tool_execution_end"; result: AgentToolResult; isError: boolean } & CallEvent);

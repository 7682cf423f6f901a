export { Agent, type AgentOptions, type AgentState } from "./agent.js";
export type { AgentEvent, AssistantMessageEvent } from "./events.js";
export { type AgentEventStream, agentLoop, agentLoopContinue } from "./loop.js";
export type { AgentLoopConfig, AgentLoopContext } from "./loop-config.js";
export type { QueueMode } from "./message-queue.js";
export type {
  AgentMessage,
  AssistantMessage,
  Attachment,
  Content,
  CustomMessages,
  FailureKind,
  ImageContent,
  Message,
  Model,
  ModelFailure,
  TextContent,
  ThinkingContent,
  ThinkingLevel,
  ToolCall,
  ToolResultMessage,
  Usage,
  UserMessage,
} from "./messages.js";
export { getModel } from "./model/catalog.js";
export { ModelError } from "./model/failure.js";
export { streamProxy } from "./model/proxy-client.js";
export { createProxyHandler, type ProxyHandlerOptions } from "./model/proxy-server.js";
export type { ModelContext, ModelStream, StreamFn, StreamOptions } from "./model/stream.js";
export { streamModel } from "./model/stream-model.js";
export type {
  AgentTool,
  AgentToolResult,
  AgentToolUpdateCallback,
  AnyTool,
  FileChange,
  JsonSchema,
  ToolCallDescription,
  ToolEffect,
  ToolKind,
} from "./tools/tool.js";

export type {
  AgentMessage,
  AgentTool,
  AgentToolResult,
  AssistantMessage,
  FileChange,
  ImageContent,
  Model,
  TextContent,
  ThinkingLevel,
  ToolCallDescription,
  Usage,
} from "@kedge/agent-core";
export { getModel } from "@kedge/agent-core";
export { type Static, Type } from "@sinclair/typebox";
export type { RewindResult } from "./checkpoints/rewind.js";
export * from "./compaction/index.js";
export * from "./config/index.js";
export { type ErrorKind, KedgeError, type Notice } from "./errors.js";
export * from "./extensions/index.js";
export * from "./modes/index.js";
export { InteractiveMode } from "./modes/interactive-mode.js";
export * from "./permissions/index.js";
export type {
  ElicitationHandler,
  ElicitationRequest,
  ElicitationResponse,
  PermissionHandler,
  PermissionOption,
  PermissionRequest,
  PermissionResponse,
  Person,
  Question,
} from "./person.js";
export * from "./resources/index.js";
export * from "./session/index.js";
export * from "./session/store/index.js";
export * from "./session/tree/index.js";
export * from "./telemetry/index.js";
export { defineTool, tool } from "./tools/define.js";
export * from "./tools/files/index.js";
export {
  bashTool,
  codingTools,
  createCodingTools,
  createReadOnlyTools,
  editTool,
  findTool,
  grepTool,
  lsTool,
  readOnlyTools,
  readTool,
  writeTool,
} from "./tools/sets.js";
export * from "./tools/shell/index.js";

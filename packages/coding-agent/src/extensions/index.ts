export type {
  ExtensionAPI,
  ExtensionFactory,
  HookAPI,
  HookCommandContext,
  HookFactory,
  SessionTool,
  Tool,
  Tool as CustomTool,
  Tool as ToolDefinition,
  ToolInfo,
} from "./api.js";
export type { ExtensionCommandContext } from "./command-context.js";
export type { ExtensionContext, ExtensionContext as HookEventContext } from "./context.js";
export { discoverCustomTools, discoverHooks } from "./discover.js";
export type { ExtensionEvent, ExtensionHandler, ToolCallEvent, ToolResultEvent } from "./events.js";
export type { ExecOptions, ExecResult } from "./exec.js";
export type { LoadExtensionsResult } from "./extensions.js";

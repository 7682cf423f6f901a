export type {
  ExtensionAPI,
  ExtensionCommandContext,
  ExtensionContext,
  ExtensionEvent,
  ExtensionFactory,
  ExtensionHandler,
  HookAPI,
  HookCommandContext,
  HookEventContext,
  HookFactory,
  ToolCallEvent,
  ToolResultEvent,
} from "./extensions/index.js";
export type { HookMessage } from "./session/tree/messages.js";

export * from "./extensions/index.js";
export type { HookMessage } from "./session/tree/messages.js";

export type {
  BranchSummaryEntry,
  CompactionEntry,
  ContextEditEntry,
  CustomEntry,
  CustomMessageEntry,
  LabelEntry,
  ModelChangeEntry,
  SessionEntry,
  SessionHeader,
  SessionInfoEntry,
  SessionMessageEntry,
  SessionTreeNode,
  ThinkingLevelChangeEntry,
  UsageEntry,
} from "./entries.js";
export type { NewSessionOptions } from "./header.js";
export {
  type BashExecutionMessage,
  type BranchSummaryMessage,
  type CompactionSummaryMessage,
  type CustomMessage,
  convertToLlm,
  createHookMessage,
  type HookMessage,
  isHookMessage,
} from "./messages.js";
export { type SessionContext, SessionManager } from "./session-manager.js";

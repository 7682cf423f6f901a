import type { AgentMessage, AssistantMessage, Content, ThinkingLevel, Usage } from "@kedge/agent-core";

export const SESSION_VERSION = 3;

/** The first line of a session. It stands outside the tree. */
export interface SessionHeader {
  type: "session";
  version: number;
  id: string;
  timestamp: string;
  cwd: string;
  /** The session that this one came from: its file, or its id in a store with no files. */
  parentSession?: string;
}

export interface SessionEntryBase {
  id: string;
  /** Null at a root. */
  parentId: string | null;
  timestamp: string;
}

export interface SessionMessageEntry extends SessionEntryBase {
  type: "message";
  message: AgentMessage;
}

export interface ModelChangeEntry extends SessionEntryBase {
  type: "model_change";
  provider: string;
  modelId: string;
}

export interface ThinkingLevelChangeEntry extends SessionEntryBase {
  type: "thinking_level_change";
  thinkingLevel: ThinkingLevel;
}

export interface CompactionEntry<TDetails = unknown> extends SessionEntryBase {
  type: "compaction";
  summary: string;
  /** The entry's own id when nothing is kept. */
  firstKeptEntryId: string;
  tokensBefore: number;
  details?: TDetails;
  fromHook?: boolean;
  /** What writing the summary cost. */
  usage?: Usage;
}

export interface BranchSummaryEntry<TDetails = unknown> extends SessionEntryBase {
  type: "branch_summary";
  /** The leaf that was left. Older files name the branch point here. */
  fromId: string;
  summary: string;
  details?: TDetails;
  fromHook?: boolean;
  usage?: Usage;
}

/** State that the model never sees. */
export interface CustomEntry<TData = unknown> extends SessionEntryBase {
  type: "custom";
  customType: string;
  data?: TData;
}

/** An extension's message, which the model does see. */
export interface CustomMessageEntry<TDetails = unknown> extends SessionEntryBase {
  type: "custom_message";
  customType: string;
  content: string | Content[];
  display: boolean;
  details?: TDetails;
}

export interface LabelEntry extends SessionEntryBase {
  type: "label";
  targetId: string;
  /** Absent to clear the label. */
  label?: string;
}

export interface SessionInfoEntry extends SessionEntryBase {
  type: "session_info";
  name?: string;
}

/** Spending that belongs to no message. */
export interface UsageEntry extends SessionEntryBase {
  type: "usage";
  kind: string;
  provider: string;
  model: string;
  usage: Usage;
  note?: string;
}

/** Changes what the model sees of an earlier entry. A null replacement hides it. */
export interface ContextEditEntry extends SessionEntryBase {
  type: "context_edit";
  targetId: string;
  replacement: { content: string | Content[] | AssistantMessage["content"] } | null;
}

/** A session may also hold types and message roles that are not listed here. They are kept, and otherwise ignored. */
export type SessionEntry =
  | SessionMessageEntry
  | ModelChangeEntry
  | ThinkingLevelChangeEntry
  | CompactionEntry
  | BranchSummaryEntry
  | CustomEntry
  | CustomMessageEntry
  | LabelEntry
  | SessionInfoEntry
  | UsageEntry
  | ContextEditEntry;

export interface SessionTreeNode {
  entry: SessionEntry;
  /** Oldest first. */
  children: SessionTreeNode[];
  label?: string;
}

export function holdsMessage(entry: SessionEntry): boolean {
  return entry.type === "message" || entry.type === "custom_message";
}

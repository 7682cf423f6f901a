import type { QueueMode, ThinkingLevel } from "@kedge/agent-core";

/** The keys of settings.json. Each is described in settings.schema.json and in docs/configuration.md. */
export interface Settings {
  defaultProvider?: string;
  defaultModel?: string;
  defaultThinkingLevel?: ThinkingLevel;
  enabledModels?: string[];
  thinkingBudgets?: { minimal?: number; low?: number; medium?: number; high?: number };
  transport?: "sse" | "websocket" | "websocket-cached" | "auto";
  cacheRetention?: "none" | "short" | "long";
  steeringMode?: QueueMode;
  followUpMode?: QueueMode;
  compaction?: CompactionSettings;
  branchSummary?: { reserveTokens?: number; skipPrompt?: boolean };
  retry?: RetrySettings;
  images?: { autoResize?: boolean; blockImages?: boolean };
  sessionDir?: string;
  planFile?: string;
  checkpoints?: { enabled?: boolean; maxFiles?: number; maxBytes?: number; maxAgeDays?: number };

  agentMode?: "ask" | "plan" | "agent";
  autoApprove?: "none" | "edits" | "all";
  permissions?: { allow?: string[]; ask?: string[]; deny?: string[] };
  sandbox?: { enabled?: boolean; network?: boolean };
  passEnv?: string[];
  shellPath?: string;
  shellCommandPrefix?: string;
  /** In seconds. */
  shellTimeout?: number;

  extensions?: string[];
  skills?: string[] | SkillsSettings;
  prompts?: string[];
  enableSkillCommands?: boolean;
  mcpServers?: Record<string, McpServerSettings>;
  mcp?: { startupTimeoutMs?: number; callTimeoutMs?: number };
  subagents?: { enabled?: boolean; maxDepth?: number; maxCount?: number };
  acp?: { terminal?: "auto" | "display" | "client" | "text"; agents?: AcpAgentSettings[] };
}

export interface CompactionSettings {
  enabled?: boolean;
  reserveTokens?: number;
  keepRecentTokens?: number;
  /** A fraction of the context window. */
  threshold?: number;
  /** The model that writes summaries, as `provider/id`. */
  model?: string;
}

export interface RetrySettings {
  enabled?: boolean;
  maxRetries?: number;
  baseDelayMs?: number;
  maxDelayMs?: number;
  fallbackModels?: string[];
  provider?: { timeoutMs?: number; maxRetries?: number; maxRetryDelayMs?: number };
}

export interface SkillsSettings {
  enabled?: boolean;
  customDirectories?: string[];
  /** Names to leave out; `*` and `?` are wildcards. */
  ignoredSkills?: string[];
  /** The only names to keep, unless empty. */
  includeSkills?: string[];
}

export type McpServerSettings =
  | { type?: "stdio"; command: string; args?: string[]; env?: Record<string, string>; cwd?: string }
  | { type?: "http" | "sse"; url: string; headers?: Record<string, string> };

export interface AcpAgentSettings {
  name: string;
  command: string;
  args?: string[];
  env?: Record<string, string>;
  cwd?: string;
  read_roots?: string[];
  write_roots?: string[];
  session_options?: Record<string, unknown>;
  /** In seconds. */
  timeout?: number;
}

/** The `skills` key in its longer form. */
export function skillsSettings({ skills }: Settings): SkillsSettings {
  return Array.isArray(skills) ? { customDirectories: skills } : (skills ?? {});
}

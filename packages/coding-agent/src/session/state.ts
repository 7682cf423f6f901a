import type { ThinkingLevel, Usage } from "@kedge/agent-core";
import { addUsage, emptyUsage } from "@kedge/agent-core/usage";
import type { Approval } from "../permissions/gate.js";
import type { AutoApprove } from "../permissions/index.js";
import type { SessionEntry } from "./tree/entries.js";

export const AGENT_MODES = ["ask", "plan", "agent"] as const;
export const AUTO_APPROVE_LEVELS = ["none", "edits", "all"] as const;

/** Which tools exist: reading ones, those and `plan`, or all. */
export type AgentMode = (typeof AGENT_MODES)[number];

export interface PlanEntry {
  content: string;
  status: "pending" | "in_progress" | "completed";
  priority: "high" | "medium" | "low";
}

/** The `custom` entries that hold session state, by `customType`. */
export interface StateEntries {
  "kedge.mode": { mode: AgentMode };
  "kedge.auto_approve": { autoApprove: AutoApprove };
  "kedge.approval": { approval: Approval };
  "kedge.plan": { entries: PlanEntry[] };
  /** Spending with no reply of its own in this log: summaries and subagents. */
  "kedge.usage": { usage: Usage };
}

/** What the path to the current leaf says, beside its messages. Nothing here is stored any other way. */
export interface SessionState {
  model?: { provider: string; id: string };
  thinkingLevel?: ThinkingLevel;
  mode?: AgentMode;
  autoApprove?: AutoApprove;
  approvals: Approval[];
  plan: PlanEntry[];
  usage: Usage;
}

export function deriveState(path: readonly SessionEntry[]): SessionState {
  const state: SessionState = { approvals: [], plan: [], usage: emptyUsage() };
  for (const entry of path) applyEntry(state, entry);
  return state;
}

export function applyEntry(state: SessionState, entry: SessionEntry): void {
  if (entry.type === "model_change") state.model = { provider: entry.provider, id: entry.modelId };
  else if (entry.type === "thinking_level_change") state.thinkingLevel = entry.thinkingLevel as ThinkingLevel;
  else if (entry.type === "custom") applyCustom(state, entry.customType, Object(entry.data));
  else if (entry.type === "message" && entry.message.role === "assistant") {
    const { provider, model: id } = entry.message;
    if (provider && id) state.model ??= { provider, id };
    addUsage(state.usage, entry.message.usage);
  }
  if ("usage" in entry) addUsage(state.usage, entry.usage as Usage | undefined);
}

type StateData = Partial<
  StateEntries["kedge.mode"] &
    StateEntries["kedge.auto_approve"] &
    StateEntries["kedge.approval"] &
    StateEntries["kedge.plan"] &
    StateEntries["kedge.usage"]
>;

function applyCustom(state: SessionState, type: string, data: StateData): void {
  if (type === "kedge.mode") state.mode = AGENT_MODES.find((mode) => mode === data.mode);
  if (type === "kedge.auto_approve")
    state.autoApprove = AUTO_APPROVE_LEVELS.find((level) => level === data.autoApprove);
  if (type === "kedge.approval" && data.approval) state.approvals.push(data.approval);
  if (type === "kedge.plan" && Array.isArray(data.entries)) state.plan = data.entries;
  if (type === "kedge.usage") addUsage(state.usage, data.usage);
}

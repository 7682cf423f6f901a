import { toolCallsOf } from "@kedge/agent-core/messages";
import type { SessionParts } from "./parts.js";

export interface ContextUsage {
  tokens: number;
  contextWindow: number;
  percent: number;
}

/** Counts along the path to the current leaf, compacted history included. */
export interface SessionStats {
  sessionFile: string | undefined;
  sessionId: string;
  userMessages: number;
  assistantMessages: number;
  toolCalls: number;
  toolResults: number;
  totalMessages: number;
  tokens: { input: number; output: number; cacheRead: number; cacheWrite: number; total: number };
  cost: number;
  contextUsage?: ContextUsage;
}

type Parts = Pick<SessionParts, "compactor" | "conversation" | "models">;

export function contextUsage({ compactor, models }: Parts): ContextUsage | undefined {
  if (!models.current) return undefined;
  const [{ tokens }, { contextWindow }] = [compactor, models.current];
  return { tokens, contextWindow, percent: (100 * tokens) / contextWindow };
}

export function sessionStats(parts: Parts): SessionStats {
  const { log, state } = parts.conversation;
  const messages = log.getPath().flatMap((entry) => (entry.type === "message" ? entry.message : []));
  const replies = messages.filter((message) => message.role === "assistant");
  const { input, output, cacheRead, cacheWrite, cost } = state.usage;
  return {
    sessionFile: log.getSessionFile(),
    sessionId: log.getSessionId(),
    userMessages: messages.filter(({ role }) => role === "user").length,
    assistantMessages: replies.length,
    toolCalls: replies.flatMap(toolCallsOf).length,
    toolResults: messages.filter(({ role }) => role === "toolResult").length,
    totalMessages: messages.length,
    tokens: { input, output, cacheRead, cacheWrite, total: input + output + cacheRead + cacheWrite },
    cost: cost.total,
    contextUsage: contextUsage(parts),
  };
}

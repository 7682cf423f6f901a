import type { AgentMessage } from "@kedge/agent-core";
import { messageTokens, sum } from "./context-size.js";

/** Below this, halving the history would save less than the summary costs. */
const TRIFLING_TOKENS = 500;

export interface Room {
  /** How much of the recent history to keep as it is. */
  keepTokens: number;
  /** How much may be kept for the sake of what the model has yet to see. */
  mostTokens: number;
}

/**
 * The position of the first message to keep: 0 if nothing can go, the length if nothing can stay.
 * It is never that of a result, so calls and results stay together. At most half is kept,
 * so that repeating this gets somewhere even when the window is smaller than the model claims.
 */
export function findCut(messages: AgentMessage[], { keepTokens, mostTokens }: Room): number {
  const sizes = messages.map(messageTokens);
  const total = sum(sizes);
  const lastRequest = messages.findLastIndex(({ role }) => role === "user");
  const lastReply = messages.findLastIndex(({ role }) => role === "assistant");
  const unanswered = lastRequest > lastReply;
  const allowance = Math.min(keepTokens, Math.max(total / 2, TRIFLING_TOKENS));
  if (total <= allowance && lastRequest > 0) return lastRequest;

  let cut = messages.length;
  let tail = 0;
  for (let at = messages.length - 1; at > 0; at--) {
    tail += sizes[at] ?? 0;
    if (messages[at]?.role === "toolResult") continue;
    const unseen = at === lastReply && messages[at + 1]?.role === "toolResult" && !unanswered;
    if (tail <= (unseen ? Math.max(allowance, mostTokens) : allowance)) cut = at;
  }
  return unanswered ? Math.min(cut, lastRequest) : cut;
}

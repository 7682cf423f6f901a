import type { SessionUpdate } from "@agentclientprotocol/sdk";
import type { Update } from "./projection/updates.js";

const PLAN_ID = "plan";

/** The updates that every version words alike, for a client that takes them. */
type SharedUpdate = Extract<
  Update,
  { type: "text" | "plan" | "info" | "usage" | "notice" | "compaction" | "subagent" | "task" }
>;

export function sharedWording(update: SharedUpdate): SessionUpdate {
  switch (update.type) {
    case "text": {
      const sessionUpdate = update.role === "agent" ? "agent_message_chunk" : "agent_thought_chunk";
      return { sessionUpdate, messageId: update.messageId, content: { type: "text", text: update.text } };
    }
    case "plan":
      if (update.entries.length === 0) return { sessionUpdate: "plan_removed", planId: PLAN_ID };
      return { sessionUpdate: "plan_update", plan: { type: "items", planId: PLAN_ID, entries: update.entries } };
    case "info":
      return { sessionUpdate: "session_info_update", ...fieldsOf(update) };
    case "usage":
      return { sessionUpdate: "usage_update", ...fieldsOf(update) };
    case "notice":
      return { sessionUpdate: "notice", severity: update.severity, title: update.message };
    case "compaction": {
      const { compactionId, status, text } = update;
      const outcome =
        text && (status === "completed" ? { summary: [{ type: "text" as const, text }] } : { error: text });
      return { sessionUpdate: "compaction_update", compactionId, status, ...outcome };
    }
    case "subagent":
      return { sessionUpdate: "subagent_update", ...fieldsOf(update) };
    case "task": {
      const { text, ...parties } = fieldsOf(update);
      return { sessionUpdate: "session_message", ...parties, content: [{ type: "text", text }] };
    }
  }
}

function fieldsOf<T extends { type: string }>({ type: _, ...fields }: T): Omit<T, "type"> {
  return fields;
}

/** Options for a request to the client that is withdrawn, and no longer waited for, when the signal fires. */
export function untilAborted(signal: AbortSignal): { cancellationSignal: AbortSignal; stopWaitingOnCancel: true } {
  return { cancellationSignal: signal, stopWaitingOnCancel: true };
}

import type { AgentMessage } from "@kedge/agent-core";
import type { CompactionEntry, ContextEditEntry, SessionEntry } from "./entries.js";
import { createHookMessage } from "./messages.js";

/**
 * The entries that the model sees, oldest first, with edits applied: the latest compaction, what it kept, and what
 * follows it. `ancestry` runs from the leaf towards the root, and is read no further than that.
 */
export function contextEntries(ancestry: Iterable<SessionEntry>): SessionEntry[] {
  const entries: SessionEntry[] = [];
  const edits = new Map<string, ContextEditEntry["replacement"]>();
  let compaction: CompactionEntry | undefined;
  let afterCompaction = 0;
  for (const entry of ancestry) {
    if (entry.type === "context_edit") {
      if (!edits.has(entry.targetId)) edits.set(entry.targetId, entry.replacement);
    } else if (entry.type !== "compaction") {
      const edit = edits.get(entry.id);
      if (edit !== null && messageOf(entry)) entries.push(edit ? withContent(entry, edit.content) : entry);
    } else if (!compaction) {
      compaction = entry;
      afterCompaction = entries.length;
    }
    if (compaction?.firstKeptEntryId === entry.id) return [compaction, ...entries.reverse()];
  }
  // A compaction whose first kept entry is not on the path keeps nothing.
  return compaction ? [compaction, ...entries.slice(0, afterCompaction).reverse()] : entries.reverse();
}

/** The message that an entry stands for in a conversation, if any. */
export function messageOf(entry: SessionEntry): AgentMessage | undefined {
  switch (entry.type) {
    case "message":
      // pi records its system prompt as a message. Kedge builds its own.
      return (entry.message.role as string) === "system" ? undefined : entry.message;
    case "custom_message":
      return createHookMessage(entry.customType, entry.content, entry.display, entry.details, entry.timestamp);
    case "branch_summary": {
      const { summary, fromId, timestamp } = entry;
      return summary ? { role: "branchSummary", summary, fromId, timestamp: Date.parse(timestamp) } : undefined;
    }
    case "compaction": {
      const { summary, tokensBefore, timestamp } = entry;
      return { role: "compactionSummary", summary, tokensBefore, timestamp: Date.parse(timestamp) };
    }
    default:
      return undefined;
  }
}

function withContent(entry: SessionEntry, replacement: string | object[]): SessionEntry {
  const content = typeof replacement === "string" ? [{ type: "text", text: replacement }] : replacement;
  const edited =
    entry.type === "message" ? { ...entry, message: { ...entry.message, content } } : { ...entry, content };
  return edited as SessionEntry;
}

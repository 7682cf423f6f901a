import type { AgentMessage } from "@kedge/agent-core";
import { messageOf } from "@kedge/coding-agent/session/tree/context";
import type { SessionEntry } from "@kedge/coding-agent/session/tree/entries";

/**
 * Ids that are unique in a session, and the same live and in a replay. They come from what a message holds from its
 * start, since its entry has no id until it ends. An id that comes again, as it may after a compaction, is numbered.
 */
export class Ids {
  readonly #uses = new Map<string, number>();
  readonly #prefix: string;

  /** Keeps clear of the ids that `entries` are shown under. */
  constructor(entries: readonly SessionEntry[] = [], prefix = "") {
    this.#prefix = prefix;
    for (const message of entries.flatMap((entry) => messageOf(entry) ?? [])) {
      if (message.role !== "toolResult") this.forMessage(message);
      if (message.role !== "assistant" || !Array.isArray(message.content)) continue;
      for (const block of message.content) if (block?.type === "toolCall") this.claim(block.id);
    }
  }

  /** Only prompts and replies keep their time in the log; the rest are counted. */
  forMessage({ role, timestamp }: { role: AgentMessage["role"]; timestamp?: number }): string {
    return this.claim(role === "user" || role === "assistant" ? `${role}-${Number(timestamp).toString(36)}` : role);
  }

  claim(wanted: string): string {
    const id = wanted || "call";
    const uses = (this.#uses.get(id) ?? 0) + 1;
    this.#uses.set(id, uses);
    return uses === 1 ? this.#prefix + id : this.claim(`${id}.${uses}`);
  }
}

import type { AgentMessage } from "@kedge/agent-core";
import type { SessionEntry } from "@kedge/coding-agent/session/tree/entries";

/**
 * Ids that are unique in a session, and the same live and in a replay. They come from what a message holds from its
 * start, since its entry has no id until it ends. Some providers give every call the same id, hence the numbering.
 */
export class Ids {
  readonly #uses = new Map<string, number>();

  /** Keeps clear of the ids that `entries` are shown under. */
  constructor(entries: readonly SessionEntry[] = []) {
    for (const entry of entries) {
      if (entry.type !== "message") continue;
      this.forMessage(entry.message);
      if (entry.message.role !== "assistant") continue;
      for (const block of entry.message.content) if (block.type === "toolCall") this.claim(block.id);
    }
  }

  forMessage({ role, timestamp }: Pick<AgentMessage, "role" | "timestamp">): string {
    return this.claim(`${role}-${Number(timestamp).toString(36)}`);
  }

  claim(wanted: string): string {
    const id = wanted || "call";
    const uses = (this.#uses.get(id) ?? 0) + 1;
    this.#uses.set(id, uses);
    return uses === 1 ? id : this.claim(`${id}.${uses}`);
  }
}

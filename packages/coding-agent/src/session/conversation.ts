import type { AgentMessage } from "@kedge/agent-core";
import type { SessionParts } from "./parts.js";
import { applyEntry, deriveState, type SessionState, type StateEntries } from "./state.js";
import type { SessionManager } from "./tree/session-manager.js";

type Parts = Pick<SessionParts, "agent" | "events" | "workspace">;

/** The session's log, with the agent's messages and the session's state kept in step with it. */
export class Conversation {
  #log: SessionManager;
  #derived: { leafId: string | null; state: SessionState } | undefined;
  readonly #parts: Parts;

  constructor(parts: Parts, log: SessionManager) {
    this.#parts = parts;
    this.#log = log;
  }

  get log(): SessionManager {
    return this.#log;
  }

  /** Follows the log's leaf, reading only the entries added since it was last asked. */
  get state(): SessionState {
    const log = this.#log;
    const leafId = log.getLeafId();
    if (this.#derived?.leafId === leafId) return this.#derived.state;

    const added = [];
    let known: SessionState | undefined;
    for (const entry of log.ancestry()) {
      if (entry.id === this.#derived?.leafId) {
        known = this.#derived.state;
        break;
      }
      added.push(entry);
    }
    const state = known ?? deriveState([]);
    for (const next of added.reverse()) applyEntry(state, next);
    this.#derived = { leafId, state };
    return state;
  }

  /** Takes another log, or the same one after its leaf moved or it was compacted. */
  follow(log: SessionManager = this.#log): void {
    if (log !== this.#log) this.#derived = undefined;
    this.#log = log;
    const { agent, workspace } = this.#parts;
    const { messages } = log.buildSessionContext();
    agent.replaceMessages(messages);
    for (const message of messages) {
      if (message.role !== "toolResult" || message.isError) continue;
      const { filePath } = Object(message.details);
      if (typeof filePath === "string") workspace.files.recall(filePath, message.timestamp);
    }
  }

  note<TType extends keyof StateEntries>(type: TType, data: StateEntries[TType]): void {
    this.#log.appendCustomEntry(type, data);
  }

  /** Stores a message that the agent already holds. */
  record(message: AgentMessage): Promise<void> {
    if (message.role !== "custom") this.#log.appendMessage(message);
    else this.#log.appendCustomMessageEntry(message.customType, message.content, message.display, message.details);
    return this.#log.flush();
  }

  /** Adds a message between turns. */
  add(message: AgentMessage): Promise<void> {
    const { agent, events } = this.#parts;
    agent.appendMessage(message);
    const stored = this.record(message);
    events.emit({ type: "message_start", message });
    events.emit({ type: "message_end", message });
    return stored;
  }
}

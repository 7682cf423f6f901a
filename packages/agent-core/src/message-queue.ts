import type { AgentMessage } from "./messages.js";

const MAX_QUEUED_MESSAGES = 1000;

/** "all" delivers every waiting message in one turn; "one-at-a-time" gives each a turn of its own. */
export type QueueMode = "all" | "one-at-a-time";

export class MessageQueue {
  mode: QueueMode;
  readonly #messages: AgentMessage[] = [];

  constructor(mode: QueueMode = "one-at-a-time") {
    this.mode = mode;
  }

  get messages(): readonly AgentMessage[] {
    return this.#messages;
  }

  add(message: AgentMessage): void {
    if (this.#messages.length >= MAX_QUEUED_MESSAGES) {
      throw new Error(`${MAX_QUEUED_MESSAGES} messages are already queued. Wait for the agent, or clear the queue.`);
    }
    this.#messages.push(message);
  }

  take(): AgentMessage[] {
    return this.#messages.splice(0, this.mode === "all" ? this.#messages.length : 1);
  }

  clear(): AgentMessage[] {
    return this.#messages.splice(0);
  }
}

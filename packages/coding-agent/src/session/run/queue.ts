import type { AgentMessage } from "@kedge/agent-core";
import { textOf } from "@kedge/agent-core/messages";
import type { SessionParts } from "../parts.js";

export type Delivery = "steer" | "followUp";

export interface QueuedTexts {
  steering: string[];
  followUp: string[];
}

type Parts = Pick<SessionParts, "agent" | "events">;

/** Messages that wait for their turn, and the events that tell hosts about them. */
export class Queue {
  readonly #parts: Parts;
  #announced = 0;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  get length(): number {
    const { steering, followUps } = this.#parts.agent;
    return steering.messages.length + followUps.messages.length;
  }

  get texts(): QueuedTexts {
    const { steering, followUps } = this.#parts.agent;
    return { steering: steering.messages.flatMap(userText), followUp: followUps.messages.flatMap(userText) };
  }

  add(message: AgentMessage, delivery: Delivery): void {
    this.#parts.agent[delivery](message);
    this.announce();
  }

  take(): AgentMessage[] {
    const { steering, followUps } = this.#parts.agent;
    return (steering.messages.length > 0 ? steering : followUps).take();
  }

  clear(): QueuedTexts {
    const { texts } = this;
    this.#parts.agent.clearMessageQueue();
    this.announce();
    return texts;
  }

  announce(): void {
    if (this.length === this.#announced) return;
    this.#announced = this.length;
    this.#parts.events.emit({ type: "queue_update", ...this.texts });
  }
}

function userText(message: AgentMessage): string | [] {
  return message.role === "user" ? textOf(message.content) : [];
}

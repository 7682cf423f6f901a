import type { Model } from "@kedge/agent-core";
import { type DeltaEvent, toDeltaEvent } from "@kedge/agent-core/model/wire";
import type { AgentSessionEvent } from "../session/events.js";

type Event<TType> = Extract<AgentSessionEvent, { type: TType }>;
type Reshaped =
  | { type: "message_update"; assistantMessageEvent: DeltaEvent }
  | { type: "history_changed" }
  | (Omit<Event<"subagent_event">, "event"> & { event: WireEvent })
  | (Omit<Event<"auto_compaction_start">, "type"> & { type: "compaction_start" })
  | (Omit<Event<"auto_compaction_end">, "type"> & { type: "compaction_end" });

/** A session's event as `--mode json` and `--mode rpc` write it. */
export type WireEvent = Reshaped | Exclude<AgentSessionEvent, { type: Reshaped["type"] | `auto_compaction_${string}` }>;

/** Drops the snapshots, which would make the output grow with the square of a reply, and uses pi's wire names. */
export function wireEvent(event: AgentSessionEvent): WireEvent {
  switch (event.type) {
    case "message_start":
      // A reply may be ahead of its events, and the deltas will bring all of it.
      return event.message.role === "assistant" ? { ...event, message: { ...event.message, content: [] } } : event;
    case "message_update":
      return { type: event.type, assistantMessageEvent: toDeltaEvent(event.assistantMessageEvent) };
    case "history_changed":
      return { type: event.type };
    case "model_changed":
      return { ...event, model: withoutSecrets(event.model) };
    case "subagent_event":
      return { ...event, event: wireEvent(event.event) };
    case "auto_compaction_start":
      return { ...event, type: "compaction_start" };
    case "auto_compaction_end":
      return { ...event, type: "compaction_end" };
    default:
      return event;
  }
}

/** Headers may hold keys. */
export function withoutSecrets(model: Model): Model {
  return { ...model, headers: undefined };
}

/** One record. What some readers take for a line end, or a terminal for a command, is escaped. */
export function jsonLine(value: unknown): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(value).replace(/[\x7f-\x9f\u2028\u2029]/g, escaped)}\n`;
}

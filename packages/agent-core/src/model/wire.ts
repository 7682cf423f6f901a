import type { AssistantMessageEvent } from "../events.js";
import type { AssistantMessage } from "../messages.js";

type WithoutSnapshot<TEvent> = TEvent extends { partial: unknown } ? Omit<TEvent, "partial"> : TEvent;

/** An event without the snapshot of the whole reply, so that a stream of them grows in step with the reply. */
export type DeltaEvent = WithoutSnapshot<AssistantMessageEvent> & { id?: string; toolName?: string };

export function toDeltaEvent(event: AssistantMessageEvent): DeltaEvent {
  if (!("partial" in event)) return event;
  const { partial, ...delta } = event;
  const block = event.type === "toolcall_start" ? partial.content[event.contentIndex] : undefined;
  return block?.type === "toolCall" ? { ...delta, id: block.id, toolName: block.name } : delta;
}

/** Applies an event to `partial`, and gives it back its snapshot. */
export function fromDeltaEvent(event: DeltaEvent, partial: AssistantMessage): AssistantMessageEvent {
  if (event.type === "done" || event.type === "error") return event;
  if (event.type === "start") return { type: "start", partial };
  const { content } = partial;
  const index = event.contentIndex;
  const block = content[index];
  if (event.type === "text_start") content[index] = { type: "text", text: "" };
  if (event.type === "text_delta" && block?.type === "text") block.text += event.delta;
  if (event.type === "thinking_start") content[index] = { type: "thinking", thinking: "" };
  if (event.type === "thinking_delta" && block?.type === "thinking") block.thinking += event.delta;
  if (event.type === "toolcall_start") {
    content[index] = { type: "toolCall", id: event.id ?? "", name: event.toolName ?? "", arguments: {} };
  }
  if (event.type === "toolcall_end") content[index] = event.toolCall;
  return { ...event, partial };
}

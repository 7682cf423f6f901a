import type { ToolCallDescription } from "@kedge/agent-core";
import type { AgentSessionEvent } from "@kedge/coding-agent/session/events";
import type { SessionEntry } from "@kedge/coding-agent/session/tree/entries";
import type { SessionManager } from "@kedge/coding-agent/session/tree/session-manager";

/** What a replay needs beside the messages, by the `customType` of the entry that holds it. */
interface Notes {
  "kedge.prompt": {
    messageId: string;
    /** The client's key for retrying the prompt. */
    key?: string;
    /** The command that the person typed, where the message holds what it expanded to. */
    typed?: string;
  };
  /** How a server's tool was shown. A replay does not wait for the server, which may also be gone by then. */
  "kedge.tool": Pick<ToolCallDescription, "title" | "origin"> & { name: string };
  /** A subagent has no log of its own. */
  "kedge.subagent": AgentSessionEvent;
}

export function writeNote<TType extends keyof Notes>(log: SessionManager, type: TType, note: Notes[TType]): void {
  log.appendCustomEntry(type, note);
}

export function readNotes<TType extends keyof Notes>(entries: readonly SessionEntry[], type: TType): Notes[TType][] {
  return entries.flatMap((entry) => (entry.type === "custom" && entry.customType === type ? Object(entry.data) : []));
}

/** Whether an event is one of those that show a subagent's work again. */
export function isSubagentNote(event: AgentSessionEvent): boolean {
  if (event.type !== "subagent_event") return event.type === "subagent_start" || event.type === "subagent_end";
  return event.event.type === "message_end" ? event.event.message.role !== "user" : isSubagentNote(event.event);
}

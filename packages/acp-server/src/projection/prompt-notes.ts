import type { SessionEntry } from "@kedge/coding-agent/session/tree/entries";

export const PROMPT_NOTE = "kedge.prompt";

/** What the log keeps about a prompt beside its message, if there is anything. */
export interface PromptNote {
  messageId: string;
  /** The client's key for retrying it. */
  key?: string;
  /** The command that the person typed, where the message holds what it expanded to. */
  typed?: string;
}

export function promptNotes(entries: readonly SessionEntry[]): PromptNote[] {
  return entries.flatMap((entry) =>
    entry.type === "custom" && entry.customType === PROMPT_NOTE ? Object(entry.data) : [],
  );
}

import type { AssistantMessage, Model } from "@kedge/agent-core";

export const RECORDING_VERSION = 1;

/** Stands for the working folder, so that a recording plays in any checkout. */
export const CWD_MARK = "{{kedge:cwd}}";

/** One line of a recording. Only `type` and a reply's `content` are needed, so one can be written by hand. */
export type RecordingLine =
  | { type: "recording"; version: number; model?: Partial<Model> }
  | { type: "reply"; message: Partial<AssistantMessage> & Pick<AssistantMessage, "content"> }
  | { type: "tool_result"; toolCallId: string; isError: boolean; sha256: string };

/** The folder as it appears inside a JSON string. */
export function inJson(path: string): string {
  return JSON.stringify(path).slice(1, -1);
}

/** Puts the mark in place of the folder, but not of a longer name that merely starts like it. */
export function markCwd(text: string, cwd: string): string {
  const pattern = cwd.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
  return cwd.length > 1 ? text.replace(new RegExp(`(?<![\\w./-])${pattern}(?![\\w-])`, "g"), CWD_MARK) : text;
}

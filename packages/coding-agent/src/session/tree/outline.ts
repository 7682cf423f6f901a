import { textOf, toolCallsOf } from "@kedge/agent-core/messages";
import type { SessionManager } from "./session-manager.js";

export interface OutlineRow {
  /** What `/tree` takes. */
  id: string;
  /** The nearest row above it. */
  parentId: string | null;
  role: "user" | "assistant";
  text: string;
  label?: string;
  onPath: boolean;
}

/** The prompts and answers of every branch, in the order they were written. */
export function outlineOf(log: SessionManager): OutlineRow[] {
  const onPath = new Set(log.getPath());
  const nearestRow = new Map<string | null, string | null>();
  const rows: OutlineRow[] = [];
  for (const entry of log.getEntries()) {
    const { id } = entry;
    const parentId = nearestRow.get(entry.parentId) ?? null;
    const message = entry.type === "message" ? entry.message : undefined;
    const isAnswer =
      message?.role === "assistant" && message.stopReason !== "error" && toolCallsOf(message).length === 0;
    const isRow = isAnswer || message?.role === "user";
    nearestRow.set(id, isRow ? id : parentId);
    if (!isRow) continue;
    const text = textOf(message.content);
    rows.push({ id, parentId, role: message.role, text, label: log.getLabel(id), onPath: onPath.has(entry) });
  }
  return rows;
}

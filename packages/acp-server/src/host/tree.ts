import { type OutlineRow, outlineOf } from "@kedge/coding-agent/session/tree/outline";
import type { SessionManager } from "@kedge/coding-agent/session/tree/session-manager";
import { titleOf } from "../projection/title.js";

/** A prompt or an answer, with only the start of its text. */
export type TreeRow = OutlineRow;

export function treeRows(log: SessionManager): TreeRow[] {
  return outlineOf(log).map((row) => ({ ...row, text: titleOf(row.text) ?? "" }));
}

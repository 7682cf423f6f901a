import type { TreeRow } from "@kedge/acp-server/host/tree";
import type { Choice } from "../widgets/picker.js";

const MAX_INDENT = 8;

/** The rows of `_kedge/session/tree`, branch by branch. Only a fork indents. */
export function treeChoices(rows: TreeRow[]): Choice<string>[] {
  const children = new Map<string | null, TreeRow[]>();
  for (const row of rows) children.set(row.parentId, [...(children.get(row.parentId) ?? []), row]);
  const current = rows.findLast(({ onPath }) => onPath);

  const below = (id: string | null, depth: number): { row: TreeRow; depth: number; isFork: boolean }[] => {
    const found = children.get(id) ?? [];
    const isFork = found.length > 1;
    return found.map((row) => ({ row, depth: isFork ? depth + 1 : depth, isFork })).reverse();
  };
  const choices: Choice<string>[] = [];
  const stack = below(null, 0);
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { row, depth, isFork } = next;
    const indent = "│ ".repeat(Math.min(isFork ? depth - 1 : depth, MAX_INDENT)) + (isFork ? "├ " : "");
    const label = `${indent}${row.role === "user" ? "you" : "agent"}: ${row.text || "…"}`;
    choices.push({ value: row.id, label, detail: row.label, isCurrent: row === current });
    stack.push(...below(row.id, depth));
  }
  return choices;
}

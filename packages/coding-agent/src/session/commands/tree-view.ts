import { type OutlineRow, outlineOf } from "../tree/outline.js";
import type { SessionManager } from "../tree/session-manager.js";

const MAX_LINES = 200;
const MAX_INDENT = 12;
const TEXT_LENGTH = 70;

interface Line {
  row: OutlineRow;
  depth: number;
  /** Whether it starts one of several branches. */
  forks: boolean;
}

/** The prompts and answers of every branch, one a line, with the ids that `/tree` takes. */
export function drawTree(log: SessionManager): string {
  const children = new Map<string | null, OutlineRow[]>();
  for (const row of outlineOf(log)) children.set(row.parentId, [...(children.get(row.parentId) ?? []), row]);

  const below = (id: string | null, depth: number): Line[] => {
    const rows = children.get(id) ?? [];
    const forks = rows.length > 1;
    return rows.map((row) => ({ row, depth: depth + Number(forks), forks })).reverse();
  };
  const lines: string[] = [];
  const stack = below(null, 0);
  for (let line = stack.pop(); line; line = stack.pop()) {
    lines.push(drawLine(line));
    stack.push(...below(line.row.id, line.depth));
  }

  if (lines.length === 0) return "This session has no messages yet.";
  const omitted = lines.length > MAX_LINES ? [`(${lines.length - MAX_LINES} earlier lines are not shown)`] : [];
  const legend =
    "`*` marks the current path and `+` a branch. `/tree ID` moves there; `/tree ID summarize` keeps a summary of what you leave.";
  return ["```", ...omitted, ...lines.slice(-MAX_LINES), "```", legend].join("\n");
}

function drawLine({ row: { id, role, text, label, onPath }, depth, forks }: Line): string {
  const indent = "  ".repeat(Math.min(depth, MAX_INDENT) - Number(forks)) + (forks ? "+ " : "");
  const summary = `${label ? `[${label}] ` : ""}${role === "user" ? "you" : "agent"}: ${text}`;
  return `${onPath ? "*" : " "} ${id} ${indent}${summary.replace(/[\s`\p{Cc}]+/gu, " ").slice(0, TEXT_LENGTH)}`;
}

import { textOf, toolCallsOf } from "@kedge/agent-core/messages";
import type { SessionEntry } from "../tree/entries.js";
import type { SessionManager } from "../tree/session-manager.js";

const MAX_ROWS = 200;
const MAX_INDENT = 12;
const TEXT_LENGTH = 70;

/** The prompts and answers of every branch, one a line, with the ids that `/tree` takes. */
export function drawTree(log: SessionManager): string {
  const onPath = new Set(log.getPath());
  const children = new Map<string | null, SessionEntry[]>();
  const shownAncestor = new Map<string | null, string | null>();
  for (const entry of log.getEntries()) {
    const parent = shownAncestor.get(entry.parentId) ?? null;
    const shown = summaryOf(entry) !== undefined;
    shownAncestor.set(entry.id, shown ? entry.id : parent);
    if (shown) children.set(parent, [...(children.get(parent) ?? []), entry]);
  }

  const rows: string[] = [];
  const below = (id: string | null, depth: number): [SessionEntry, number, boolean][] => {
    const entries = children.get(id) ?? [];
    const forks = entries.length > 1;
    return entries.map((entry): [SessionEntry, number, boolean] => [entry, depth + Number(forks), forks]).reverse();
  };
  const stack = below(null, 0);
  for (let next = stack.pop(); next; next = stack.pop()) {
    const [entry, depth, forks] = next;
    const indent = "  ".repeat(Math.min(depth, MAX_INDENT) - Number(forks)) + (forks ? "+ " : "");
    const label = log.getLabel(entry.id);
    const text = `${label ? `[${label}] ` : ""}${summaryOf(entry)}`
      .replace(/[\s`\p{Cc}]+/gu, " ")
      .slice(0, TEXT_LENGTH);
    rows.push(`${onPath.has(entry) ? "*" : " "} ${entry.id} ${indent}${text}`);
    stack.push(...below(entry.id, depth));
  }

  if (rows.length === 0) return "This session has no messages yet.";
  const omitted = rows.length > MAX_ROWS ? [`(${rows.length - MAX_ROWS} earlier lines are not shown)`] : [];
  const legend =
    "`*` marks the current path and `+` a branch. `/tree ID` moves there; `/tree ID summarize` keeps a summary of what you leave.";
  return ["```", ...omitted, ...rows.slice(-MAX_ROWS), "```", legend].join("\n");
}

function summaryOf(entry: SessionEntry): string | undefined {
  if (entry.type !== "message") return undefined;
  const { message } = entry;
  if (message.role === "user") return `you: ${textOf(message.content)}`;
  const isAnswer = message.role === "assistant" && message.stopReason !== "error" && toolCallsOf(message).length === 0;
  return isAnswer ? `agent: ${textOf(message.content)}` : undefined;
}

import type { ContentBlock, PlanEntry } from "@agentclientprotocol/sdk";
import { bold, cyan, dim, green, italic, type Paint, plain, red, yellow } from "../screen/style.js";
import { clip, hang, oneLine, wrap } from "../screen/text.js";

const LIVE_THOUGHT_ROWS = 3;
const FOLDED_PROMPT_ROWS = 20;

/** One thing in the transcript. Once it and all before it are done, it is printed for good. */
export interface Block {
  isDone: boolean;
  /** Follows the block before it with no empty row between. */
  readonly isJoined?: boolean;
  rows(width: number, unfolded: boolean): string[];
}

/** A block that text streams into. */
export interface Stream {
  append(text: string): void;
  end(): void;
}

export function fixed(rows: Block["rows"]): Block {
  return { isDone: true, rows };
}

export function notice(severity: string, text: string): Block {
  const [marker, paint] = severity === "error" ? ["✗", red] : severity === "warning" ? ["!", yellow] : ["·", dim];
  return fixed((width) => hang(`${paint(marker)} `, wrap(text, width - 2, paint)));
}

abstract class Growing implements Block, Stream {
  isDone = false;
  text = "";

  append(text: string): void {
    this.text += text;
  }

  end(): void {
    this.isDone = true;
  }

  abstract rows(width: number, unfolded: boolean): string[];
}

export class Prompt extends Growing {
  rows(width: number, unfolded: boolean): string[] {
    const rows = wrap(this.text.trim(), width - 2, bold);
    return hang(cyan("› "), unfolded ? rows : head(rows, FOLDED_PROMPT_ROWS));
  }
}

/** Shows its last rows while it streams, then folds to one. */
export class Thought extends Growing {
  rows(width: number, unfolded: boolean): string[] {
    const text = this.text.trim();
    const paint: Paint = (row) => dim(italic(row));
    if (!text) return [];
    if (unfolded) return [dim("▾ Thought"), ...hang("  ", wrap(text, width - 2, paint))];
    if (this.isDone) return [clip(dim(`▸ Thought: ${italic(oneLine(text.slice(0, width * 2)))}`), width)];
    const latest = wrap(text.slice(-width * 50), width - 2, paint).slice(-LIVE_THOUGHT_ROWS);
    return [dim("▾ Thinking"), ...hang("  ", latest)];
  }
}

/** A plan that is longer than `maxRows` is shown from just before its first open step. */
export function planRows(entries: PlanEntry[], width: number, maxRows = Infinity): string[] {
  const done = entries.filter(({ status }) => status === "completed").length;
  const next = entries.findIndex(({ status }) => status !== "completed");
  const first = Math.max(0, Math.min(next - 1, entries.length - maxRows));
  const steps = entries.slice(first, first + maxRows).flatMap(({ status, content }) => {
    const [marker, paint] =
      status === "completed" ? [green("✓"), dim] : status === "in_progress" ? [cyan("▸"), bold] : [dim("○"), plain];
    const rows = maxRows === Infinity ? wrap(content, width - 4, paint) : [clip(paint(oneLine(content)), width - 4)];
    return hang(`  ${marker} `, rows);
  });
  return [`${bold("Plan")} ${dim(`${done}/${entries.length}`)}`, ...steps];
}

/** The first rows, and a note of how many are left out. */
export function head(rows: string[], max: number): string[] {
  return rows.length <= max ? rows : [...rows.slice(0, max - 1), dim(`… ${rows.length - max + 1} more (ctrl+o)`)];
}

export function contentText(content: ContentBlock): string {
  if (content.type === "text") return content.text;
  if (content.type === "resource_link") return ` [${content.name}]`;
  return ` [${content.type === "resource" ? content.resource.uri : content.type}]`;
}

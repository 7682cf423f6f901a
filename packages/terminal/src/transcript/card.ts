import type { ToolCallContent, ToolCallUpdate } from "@agentclientprotocol/sdk";
import { displayPath } from "@kedge/coding-agent/paths";
import { bold, cyan, dim, green, red, yellow } from "../screen/style.js";
import { hang, wrap } from "../screen/text.js";
import { type Block, contentText, head } from "./blocks.js";
import { changedLines, diffRows } from "./diff.js";

const MAX_OUTPUT_LENGTH = 64 * 1024;
const FOLDED = { title: 3, output: 6, diff: 24 };
/** What these found is for the model. Their titles say enough, unless they fail. */
const QUIET_KINDS = new Set<unknown>(["read", "search", "think"]);
const FENCED = /^(`{3,})[^\n`]*\n([\s\S]*?)\n?\1\s*$/;

/** One tool call: its title, and its diff or output. */
export class Card implements Block {
  isDone = false;
  /** While it is, the question shows the call. */
  isInQuestion = false;
  readonly #cwd: string;
  #call: ToolCallUpdate;
  #output = "";
  #exitCode: unknown;
  readonly #diffs = new WeakMap<object, string[]>();

  constructor(toolCallId: string, cwd: string) {
    this.#call = { toolCallId };
    this.#cwd = cwd;
  }

  update(update: ToolCallUpdate): void {
    const { kind, status, title, content, rawInput, _meta } = update;
    const given = Object.entries({ kind, status, title, content, rawInput }).filter(([, value]) => value != null);
    this.#call = { ...this.#call, ...Object.fromEntries(given) };
    // Zed's convention for showing a command that the agent runs.
    const { terminal_output: output, terminal_exit: exit } = Object(_meta);
    if (typeof output?.data === "string") this.#output = (this.#output + output.data).slice(-MAX_OUTPUT_LENGTH);
    if (exit) this.#exitCode = exit.exit_code;
    if (status === "completed" || status === "failed") this.isDone = true;
  }

  rows(width: number, unfolded: boolean): string[] {
    if (this.isInQuestion && !this.isDone) return [];
    const { status } = this.#call;
    const title = this.#titleRows(width - 2);
    const marker =
      status === "completed" ? green("✓") : status === "failed" ? red("✗") : this.isDone ? yellow("■") : cyan("●");
    const isWaiting = !this.isDone && status !== "in_progress";
    const body = unfolded ? this.#body(width - 4) : isWaiting ? [] : this.#foldedBody(width - 4);
    const exit = typeof this.#exitCode === "number" && this.#exitCode !== 0 ? [red(`exit ${this.#exitCode}`)] : [];
    const rest = [...body, ...exit].map((row) => `  ${dim("│")} ${row}`);
    return [...hang(`${marker} `, unfolded ? title : head(title, FOLDED.title)), ...rest];
  }

  /** All that a person needs to judge the call. Without a diff or a command, that is its arguments. */
  proposal(width: number): string[] {
    const { rawInput, title } = this.#call;
    const { command } = Object(rawInput);
    const shown = [title, ...this.#texts()].join("\n");
    const hasDiff = this.#changes().length > 0;
    let input = "";
    if (typeof command === "string") input = shown.includes(command) ? "" : command;
    else if (!hasDiff && Object.keys(Object(rawInput)).length > 0) input = JSON.stringify(rawInput, null, 2);
    return [...this.#titleRows(width), ...this.#body(width), ...(input ? wrap(input, width) : [])];
  }

  #titleRows(width: number): string[] {
    const { title, kind } = this.#call;
    return wrap(
      `${kind === "execute" && Object(this.#call.rawInput).command === title ? "$ " : ""}${title ?? "Tool call"}`,
      width,
      bold,
    );
  }

  #body(width: number): string[] {
    return [...this.#changeRows(width), ...this.#lines().flatMap((line) => wrap(line, width))];
  }

  #foldedBody(width: number): string[] {
    const { kind, status } = this.#call;
    if (QUIET_KINDS.has(kind) && status === "completed") return [];
    const lines = this.#lines();
    // A command's news is at its end.
    const fromEnd = kind === "execute" || !this.isDone;
    const kept = fromEnd ? lines.slice(-FOLDED.output) : lines.slice(0, FOLDED.output);
    const rows = kept.flatMap((line) => head(wrap(line.slice(0, width * 4), width, dim), 3));
    const note = leftOut(lines.length - kept.length);
    return [...this.#changeRows(width, FOLDED.diff), ...(fromEnd ? [...note, ...rows] : [...rows, ...note])];
  }

  #changeRows(width: number, max = Infinity): string[] {
    return this.#changes().flatMap((change) => {
      const lines = this.#diffs.get(change) ?? changedLines(change.oldText ?? "", change.newText);
      this.#diffs.set(change, lines);
      const path = displayPath(change.path, this.#cwd);
      const needsName = this.#changes().length > 1 || !this.#call.title?.includes(path);
      const rows = lines.slice(0, max).flatMap((line) => head(diffRows(line, width), max));
      return [...(needsName ? wrap(path, width, dim) : []), ...rows, ...leftOut(lines.length - max)];
    });
  }

  #changes(): Extract<ToolCallContent, { type: "diff" }>[] {
    return this.#call.content?.filter((item) => item.type === "diff") ?? [];
  }

  #texts(): string[] {
    const items = this.#call.content?.filter((item) => item.type === "content") ?? [];
    return items.map(({ content }) => contentText(content).replace(FENCED, "$2"));
  }

  #lines(): string[] {
    // Of a progress bar, only the last state is left.
    const output = this.#output.split("\n").map((line) => line.split("\r").findLast(Boolean) ?? "");
    const text = [output.join("\n"), ...this.#texts()].map((part) => part.trimEnd()).filter(Boolean);
    return text.length > 0 ? text.join("\n").split(/\r?\n/) : [];
  }
}

function leftOut(lines: number): string[] {
  return lines > 0 ? [dim(`… ${lines} more ${lines === 1 ? "line" : "lines"} (ctrl+o)`)] : [];
}

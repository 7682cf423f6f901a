import type { AgentToolResult, FileChange, ToolCallDescription } from "@kedge/agent-core";
import { textOf } from "@kedge/agent-core/messages";
import { changesOf } from "@kedge/agent-core/tools/tool";
import { type CardContent, type CardPatch, textContent, type Update } from "./updates.js";

/** Results that are a program's or a file's text, which clients must not render as Markdown. */
const VERBATIM_KINDS = new Set(["read", "search", "execute"]);

/** A command's result: its output, then a line on how it ended unless it succeeded. */
const ENDING = /(?<=\n)\nCommand .*$/;

export interface CardContext {
  cwd: string;
  /** Whether the client shows terminals that we feed. */
  showsTerminals: boolean;
  emit(update: Update): void;
}

/** One tool call as a client sees it, from its first streamed arguments to its result. */
export class Card {
  readonly id: string;
  /** The id that the model gave the call. */
  callId = "";
  readonly #name: string;
  readonly #context: CardContext;
  readonly #hasOwnTerminal: boolean;
  #description: ToolCallDescription;
  /** A terminal or a subagent that shows the call's progress in place of its text. */
  #window: CardContent | undefined;
  #hasOutput = false;
  /** Set once the call runs. */
  #progress: AgentToolResult | undefined;

  constructor(id: string, name: string, description: ToolCallDescription, context: CardContext, rawInput?: unknown) {
    this.id = id;
    this.#name = name;
    this.#context = context;
    this.#description = description;
    // A terminal must be declared with the card, which is before the command itself has arrived.
    this.#hasOwnTerminal = context.showsTerminals && "command" in description;
    if (this.#hasOwnTerminal) this.#window = { type: "terminal", terminalId: id };
    this.open(rawInput);
  }

  open(rawInput?: unknown): void {
    const names = { toolCallId: this.id, name: this.#name, ...heading(this.#description) };
    this.#context.emit({
      type: "card_opened",
      card: { ...names, status: "pending", content: this.#content([]), rawInput },
      terminal: this.#hasOwnTerminal ? { cwd: this.#context.cwd } : undefined,
    });
  }

  /** `rawInput` is given once the arguments are whole. */
  describe(description: ToolCallDescription, rawInput?: unknown): void {
    const isNews = rawInput !== undefined || description.title !== this.#description.title;
    this.#description = description;
    if (isNews) this.#change({ ...heading(description), ...(rawInput !== undefined && { rawInput }) });
  }

  /** The card as it is put to the person: with the whole command, and the change that the call would make. */
  forApproval(description: ToolCallDescription, rawInput: unknown, changes: FileChange[]): CardPatch {
    const { command, title } = description;
    const content: CardContent[] = command && command !== title ? [textContent(fenced(command, "sh"))] : [];
    if (changes.length > 0) content.push({ type: "changes", changes });
    return {
      toolCallId: this.id,
      ...heading(description),
      status: "pending",
      content: this.#content(content),
      rawInput,
    };
  }

  start(description = this.#description, rawInput?: unknown): void {
    const wasRewritten = description.title !== this.#description.title;
    this.#description = description;
    this.#progress = { content: [], details: undefined };
    this.#change({ status: "in_progress", ...(wasRewritten && { ...heading(description), rawInput }) });
  }

  show(window: CardContent): void {
    this.#window = window;
    this.#change({ content: [window] });
  }

  progress(partial: AgentToolResult): void {
    const { delta } = Object(partial.details);
    this.#progress = partial;
    if (!this.#window) this.#change({ content: this.#shown(partial) });
    else if (this.#hasOwnTerminal && typeof delta === "string") this.#output(delta);
  }

  /** Brings a card that a replay has opened up to date. */
  showProgressAgain(): void {
    if (!this.#progress) return;
    this.#change({ status: "in_progress", content: this.#window ? [this.#window] : this.#shown(this.#progress) });
    if (this.#hasOwnTerminal && this.#hasOutput) this.#output(textOf(this.#progress.content));
  }

  finish(result: AgentToolResult, status: "completed" | "failed" | "cancelled"): void {
    const { exitCode, running, diff } = Object(result.details);
    const changes = changesOf(result.details);
    const text = textOf(result.content);
    // A replay has only the result to take the output from.
    const endingAt = this.#hasOwnTerminal && !this.#hasOutput && status !== "completed" ? text.search(ENDING) : -1;
    if (endingAt >= 0) this.#output(text.slice(0, endingAt));
    let content: CardContent[];
    if (changes.length > 0)
      content = [{ type: "changes", changes, unifiedDiff: typeof diff === "string" ? diff : undefined }];
    else if (this.#window?.type !== "terminal") content = this.#shown(result);
    else {
      // A terminal shows output and an exit code. Why there was no exit code is on the result's last line.
      const isUnexplained = typeof exitCode !== "number" && (this.#hasOutput || !this.#hasOwnTerminal);
      content = isUnexplained ? [textContent(text.slice(text.lastIndexOf("\n") + 1))] : [];
    }
    if (this.#hasOwnTerminal) {
      if (!this.#hasOutput) this.#output(text);
      const code = typeof exitCode === "number" ? exitCode : running ? 0 : undefined;
      this.#context.emit({ type: "terminal_exit", terminalId: this.id, exitCode: code });
    }
    const [first] = changes;
    this.#change({
      status,
      content: this.#content(content),
      ...(first ? { locations: changes.map(({ path, line }) => ({ path, line })) } : { rawOutput: result.details }),
    });
  }

  #shown({ content }: AgentToolResult): CardContent[] {
    const isVerbatim = VERBATIM_KINDS.has(this.#description.kind);
    return content.map((block) =>
      block.type === "text"
        ? textContent(isVerbatim ? fenced(block.text) : block.text)
        : { type: "content", content: { type: "image", data: block.data, mimeType: block.mimeType } },
    );
  }

  #content(rest: CardContent[]): CardContent[] {
    return this.#window ? [this.#window, ...rest] : rest;
  }

  #output(text: string): void {
    this.#hasOutput = true;
    this.#context.emit({ type: "terminal_output", terminalId: this.id, text });
  }

  #change(fields: Omit<CardPatch, "toolCallId">): void {
    this.#context.emit({ type: "card_changed", card: { toolCallId: this.id, ...fields } });
  }
}

function heading({
  title,
  kind,
  paths,
  line,
  origin,
}: ToolCallDescription): Omit<CardPatch, "toolCallId"> & { title: string } {
  return {
    title: origin && !title.includes(origin) ? `${origin}: ${title}` : title,
    kind,
    locations: paths.map((path, index) => ({
      path,
      line: index === 0 && Number.isInteger(line) && Number(line) > 0 ? line : undefined,
    })),
    ...(origin && { _meta: { kedge: { origin } } }),
  };
}

/** A code block that nothing in the text can end. */
function fenced(text: string, language = ""): string {
  let fence = "```";
  for (const [run] of text.matchAll(/`{3,}/g)) if (run.length >= fence.length) fence = `${run}\``;
  return `${fence}${language}\n${text}${text.endsWith("\n") ? "" : "\n"}${fence}`;
}

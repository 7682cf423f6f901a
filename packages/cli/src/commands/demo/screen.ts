import { styleText } from "node:util";
import { textOf } from "@kedge/agent-core/messages";
import { changesOf } from "@kedge/agent-core/tools/tool";
import { inert } from "@kedge/coding-agent/modes/terminal-text";
import type { AgentSessionEvent } from "@kedge/coding-agent/session/events";

type Style = "bold" | "dim" | "cyan" | "green" | "red" | "yellow";

const MAX_OUTPUT_LINES = 12;
const DIFF_STYLES: Record<string, Style> = { "+": "green", "-": "red", "@": "cyan" };

/** The demo's story, as lines that scroll. */
export class Screen {
  readonly #stream: NodeJS.WriteStream;

  constructor(stream: NodeJS.WriteStream) {
    this.#stream = stream;
  }

  say(text: string, style?: Style): void {
    const hasColour = style && this.#stream.isTTY && this.#stream.hasColors();
    this.#stream.write(`${hasColour ? styleText(style, inert(text), { validateStream: false }) : inert(text)}\n`);
  }

  show(event: AgentSessionEvent): void {
    if (event.type === "message_end" && event.message.role === "assistant") {
      const text = textOf(event.message.content).trim();
      if (text) this.say(`\n${text}`);
    } else if (event.type === "tool_execution_authorized") {
      this.say(`  ${event.description.command === undefined ? "•" : "$"} ${event.description.title}`, "cyan");
    } else if (event.type === "tool_execution_end") {
      const text = textOf(event.result.content);
      // An edit's diff is kept for the end.
      const lines = (changesOf(event.result.details).length > 0 ? text.split("\n", 1) : text.split("\n")).filter(
        Boolean,
      );
      for (const line of lines.slice(0, MAX_OUTPUT_LINES)) this.say(`    ${line}`, "dim");
      if (lines.length > MAX_OUTPUT_LINES) this.say(`    (${lines.length - MAX_OUTPUT_LINES} more lines)`, "dim");
    } else if (event.type === "auto_retry_start") this.say(`Trying again: ${event.errorMessage}`, "yellow");
    else if (event.type === "notice") this.say(event.message, "yellow");
  }

  showDiff(diff: string): void {
    this.say("");
    for (const line of diff.trimEnd().split("\n")) this.say(line, DIFF_STYLES[line.charAt(0)]);
  }
}

import type { AgentMessage, AssistantMessage, Content, ToolResultMessage } from "@kedge/agent-core";
import type { SessionEntry } from "../../session/tree/entries.js";
import type { BashExecutionMessage } from "../../session/tree/messages.js";
import { renderContent } from "./content.js";
import { folded, type Html, html } from "./html.js";
import { Markdown } from "./markdown.js";
import { renderCall, renderOutput } from "./tool-call.js";

const ENDINGS = new Map([
  ["error", "The request failed."],
  ["aborted", "Cancelled."],
  ["length", "The reply was cut off at the model's output limit."],
]);

/** Turns the entries of one branch into markup. */
export class Transcript {
  readonly #entries: SessionEntry[];
  readonly #cwd: string;
  readonly #markdown = new Markdown();
  /** Results that were shown with their calls. */
  readonly #shown = new Set<AgentMessage>();

  constructor(entries: SessionEntry[], cwd: string) {
    this.#entries = entries;
    this.#cwd = cwd;
  }

  async *render(): AsyncGenerator<Html> {
    for (const [index, entry] of this.#entries.entries()) {
      // One odd entry, as another program may write, must not cost the page.
      const markup = await this.#entry(entry, index).catch(() => note(`Entry ${entry.id} can't be shown.`));
      if (markup) yield html`${markup}\n`;
    }
  }

  async #entry(entry: SessionEntry, index: number): Promise<Html | false> {
    switch (entry.type) {
      case "message":
        return this.#message(entry.message, entry.timestamp, index);
      case "custom_message":
        return entry.display && turn("extension", entry.customType, entry.timestamp, entry.content);
      case "compaction":
        return folded("summary", "The history up to here was summarised", this.#markdown.render(entry.summary));
      case "branch_summary":
        return folded("summary", "Another approach was tried from here", this.#markdown.render(entry.summary));
      case "model_change":
        return note(html`Model: ${entry.provider}/${entry.modelId}`);
      case "thinking_level_change":
        return note(html`Thinking: ${entry.thinkingLevel}`);
      default:
        return false;
    }
  }

  async #message(message: AgentMessage, time: string, index: number): Promise<Html | false> {
    switch (message.role) {
      case "user":
        return turn("user", "User", time, message.content);
      case "assistant":
        return this.#reply(message, this.#resultsAfter(index));
      case "toolResult":
        return !this.#shown.has(message) && renderCall({ name: message.toolName, arguments: {} }, message, this.#cwd);
      case "bashExecution":
        return userCommand(message);
      case "custom":
        return message.display && turn("extension", message.customType, time, message.content);
      default:
        return false;
    }
  }

  async #reply({ content, stopReason, errorMessage }: AssistantMessage, results: ToolResultMessage[]): Promise<Html> {
    const parts: unknown[] = [];
    for (const block of content) {
      if (block.type === "text") parts.push(this.#markdown.render(block.text));
      if (block.type === "thinking" && block.thinking)
        parts.push(folded("thinking", "Thinking", plain(block.thinking)));
      if (block.type !== "toolCall") continue;
      const result = results.find((candidate) => candidate.toolCallId === block.id && !this.#shown.has(candidate));
      if (result) this.#shown.add(result);
      parts.push(await renderCall(block, result, this.#cwd));
    }
    const ending = ENDINGS.get(stopReason);
    return html`<section class="reply">${parts}${ending && html`<p class="ending">${ending} ${errorMessage}</p>`}</section>`;
  }

  /** Up to the next reply, since some servers use the same call ids in every one. */
  #resultsAfter(index: number): ToolResultMessage[] {
    const results: ToolResultMessage[] = [];
    for (let next = index + 1; next < this.#entries.length; next++) {
      const entry = this.#entries[next];
      if (entry?.type !== "message") continue;
      if (entry.message.role === "assistant") break;
      if (entry.message.role === "toolResult") results.push(entry.message);
    }
    return results;
  }
}

export function readableTime(timestamp: unknown): string {
  const time = new Date(typeof timestamp === "string" ? timestamp : Number.NaN);
  return Number.isNaN(time.getTime()) ? "" : `${time.toISOString().slice(0, 16).replace("T", " ")} UTC`;
}

function turn(kind: string, speaker: string, time: string, content: string | Content[]): Html {
  const heading = html`<h2>${speaker} <time>${readableTime(time)}</time></h2>`;
  return html`<section class="${kind}">${heading}${renderContent(content, plain)}</section>`;
}

function userCommand({ command, output, exitCode, cancelled }: BashExecutionMessage): Html {
  const problem = cancelled ? "cancelled" : Boolean(exitCode) && html`exit code ${exitCode}`;
  const summary = html`<b>User ran</b> ${command}${problem && html` <i>${problem}</i>`}`;
  return folded(problem ? "call failed" : "call", summary, renderOutput(output ?? ""), true);
}

function plain(text: string): Html {
  return html`<p>${text}</p>`;
}

function note(text: unknown): Html {
  return html`<p class="note">${text}</p>`;
}

import type { PlanEntry, SessionUpdate, ToolCallUpdate, UsageUpdate } from "@agentclientprotocol/sdk";
import { errorMessage } from "@kedge/agent-core/waiting";
import { type Block, contentText, fixed, notice, Prompt, planRows, type Stream, Thought } from "./blocks.js";
import { Card } from "./card.js";
import { Message } from "./message.js";

/** How many printed blocks are kept for the unfolded view. The scrollback has the rest. */
const MAX_KEPT_BLOCKS = 5000;

type Chunk = Extract<SessionUpdate, { sessionUpdate: `${"user" | "agent"}_${"message" | "thought"}_chunk` }>;

/** What a session's updates look like, live and in a replay. */
export class Transcript {
  /** The plan, while the turn that changed it runs. */
  plan: PlanEntry[] = [];
  usage: UsageUpdate | undefined;
  readonly #cwd: string;
  #printed: Block[] = [];
  #waiting: Block[] = [];
  readonly #cards = new Map<string, Card>();
  #open: { key: string; stream: Stream } | undefined;

  constructor(cwd: string) {
    this.#cwd = cwd;
  }

  receive(update: SessionUpdate): void {
    switch (update.sessionUpdate) {
      case "user_message_chunk":
      case "agent_message_chunk":
      case "agent_thought_chunk":
        this.#streamFor(update).append(contentText(update.content));
        break;
      case "tool_call":
      case "tool_call_update":
        this.card(update);
        break;
      case "plan":
        this.plan = Array.isArray(update.entries) ? update.entries : [];
        break;
      case "usage_update":
        this.usage = update;
        break;
      case "notice":
        this.notify(update.severity, [update.title, update.description].filter(Boolean).join("\n"));
        break;
    }
  }

  /** The call's card, brought up to date. */
  card(update: ToolCallUpdate): Card {
    let card = this.#cards.get(update.toolCallId);
    if (!card) {
      card = new Card(update.toolCallId, this.#cwd);
      this.#cards.set(update.toolCallId, card);
      this.add(card);
    }
    card.update(update);
    return card;
  }

  addPrompt(text: string): void {
    const prompt = new Prompt();
    prompt.append(text);
    prompt.end();
    this.add(prompt);
  }

  notify(severity: string, text: string): void {
    this.add(notice(severity, text));
  }

  add(block: Block): void {
    this.#endStream();
    this.#waiting.push(block);
  }

  /** Ends whatever the agent left open. */
  endTurn(): void {
    this.#endStream();
    for (const block of this.#waiting) block.isDone = true;
    this.#settlePlan();
    this.#cards.clear();
  }

  /** Forgets what is printed, for another session. */
  reset(): void {
    this.#printed = [];
    this.usage = undefined;
  }

  /** Has what is kept printed once more. */
  reprint(): void {
    this.#waiting = [...this.#printed, ...this.#waiting];
    this.#printed = [];
  }

  takeFinished(width: number): string[] {
    const firstOpen = this.#waiting.findIndex((block) => !block.isDone);
    const finished = this.#waiting.splice(0, firstOpen < 0 ? Infinity : firstOpen);
    if (finished.length > 0) this.#printed = this.#printed.concat(finished).slice(-MAX_KEPT_BLOCKS);
    return finished.flatMap((block) => rowsOf(block, width, false));
  }

  /** The last `height` rows of what is not printed yet. */
  live(width: number, height: number): string[] {
    let rows: string[] = [];
    for (const block of this.#waiting.toReversed()) {
      if (rows.length >= height) break;
      rows = [...rowsOf(block, width, false), ...rows];
    }
    return rows.slice(Math.max(0, rows.length - height));
  }

  unfolded(width: number): string[] {
    return [...this.#printed, ...this.#waiting].flatMap((block) => rowsOf(block, width, true));
  }

  #streamFor({ sessionUpdate: kind, messageId }: Chunk): Stream {
    const key = `${kind} ${messageId}`;
    if (this.#open?.key === key) return this.#open.stream;
    this.#endStream();
    // In a replay, only the next prompt tells that a turn is over.
    if (kind === "user_message_chunk") this.#settlePlan();
    let stream: Stream;
    if (kind === "agent_message_chunk") stream = new Message((piece) => this.#waiting.push(piece));
    else {
      const block = kind === "user_message_chunk" ? new Prompt() : new Thought();
      this.#waiting.push(block);
      stream = block;
    }
    this.#open = { key, stream };
    return stream;
  }

  #settlePlan(): void {
    const { plan } = this;
    if (plan.length > 0) this.add(fixed((width) => planRows(plan, width)));
    this.plan = [];
  }

  #endStream(): void {
    this.#open?.stream.end();
    this.#open = undefined;
  }
}

function rowsOf(block: Block, width: number, unfolded: boolean): string[] {
  try {
    const rows = block.rows(width, unfolded);
    return rows.length === 0 || block.isJoined ? rows : ["", ...rows];
  } catch (error) {
    const problem = notice("warning", `The agent sent something that can't be shown: ${errorMessage(error)}`);
    return rowsOf(problem, width, unfolded);
  }
}

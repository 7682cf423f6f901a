import type { ContentBlock } from "@agentclientprotocol/sdk";
import type {
  AgentMessage,
  AgentToolResult,
  AssistantMessageEvent,
  ToolCall,
  ToolCallDescription,
} from "@kedge/agent-core";
import { textOf } from "@kedge/agent-core/messages";
import { textResult } from "@kedge/agent-core/tools/tool";
import type { AgentSessionEvent } from "@kedge/coding-agent/session/events";
import { Card } from "./card.js";
import { Ids } from "./ids.js";
import { promptBlocks } from "./prompt-blocks.js";
import { Reply } from "./reply.js";
import { titleOf } from "./title.js";
import { stateAfter } from "./turn-end.js";
import type { Addressed, State, Update } from "./updates.js";

/** How the pipeline words the result of a call that a cancel cut off. */
const CUT_OFF = /^Cancelled (before|while) it ran/;

export interface TranscriptContext {
  cwd: string;
  ids: Ids;
  client: { showsTerminals: boolean; showsSubagents: boolean };
  describe(call: Pick<ToolCall, "name" | "arguments">): ToolCallDescription;
  send(addressed: Addressed): void;
}

type EventOf<TType> = Extract<AgentSessionEvent, { type: TType }>;

/** Turns the events of a conversation into messages and cards. A replay feeds it the same events, made from the log. */
export class Transcript {
  /** Whether calls that fail now do so because the turn is being cancelled. */
  isCancelling = false;
  readonly #sessionId: string;
  readonly #context: TranscriptContext;
  readonly #children = new Map<string, Transcript>();
  /** The subagents at work, by the call that started each. */
  readonly #working = new Map<string, string>();
  #reply: Reply | undefined;
  /** The calls that have no result yet. */
  #cards: Card[] = [];
  #compactionId = "";

  constructor(sessionId: string, context: TranscriptContext) {
    this.#sessionId = sessionId;
    this.#context = context;
  }

  accept(event: AgentSessionEvent): void {
    switch (event.type) {
      case "message_start":
        this.#startMessage(event.message);
        break;
      case "message_update":
        this.#stream(event.assistantMessageEvent);
        break;
      case "message_end":
        this.#endMessage(event.message);
        break;
      case "tool_execution_authorized":
        this.#card(event.toolCallId)?.start(event.description, event.args);
        break;
      case "tool_execution_update":
        this.#card(event.toolCallId)?.progress(event.partialResult);
        break;
      case "tool_execution_end":
        this.#finish(event.toolCallId, event.result, event.isError);
        break;
      case "agent_end":
        this.closeCards();
        break;
      case "auto_compaction_start":
        this.#compactionId = this.#context.ids.forMessage({ role: "compactionSummary" });
        this.emit({ type: "compaction", compactionId: this.#compactionId, status: "in_progress" });
        break;
      case "auto_compaction_end":
        if (event.result) this.endCompaction("completed", event.result.summary);
        else this.endCompaction(event.errorMessage ? "failed" : "cancelled", event.errorMessage);
        break;
      case "command_output":
        this.say(event.text);
        break;
      case "subagent_start":
        this.#startChild(event);
        break;
      case "subagent_event":
        this.#forward(event);
        break;
      case "subagent_end":
        this.#endChild(event.toolCallId, stateAfter(event.outcome));
        break;
    }
  }

  emit(update: Update): void {
    this.#context.send({ sessionId: this.#sessionId, update });
  }

  /** Shows a message that is not the model's. */
  say(text: string, messageId = this.#context.ids.claim(`note-${Date.now().toString(36)}`)): void {
    if (text) this.emit({ type: "text", role: "agent", messageId, text });
  }

  showUser(messageId: string, content: ContentBlock[], isEcho = false): void {
    this.emit({ type: "user", messageId, content, isEcho });
  }

  /** `text` is the summary, or the reason for a failure. */
  endCompaction(status: "completed" | "failed" | "cancelled", text: string | undefined): void {
    this.emit({ type: "compaction", compactionId: this.#compactionId, status, text });
  }

  /** A card for a command that the user runs. */
  openShellCard(command: string): Card {
    const id = this.#context.ids.forMessage({ role: "bashExecution" });
    return this.#openCard(id, { name: "bash", arguments: { command } }, { command });
  }

  /** The card of a call under way, here or in a subagent, and the session that shows it. */
  find(callId: string): { sessionId: string; card: Card } | undefined {
    for (const child of this.#children.values()) {
      const found = child.find(callId);
      if (found) return found;
    }
    const card = this.#card(callId);
    return card && { sessionId: this.#sessionId, card };
  }

  hasChild(sessionId: string): boolean {
    return [...this.#children].some(([id, child]) => id === sessionId || child.hasChild(sessionId));
  }

  /** Shows again what is under way, which a replay can't find in the log. */
  showUnstored(): void {
    this.#reply?.showAgain();
    for (const card of this.#cards) card.showProgressAgain();
    for (const child of this.#children.values()) child.showUnstored();
  }

  /** No card is left spinning, whatever cut the run short. */
  closeCards(): void {
    this.#reply?.abandon("failed");
    for (const card of this.#cards.splice(0)) card.finish(textResult("This call has no result."), "failed");
  }

  #startMessage(message: AgentMessage): void {
    if (message.role !== "assistant") return;
    const { ids, describe } = this.#context;
    this.closeCards();
    this.#reply = new Reply(ids.forMessage(message), {
      describe,
      openCard: (call, rawInput) => this.#openCard(ids.claim(call.id), call, rawInput),
      emit: (update) => this.emit(update),
    });
  }

  #stream(event: AssistantMessageEvent): void {
    if (event.type === "text_delta") this.#reply?.addText(event.contentIndex, "agent", event.delta);
    else if (event.type === "thinking_delta") this.#reply?.addText(event.contentIndex, "thought", event.delta);
    else if (event.type === "toolcall_start" || event.type === "toolcall_delta") {
      const block = event.partial.content[event.contentIndex];
      if (block?.type === "toolCall") this.#reply?.streamCall(event.contentIndex, block);
    }
  }

  #endMessage(message: AgentMessage): void {
    const { ids } = this.#context;
    if (message.role === "assistant") this.#cards = this.#reply?.end(message) ?? [];
    else if (message.role === "user") this.showUser(ids.forMessage(message), promptBlocks(message.content));
    else if (message.role === "custom" && message.display) this.say(textOf(message.content), ids.forMessage(message));
  }

  #openCard(id: string, call: Pick<ToolCall, "name" | "arguments">, rawInput: unknown): Card {
    const { client, cwd, describe } = this.#context;
    const context = { cwd, showsTerminals: client.showsTerminals, emit: (update: Update) => this.emit(update) };
    return new Card(id, call.name, describe(call), context, rawInput);
  }

  #card(callId: string): Card | undefined {
    return this.#cards.find((card) => card.callId === callId);
  }

  #finish(callId: string, result: AgentToolResult, isError: boolean): void {
    const card = this.#card(callId);
    this.#endChild(callId, { state: "idle" }); // A crash leaves a subagent with no end of its own.
    this.#cards = this.#cards.filter((other) => other !== card);
    card?.finish(result, isError ? (this.#wasCancelled(result) ? "cancelled" : "failed") : "completed");
  }

  #wasCancelled({ content, details }: AgentToolResult): boolean {
    const { cancelled, status } = Object(details);
    return this.isCancelling || cancelled === true || status === "cancelled" || CUT_OFF.test(textOf(content));
  }

  #startChild({ childSessionId: sessionId, toolCallId, task }: EventOf<"subagent_start">): void {
    const { client, send } = this.#context;
    const card = this.#card(toolCallId);
    const ids = new Ids([], `${card?.id ?? sessionId}.`);
    this.#working.set(toolCallId, sessionId);
    if (!client.showsSubagents) {
      // Its calls are still shown, among the parent's, because the person may be asked to approve them.
      const onlyCards = (addressed: Addressed): void => {
        if (/^(card|terminal)_/.test(addressed.update.type)) send(addressed);
      };
      this.#children.set(sessionId, new Transcript(this.#sessionId, { ...this.#context, ids, send: onlyCards }));
      return;
    }
    const child = new Transcript(sessionId, { ...this.#context, ids });
    this.#children.set(sessionId, child);
    this.emit({ type: "subagent", sessionId, title: titleOf(task), state: { state: "running" } });
    card?.show({ type: "session", sessionId });
    const parties = { senderSessionId: this.#sessionId, recipientSessionId: sessionId };
    child.emit({ type: "task", messageId: ids.claim("task"), ...parties, text: task });
  }

  #forward({ childSessionId, event }: EventOf<"subagent_event">): void {
    const child = this.#children.get(childSessionId);
    const isTask = event.type === "message_end" && event.message.role === "user";
    if (!child || isTask) return;
    child.isCancelling = this.isCancelling;
    child.accept(event);
  }

  #endChild(callId: string, state: State): void {
    const sessionId = this.#working.get(callId);
    if (sessionId === undefined) return;
    this.#working.delete(callId);
    this.#children.get(sessionId)?.closeCards();
    if (this.#context.client.showsSubagents) this.emit({ type: "subagent", sessionId, state });
  }
}

import type { ContentBlock } from "@agentclientprotocol/sdk";
import type { AgentMessage, ToolCallDescription } from "@kedge/agent-core";
import { textOf } from "@kedge/agent-core/messages";
import type { Notice } from "@kedge/coding-agent/errors";
import type { AgentSession } from "@kedge/coding-agent/session/agent-session";
import type { AgentSessionEvent } from "@kedge/coding-agent/session/events";
import { deriveState } from "@kedge/coding-agent/session/state";
import { availableCommands } from "./commands.js";
import { controlsOf } from "./controls.js";
import { Ids } from "./ids.js";
import { isSubagentNote, writeNote } from "./notes.js";
import type { Outbox } from "./outbox.js";
import { replay } from "./replay.js";
import { titleOf } from "./title.js";
import { Transcript, type TranscriptContext } from "./transcript.js";
import { stateAfter } from "./turn-end.js";
import type { State, Update } from "./updates.js";

/** A prompt from the client that the session has not stored yet. */
export interface AwaitedPrompt {
  blocks: ContentBlock[];
  onInserted(messageId: string, message: AgentMessage | undefined): void;
}

/** Keeps a client's picture of one session current: its transcript, and the state shown around it. */
export class SessionView {
  readonly transcript: Transcript;
  /** Stops following the session. */
  readonly detach: () => void;
  /** Set for the length of a client's prompt, which then says itself when the session is idle. */
  prompt: AwaitedPrompt | "inserted" | undefined;
  readonly #sessionId: string;
  readonly #session: AgentSession;
  readonly #outbox: Outbox;
  readonly #context: TranscriptContext;
  readonly #notedTools = new Set<string>();
  #state: State = { state: "idle" };
  #firstPrompt: string | undefined;
  #hasPlan: boolean;
  /** What was spent on other branches stays spent. */
  #costOffPath: number;

  constructor(sessionId: string, session: AgentSession, outbox: Outbox, client: TranscriptContext["client"]) {
    const entries = session.sessionManager.getEntries();
    const first = entries.find((entry) => entry.type === "message" && entry.message.role === "user");
    this.#sessionId = sessionId;
    this.#session = session;
    this.#outbox = outbox;
    this.#context = {
      cwd: session.cwd,
      client,
      ids: new Ids(entries),
      describe: (call) => this.#noteTool(call.name, session.describeToolCall(call)),
      send: (addressed) => outbox.push(addressed),
    };
    this.transcript = new Transcript(sessionId, this.#context);
    this.#firstPrompt = first?.type === "message" ? promptTitle(first.message) : undefined;
    this.#hasPlan = session.plan.length > 0;
    this.#costOffPath = costOffPath(session);
    this.detach = session.subscribe((event) => this.#accept(event));
  }

  get title(): string | undefined {
    return this.#session.sessionName ?? this.#firstPrompt;
  }

  /** The history and the state that it leads to. Live updates wait behind it. */
  replay(): void {
    const path = this.#session.sessionManager.getPath();
    this.#outbox.pushAll(replay(this.#sessionId, path, this.#session, this.#context.client));
    this.transcript.showUnstored();
    if (this.#hasPlan) this.#showPlan();
    this.#emit({ type: "replay_complete" });
    if (this.title) this.#emit({ type: "info", title: this.title });
    this.#showUsage();
  }

  /** The state as it is, without the reason for a stop that the client may have counted. */
  showState(): void {
    this.setState(this.#state.state === "idle" ? { state: "idle" } : this.#state);
  }

  showCommands(): void {
    this.#emit({ type: "commands", commands: availableCommands(this.#session) });
  }

  showControls(): void {
    this.#emit({ type: "controls", controls: controlsOf(this.#session) });
  }

  notify({ severity, message }: Notice): void {
    this.#emit({ type: "notice", severity, message });
  }

  setState(state: State): void {
    this.#state = state;
    this.#emit({ type: "state", ...state });
  }

  /** Shows that the session waits for the person, until they have answered. */
  async whileAsking<T>(ask: () => Promise<T>): Promise<T> {
    if (this.#state.state === "running") this.setState({ state: "requires_action" });
    try {
      return await ask();
    } finally {
      if (this.#state.state === "requires_action") this.setState({ state: "running" });
    }
  }

  /** Shows the awaited prompt. A command has no `message`, since it is not stored. */
  insertPrompt(message?: AgentMessage): void {
    const { prompt } = this;
    if (typeof prompt !== "object") return;
    const messageId = this.#context.ids.forMessage(message ?? { role: "user", timestamp: Date.now() });
    this.prompt = "inserted";
    this.transcript.showUser(messageId, prompt.blocks, true);
    this.setState({ state: "running" });
    prompt.onInserted(messageId, message);
  }

  #accept(event: AgentSessionEvent): void {
    if (event.type === "message_end" && event.message.role === "user" && typeof this.prompt === "object") {
      this.insertPrompt(event.message);
    } else this.transcript.accept(event);
    if (isSubagentNote(event)) writeNote(this.#session.sessionManager, "kedge.subagent", event);

    switch (event.type) {
      case "message_end":
        this.#noteMessage(event.message);
        break;
      case "agent_start":
        if (!this.prompt) this.setState({ state: "running" });
        break;
      case "agent_settled":
        this.#emit({ type: "info", updatedAt: new Date().toISOString() });
        if (!this.prompt) this.setState(stateAfter(event.outcome));
        break;
      case "mode_changed":
        this.#emit({ type: "mode", mode: event.mode });
        this.showControls();
        break;
      case "model_changed":
        this.showControls();
        this.#showUsage();
        break;
      case "thinking_level_changed":
      case "auto_approve_changed":
        this.showControls();
        break;
      case "plan_changed":
        this.#showPlan();
        break;
      case "commands_changed":
        this.showCommands();
        break;
      case "session_info_changed":
        this.#emit({ type: "info", title: this.title });
        break;
      case "history_changed":
        this.#costOffPath = costOffPath(this.#session);
        this.#emit({ type: "info", _meta: { kedge: { historyChanged: true } } });
        if (this.#hasPlan || this.#session.plan.length > 0) this.#showPlan();
        this.#showUsage();
        break;
      case "auto_compaction_end":
      case "subagent_end":
        this.#showUsage();
        break;
      case "auto_retry_start": {
        const { errorMessage, delayMs, attempt, maxAttempts } = event;
        const message = `Trying again in ${Math.ceil(delayMs / 1000)} s (${attempt} of ${maxAttempts}): ${errorMessage}`;
        this.notify({ severity: "warning", message });
        break;
      }
      case "notice":
        this.notify(event);
        break;
    }
  }

  #noteMessage(message: AgentMessage): void {
    if (message.role === "assistant") {
      this.#showUsage();
    } else if (message.role === "user" && this.#firstPrompt === undefined) {
      this.#firstPrompt = promptTitle(message);
      if (this.title) this.#emit({ type: "info", title: this.title });
    }
  }

  #noteTool(name: string, description: ToolCallDescription): ToolCallDescription {
    const { title, origin } = description;
    if (origin && !this.#notedTools.has(name)) {
      this.#notedTools.add(name);
      writeNote(this.#session.sessionManager, "kedge.tool", { name, title, origin });
    }
    return description;
  }

  #showUsage(): void {
    const usage = this.#session.getContextUsage();
    // Rounded, so that adding the same sums in another order never shows as a fall.
    const cost = { amount: Number((this.#session.cost + this.#costOffPath).toFixed(9)) || 0, currency: "USD" };
    if (usage) this.#emit({ type: "usage", used: Math.round(usage.tokens), size: usage.contextWindow, cost });
  }

  #showPlan(): void {
    this.#hasPlan = this.#session.plan.length > 0;
    this.#emit({ type: "plan", entries: this.#session.plan });
  }

  #emit(update: Update): void {
    this.transcript.emit(update);
  }
}

function costOffPath({ sessionManager, cost }: AgentSession): number {
  return deriveState(sessionManager.getEntries()).usage.cost.total - cost;
}

function promptTitle(message: AgentMessage): string | undefined {
  return message.role === "user" ? titleOf(textOf(message.content)) : undefined;
}

import type { ContentBlock, SessionUpdate, StopReason } from "@agentclientprotocol/sdk";
import type { AcpClient } from "@kedge/acp-client/client/client";
import type { AcpSession } from "@kedge/acp-client/client/session";
import { Listeners } from "@kedge/agent-core/listeners";
import { abortable } from "@kedge/agent-core/waiting";
import type { InteractiveAgent } from "../options.js";
import type { Ui } from "../ui.js";
import { type Connection, connect, offers } from "./connect.js";
import { mentionedFiles } from "./mentions.js";
import { askApproval, askForm } from "./questions.js";

const STOP_NOTICES: Partial<Record<StopReason, string>> = {
  cancelled: "Cancelled.",
  max_tokens: "The reply was cut off at the model's output limit.",
  max_turn_requests: "The turn was stopped at a limit.",
  refusal: "The model refused.",
};

/** The connection to an agent, and the one session on the screen. */
export class Conversation {
  readonly agent: InteractiveAgent;
  readonly cwd: string;
  /** Hears the prompts of a session that is loaded. */
  readonly earlierPrompts = new Listeners<string>();
  session: AcpSession | undefined;
  /** Whether there is anything to come back to. */
  hasHistory = false;
  readonly #ui: Ui;
  readonly #onLost: (error: Error) => void;
  #connection: Connection | undefined;
  #listener: ((update: SessionUpdate) => void) | undefined;
  #historyChanged = false;

  constructor(agent: InteractiveAgent, cwd: string, ui: Ui, onLost: (error: Error) => void) {
    this.agent = agent;
    this.cwd = cwd;
    this.#ui = ui;
    this.#onLost = onLost;
  }

  get client(): AcpClient | undefined {
    return this.#connection?.client;
  }

  async connect(signal: AbortSignal): Promise<AcpClient> {
    const { dialogs, transcript, pause } = this.#ui;
    await this.close();
    const connection = await connect(this.agent, {
      signal,
      onPermissionRequest: async (request, withdrawn) => {
        const card = transcript.card(request.toolCall);
        await pause();
        const optionId = await askApproval(dialogs, request, card, withdrawn);
        if (optionId !== undefined) return { outcome: { outcome: "selected", optionId } };
        if (!withdrawn.aborted) await this.session?.cancel();
        return { outcome: { outcome: "cancelled" } };
      },
      onElicitation: (request, withdrawn) => pause().then(() => askForm(dialogs, request, withdrawn)),
    });
    this.#connection = connection;
    void connection.client.closed.then((error) => error && this.#connection === connection && this.#onLost(error));
    return connection.client;
  }

  /** Shows a stored session, or a new one. If that fails, the present one stays. */
  async open(sessionId: string | undefined, signal: AbortSignal): Promise<void> {
    const client = this.client ?? (await this.connect(signal));
    const { screen, transcript } = this.#ui;
    const previous = this.session;
    const heardBefore = this.#listener;
    const held: SessionUpdate[] = [];
    const onUpdate = (update: SessionUpdate): void => {
      if (this.#listener === onUpdate) this.#receive(update);
      else if (isOpening) held.push(update);
    };
    let isOpening = true;
    if (previous?.id === sessionId) this.#listener = undefined;
    try {
      const options = { cwd: this.cwd, onUpdate, signal };
      this.session = await (sessionId ? reopen(client, sessionId, options) : client.newSession(options));
    } catch (error) {
      this.#listener = heardBefore;
      throw error;
    } finally {
      isOpening = false;
    }

    this.#listener = onUpdate;
    this.hasHistory = sessionId !== undefined;
    if (previous) {
      transcript.endTurn();
      screen.clear();
      transcript.reset();
    }
    for (const update of held.splice(0)) {
      this.#receive(update);
      if (update.sessionUpdate === "user_message_chunk" && update.content.type === "text") {
        this.earlierPrompts.emit(update.content.text);
      }
    }
    if (previous && previous.id !== this.session.id) await previous.close();
  }

  async prompt(text: string, attachments: ContentBlock[], signal: AbortSignal): Promise<void> {
    const { session } = this;
    const { transcript } = this.#ui;
    if (!session) return;
    transcript.addPrompt(text);
    const typed: ContentBlock[] = text ? [{ type: "text", text }] : [];
    const blocks = [...typed, ...(await abortable(mentionedFiles(text, this.cwd), signal)), ...attachments];
    this.hasHistory ||= !text.startsWith("/");
    const { stopReason, text: reply } = await session.prompt(blocks, { signal }).result();
    const warning = STOP_NOTICES[stopReason];
    if (warning) transcript.notify("warning", warning);
    if (!this.#historyChanged) return;

    this.#historyChanged = false;
    await this.open(session.id, new AbortController().signal);
    transcript.endTurn();
    transcript.receive({ sessionUpdate: "agent_message_chunk", content: { type: "text", text: reply } });
  }

  async runCommand(command: string, excludeFromContext: boolean, signal: AbortSignal): Promise<void> {
    const { client, session } = this;
    if (!client || !session) return;
    if (!offers(client, "bash")) {
      const { runLocally } = await import("./local-command.js");
      return runLocally(
        command,
        this.cwd,
        (update) => this.#receive({ ...update, sessionUpdate: "tool_call_update" }),
        signal,
      );
    }
    // Cancelling the session, and not the request, lets the card's last update arrive.
    signal.throwIfAborted();
    signal.addEventListener("abort", () => session.cancel().catch(() => {}));
    const params = { sessionId: session.id, command, excludeFromContext };
    await client.request("_kedge/session/bash", params, { timeoutMs: Infinity });
  }

  async close(): Promise<void> {
    const connection = this.#connection;
    this.#connection = undefined;
    await connection?.close();
  }

  #receive(update: SessionUpdate): void {
    if (update.sessionUpdate === "session_info_update") {
      this.#historyChanged ||= Boolean(Object(update._meta?.kedge).historyChanged);
      // A command such as a prompt template can begin the conversation too.
      this.hasHistory ||= Boolean(update.title);
    }
    this.#ui.transcript.receive(update);
    this.#ui.screen.refresh();
  }
}

function reopen(client: AcpClient, ...request: Parameters<AcpClient["loadSession"]>): Promise<AcpSession> {
  return client.agent.agentCapabilities?.loadSession
    ? client.loadSession(...request)
    : client.resumeSession(...request);
}

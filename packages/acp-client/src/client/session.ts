import type * as Acp from "@agentclientprotocol/sdk";
import { Listeners } from "@kedge/agent-core/listeners";
import { onAbort } from "@kedge/agent-core/waiting";
import { AcpAgentError } from "../errors.js";
import type { Link } from "./link.js";
import { type PromptInput, type PromptTurn, promptBlocks, Turn } from "./turn.js";

const CANCEL_TIMEOUT_MS = 10_000;

/** One conversation with an agent. Its modes, options and commands follow the agent's updates. */
export class AcpSession {
  readonly id: string;
  modes: Acp.SessionModeState | undefined;
  configOptions: Acp.SessionConfigOption[] = [];
  commands: Acp.AvailableCommand[] = [];
  readonly #link: Link;
  readonly #forget: () => boolean;
  readonly #listeners = new Listeners<Acp.SessionUpdate>();
  /** Each running turn, with what stops the wait for its answer. */
  readonly #turns = new Map<Turn, AbortController>();
  #questions = new AbortController();

  /** @internal `forget` drops the session from its client, and says whether the agent can close sessions. */
  constructor(id: string, link: Link, forget: () => boolean) {
    this.id = id;
    this.#link = link;
    this.#forget = forget;
  }

  /** @internal Fires when the running turns are cancelled or over. */
  get questions(): AbortSignal | undefined {
    return this.#turns.size > 0 ? this.#questions.signal : undefined;
  }

  /** Hears every update, inside a prompt or outside. Returns the function that stops listening. */
  onUpdate(listener: (update: Acp.SessionUpdate) => unknown): () => void {
    return this.#listeners.add(listener);
  }

  /** Sends a prompt at once. It has no deadline: `signal` cancels it. */
  prompt(input: PromptInput, options: { signal?: AbortSignal; _meta?: Record<string, unknown> } = {}): PromptTurn {
    const { signal, _meta } = options;
    const cancel = (): void => void this.cancel().catch(() => {}); // A lost link fails the turn itself.
    if (signal?.aborted) return new Turn(Promise.resolve({ stopReason: "cancelled" }), cancel);
    if (this.#questions.signal.aborted) this.#questions = new AbortController();

    const stop = new AbortController();
    const unlisten = onAbort(signal, cancel);
    const params = { sessionId: this.id, prompt: promptBlocks(input), _meta };
    const response = this.#link
      .request<Acp.PromptResponse | null>("session/prompt", params, { signal: stop.signal, timeoutMs: Infinity })
      .then(withStopReason)
      .finally(() => {
        unlisten();
        this.#turns.delete(turn);
        if (this.#turns.size === 0) this.#questions.abort();
      });
    const turn = new Turn(response, cancel);
    this.#turns.set(turn, stop);
    return turn;
  }

  /** Asks the agent to stop, and withdraws its open questions. A turn that does not end within 10 s fails. */
  async cancel(): Promise<void> {
    const waits = [...this.#turns.values()];
    const ms = Math.min(CANCEL_TIMEOUT_MS, this.#link.timeoutMs);
    setTimeout(() => {
      for (const wait of waits) wait.abort(this.#link.silence("stop the cancelled turn", ms));
    }, ms).unref();
    const sent = this.#link.notify("session/cancel", { sessionId: this.id });
    this.#questions.abort();
    await sent;
  }

  async setMode(modeId: string): Promise<void> {
    await this.#link.request("session/set_mode", { sessionId: this.id, modeId });
    if (this.modes) this.modes = { ...this.modes, currentModeId: modeId };
  }

  async setOption(configId: string, value: string | boolean): Promise<void> {
    const params = { sessionId: this.id, configId, value, ...(typeof value === "boolean" && { type: "boolean" }) };
    this.adopt(await this.#link.request("session/set_config_option", params));
  }

  /** Ends any turn, and frees the session in an agent that can. It stays stored. */
  async close(): Promise<void> {
    const canClose = this.#forget();
    if (this.#link.signal.aborted) return;
    if (this.#turns.size > 0) await this.cancel();
    if (canClose) await this.#link.request("session/close", { sessionId: this.id });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal Takes the state that a response carries. */
  adopt(state: Acp.LoadSessionResponse | null): void {
    this.modes = state?.modes ?? this.modes;
    this.configOptions = state?.configOptions ?? this.configOptions;
  }

  /** @internal */
  receive(update: Acp.SessionUpdate): void {
    if (update.sessionUpdate === "config_option_update") this.adopt(update);
    else if (update.sessionUpdate === "available_commands_update") this.commands = update.availableCommands;
    else if (update.sessionUpdate === "current_mode_update" && this.modes) {
      this.modes = { ...this.modes, currentModeId: update.currentModeId };
    }
    for (const turn of this.#turns.keys()) turn.receive(update);
    this.#listeners.emit(update);
  }
}

function withStopReason(response: Acp.PromptResponse | null): Acp.PromptResponse {
  if (response?.stopReason) return response;
  throw new AcpAgentError("protocol", "The agent answered a prompt with no stop reason.", "Tell its authors.");
}

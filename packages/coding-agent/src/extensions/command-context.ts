import type { AgentSession } from "../session/agent-session.js";
import type { SessionParts } from "../session/parts.js";
import type { SessionManager } from "../session/tree/session-manager.js";
import type { ExtensionAPI } from "./api.js";
import { ExtensionContext } from "./context.js";

type Sending = Pick<ExtensionAPI, "sendMessage" | "sendUserMessage">;

interface MoveOptions {
  /** Called once the session has moved. */
  withSession?(ctx: ExtensionCommandContext & Sending): unknown;
}

/** What only a command may do. Each of these waits for the run to end, and a run waits for its handlers and tools. */
export class ExtensionCommandContext extends ExtensionContext {
  readonly #parts: SessionParts;
  readonly #sending: Sending;

  /** @internal */
  constructor(parts: SessionParts, { sendMessage, sendUserMessage }: Sending) {
    super(parts);
    this.#parts = parts;
    this.#sending = { sendMessage, sendUserMessage };
  }

  /** Also waits for a run that a message sent just now is about to start. */
  async waitForIdle(): Promise<void> {
    await this.#parts.extensions.outbox.accepted;
    await this.session.waitForIdle();
  }

  async newSession(
    options: MoveOptions & { parentSession?: string; setup?(log: SessionManager): unknown } = {},
  ): Promise<{ cancelled: boolean }> {
    const cancelled = !(await this.session.newSession({ parentSession: options.parentSession }));
    if (!cancelled && options.setup) {
      await options.setup(this.sessionManager);
      this.#parts.conversation.follow();
      this.#parts.events.emit({ type: "history_changed", messages: [...this.session.messages] });
    }
    return this.#moved({ cancelled }, options);
  }

  async switchSession(idOrPath: string, options: MoveOptions = {}): Promise<{ cancelled: boolean }> {
    return this.#moved({ cancelled: !(await this.session.switchSession(idOrPath)) }, options);
  }

  async fork(entryId?: string, options: MoveOptions = {}): ReturnType<AgentSession["fork"]> {
    return this.#moved(await this.session.fork(entryId), options);
  }

  navigateTree(...args: Parameters<AgentSession["navigateTree"]>): ReturnType<AgentSession["navigateTree"]> {
    return this.session.navigateTree(...args);
  }

  reload(): Promise<void> {
    return this.session.reload();
  }

  async #moved<T extends { cancelled: boolean }>(result: T, { withSession }: MoveOptions): Promise<T> {
    if (!result.cancelled) await withSession?.(Object.assign(this, this.#sending));
    return result;
  }
}

import type { AgentSession } from "../session/agent-session.js";

/** The screen is built on this package, so it can be reached only as the installed product. */
const TERMINAL = "kedge/terminal";

interface Options {
  /** Sent at once, as if it had been typed. */
  initialMessage?: string;
  /** Sent after it, one for each turn. */
  initialMessages?: string[];
  /** Lists the keys at the start. */
  verbose?: boolean;
  /** Ends the mode, as leaving does. */
  signal?: AbortSignal;
}

/** Puts a session on the terminal. This is the short form of the class in `kedge/terminal`, which it loads to run. */
export class InteractiveMode {
  readonly #session: AgentSession;
  readonly #options: Options;

  constructor(session: AgentSession, options: Options = {}) {
    this.#session = session;
    this.#options = options;
  }

  /** Resolves when the person has left. The session stays yours to dispose. */
  async run(): Promise<void> {
    const terminal: { InteractiveMode: typeof InteractiveMode } = await import(TERMINAL);
    return new terminal.InteractiveMode(this.#session, this.#options).run();
  }
}

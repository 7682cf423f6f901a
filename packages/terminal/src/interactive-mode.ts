import { KedgeError } from "@kedge/coding-agent/errors";
import { absolutePath } from "@kedge/coding-agent/paths";
import { isSession } from "./agent/connect.js";
import { App } from "./app.js";
import type { InteractiveAgent, InteractiveModeOptions } from "./options.js";

/** A conversation with an agent on a terminal. A session that is passed in stays yours to dispose. */
export class InteractiveMode {
  readonly #app: App;

  constructor(agent: InteractiveAgent = {}, options: InteractiveModeOptions = {}) {
    const { stdin = process.stdin, stdout = process.stdout } = options;
    if (!stdin.isTTY || !stdout.isTTY || process.env.TERM === "dumb") {
      const cure = 'Without one, use print mode: agent -p "message".';
      throw new KedgeError("config", "The interactive mode needs a terminal that can move its cursor.", cure);
    }
    const place = isSession(agent)
      ? { cwd: agent.cwd, resume: { sessionId: agent.sessionId } }
      : { cwd: absolutePath(options.cwd ?? ".") };
    const onStderr = (text: string): void => this.notify(text);
    this.#app = new App(options.verbose && "command" in agent ? { onStderr, ...agent } : agent, {
      ...options,
      ...place,
    });
  }

  /** The session on the screen, once there is something in it to come back to. */
  get sessionId(): string | undefined {
    const { session, hasHistory } = this.#app.conversation;
    return hasHistory ? session?.id : undefined;
  }

  /** Resolves when the person has left and the terminal is as it was. Rejects if the agent can't start, or is lost. */
  run(): Promise<void> {
    return this.#app.run();
  }

  /** Adds a note to the transcript. While the mode runs, printing any other way garbles the screen. */
  notify(text: string, severity: "info" | "warning" | "error" = "info"): void {
    if (text.trim()) this.#app.notify(severity, text.trimEnd());
  }
}

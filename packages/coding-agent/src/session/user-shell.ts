import { onAbort } from "@kedge/agent-core/waiting";
import type { BashResult } from "../workspace/shell/index.js";
import type { SessionParts } from "./parts.js";

export interface BashOptions {
  onOutput?: (text: string) => void;
  /** Keeps the command and its output from the model. */
  excludeFromContext?: boolean;
}

type Parts = Pick<SessionParts, "activity" | "cwd" | "extensions" | "runner" | "workspace">;

/** Commands that the user runs. They need no approval, but do stay in the sandbox. */
export class UserShell {
  readonly #parts: Parts;
  readonly #running = new Set<AbortController>();

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  async execute(command: string, { onOutput, excludeFromContext = false }: BashOptions): Promise<BashResult> {
    const { activity, cwd, extensions, runner, workspace } = this.#parts;
    activity.assertOpen();
    const stop = new AbortController();
    const unlisten = onAbort(activity.signal, () => stop.abort());
    const ended = workspace.files.commandStarted();
    this.#running.add(stop);
    try {
      const answer = await extensions.consult({ type: "user_bash", command, excludeFromContext, cwd }, stop.signal);
      const ran = answer?.result
        ? { timedOut: false, ...answer.result }
        : await workspace.shell.run(command, { signal: stop.signal, onOutput, operations: answer?.operations });
      const { output, exitCode, cancelled, truncated, fullOutputPath } = ran;
      const result = { output, exitCode, cancelled, truncated, fullOutputPath };
      await runner.addMessage({ role: "bashExecution", command, ...result, excludeFromContext, timestamp: Date.now() });
      return ran;
    } finally {
      this.#running.delete(stop);
      unlisten();
      ended();
    }
  }

  abort(): void {
    for (const stop of this.#running) stop.abort();
  }
}

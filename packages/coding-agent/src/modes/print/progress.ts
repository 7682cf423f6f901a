import type { Writable } from "node:stream";
import { textOf } from "@kedge/agent-core/messages";
import type { Notice } from "../../errors.js";
import type { AgentSession } from "../../session/agent-session.js";
import type { AgentSessionEvent } from "../../session/events.js";
import type { RunOutcome } from "../../session/outcome.js";
import { counted } from "../../text/truncate.js";
import { inert, noticeLine } from "../terminal-text.js";

const FRAMES = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
const FRAME_MS = 100;
const MAX_STEP_LENGTH = 200;
const CLEAR_LINE = "\r\x1b[2K";

/** What a run says on stderr: notices, and its steps as plain lines or as one live line on a terminal. */
export class Progress {
  readonly #session: AgentSession;
  readonly #stream: Writable;
  readonly #verbose: boolean;
  readonly #startedAt = Date.now();
  #ticker: NodeJS.Timeout | undefined;
  #step = "Starting";

  constructor(session: AgentSession, stream: Writable, { verbose, live }: { verbose: boolean; live: boolean }) {
    this.#session = session;
    this.#stream = stream;
    this.#verbose = verbose;
    const canRedraw = (stream as { isTTY?: boolean }).isTTY && process.env.TERM !== "dumb";
    if (live && canRedraw && !verbose) this.#ticker = setInterval(() => this.#draw(), FRAME_MS).unref();
  }

  show(event: AgentSessionEvent): void {
    if (event.type === "notice") this.notify(event);
    // If time runs out during the retries, nothing else tells what went wrong.
    if (event.type === "auto_retry_start") {
      this.notify({
        severity: "warning",
        message: `Retry ${event.attempt} of ${event.maxAttempts}: ${event.errorMessage}`,
      });
    }
    const step = this.#verbose || this.#ticker ? describeStep(event, this.#session) : undefined;
    if (step) this.#setStep(step);
  }

  notify(notice: Notice): void {
    this.#stream.write((this.#ticker ? CLEAR_LINE : "") + noticeLine(notice));
  }

  end({ status, turns, usage, cost, changedFiles }: RunOutcome): void {
    if (this.#ticker) this.#stream.write(CLEAR_LINE);
    clearInterval(this.#ticker);
    this.#ticker = undefined;
    const spent = `${counted(turns, "turn")}, ${counted(usage.totalTokens, "token")}, $${cost.toFixed(4)}`;
    this.#setStep(`Ended (${status}): ${spent}, ${counted(changedFiles.length, "file")} changed`);
  }

  #setStep(text: string): void {
    const line = inert(text.slice(0, MAX_STEP_LENGTH).replace(/\s+/g, " ").trim());
    this.#step = text.length > MAX_STEP_LENGTH ? `${line}…` : line;
    if (this.#verbose) this.#stream.write(`[${(this.#elapsedMs / 1000).toFixed(1)}s] ${this.#step}\n`);
  }

  /** Wrapping is off while the line is written, so it takes one row whatever the width of its characters. */
  #draw(): void {
    const frame = FRAMES[Math.floor(this.#elapsedMs / FRAME_MS) % FRAMES.length];
    this.#stream.write(`${CLEAR_LINE}\x1b[?7l${frame} ${Math.floor(this.#elapsedMs / 1000)}s ${this.#step}\x1b[?7h\r`);
  }

  get #elapsedMs(): number {
    return Date.now() - this.#startedAt;
  }
}

function describeStep(event: AgentSessionEvent, session: AgentSession): string | undefined {
  switch (event.type) {
    case "turn_start":
      return `Asking ${session.model?.provider}/${session.model?.id}`;
    case "tool_execution_authorized":
      return `${event.description.command === undefined ? "" : "$ "}${event.description.title}`;
    case "tool_execution_end":
      return event.isError
        ? `${event.toolName} failed: ${textOf(event.result.content).trimEnd().split("\n").at(-1)}`
        : undefined;
    case "auto_retry_start":
      return `Waiting ${Math.ceil(event.delayMs / 1000)} s to try again`;
    case "auto_compaction_start":
      return "Summarising the conversation";
    case "subagent_event": {
      const step = event.event.type === "turn_start" ? undefined : describeStep(event.event, session);
      return step && `Subagent: ${step}`;
    }
    default:
      return undefined;
  }
}

import { errorMessage } from "@kedge/agent-core/waiting";
import type { AgentSession } from "../../session/agent-session.js";
import { checkCommand } from "./arguments.js";
import type { Channel, Request } from "./channel.js";
import { runCommand } from "./commands.js";
import type { Dialogs } from "./dialogs.js";
import type { Incoming } from "./records.js";

const MAX_WAITING_COMMANDS = 10_000;
const MAX_WAITING_BYTES = 64 * 1024 * 1024;
/** How long an abort waits for its turn before it cancels what holds it up. */
const ABORT_PATIENCE_MS = 500;

/** Runs commands in the order sent. Input is read meanwhile, since one may be waiting for the answer to a dialog. */
export class Server {
  readonly #channel: Channel;
  readonly #dialogs: Dialogs;
  readonly #stopped: AbortSignal;
  readonly #unanswered = new Set<Promise<void>>();
  readonly #waiting = { commands: 0, bytes: 0 };
  #session: AgentSession | undefined;
  /** Resolves when the next command may start; with nothing if the session could not be started. */
  #turn: Promise<AgentSession | undefined>;

  constructor(starting: Promise<AgentSession>, channel: Channel, dialogs: Dialogs, stopped: AbortSignal) {
    this.#channel = channel;
    this.#dialogs = dialogs;
    this.#stopped = stopped;
    this.#turn = starting.then(
      (session) => {
        this.#session = session;
        return session;
      },
      () => undefined,
    );
  }

  get hasSession(): boolean {
    return this.#session !== undefined;
  }

  /** Resolves when there is room for another record. */
  async receive(record: Incoming): Promise<void> {
    const { fields, problem, size } = record;
    if (fields.type === "extension_ui_response") {
      this.#dialogs.answer(fields);
      if (!problem) return;
    }
    const waiting = this.#waiting;
    waiting.commands++;
    waiting.bytes += size;
    this.#turn = this.#turn.then(async (session) => {
      // An abort must reach the run even if its reply has to wait.
      if (fields.type !== "abort") await this.#channel.caughtUp();
      waiting.commands--;
      waiting.bytes -= size;
      if (session && !this.#stopped.aborted) await this.#start(record, session);
      return session;
    });
    if (fields.type === "abort" && !problem) void this.#hurry();
    if (waiting.commands >= MAX_WAITING_COMMANDS || waiting.bytes >= MAX_WAITING_BYTES) await this.#turn;
  }

  /** Runs the commands that are waiting, cancels what is still going on, and resolves when all are answered. */
  async finish(): Promise<void> {
    this.#dialogs.suspend();
    await this.#hurry();
    await this.#session?.abort();
    await Promise.all(this.#unanswered);
  }

  /** Until the commands received so far have had their turn, no dialog or stuck hook may hold them up. */
  async #hurry(): Promise<void> {
    const resume = this.#dialogs.suspend();
    const timer = setInterval(() => {
      if (this.#stopped.aborted) clearInterval(timer);
      void this.#session?.abort();
    }, ABORT_PATIENCE_MS);
    await this.#turn;
    clearInterval(timer);
    resume();
  }

  /** Resolves when the next command may start. */
  #start(record: Incoming, session: AgentSession): Promise<void> {
    return new Promise((release) => {
      const answering = this.#answer(record, session, release).finally(() => {
        this.#unanswered.delete(answering);
        release();
      });
      this.#unanswered.add(answering);
    });
  }

  async #answer({ fields, problem }: Incoming, session: AgentSession, release: () => void): Promise<void> {
    const channel = this.#channel;
    const request: Request = {
      id: typeof fields.id === "string" || typeof fields.id === "number" ? fields.id : undefined,
      command: typeof fields.type === "string" && !problem ? fields.type : "parse",
    };
    if (problem) return channel.fail(request, problem);

    let hasReplied = false;
    const reply = (data: unknown): void => {
      if (!hasReplied) channel.succeed(request, data);
      hasReplied = true;
    };
    try {
      reply(await runCommand(checkCommand(fields), { session, channel, release, reply }));
    } catch (error) {
      if (hasReplied) channel.notify({ severity: "error", message: errorMessage(error) });
      else channel.fail(request, errorMessage(error));
    }
  }
}

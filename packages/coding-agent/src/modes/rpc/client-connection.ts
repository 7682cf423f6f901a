import { setMaxListeners } from "node:events";
import { Listeners } from "@kedge/agent-core/listeners";
import { abortable, MAX_TIMER_MS } from "@kedge/agent-core/waiting";
import { KedgeError } from "../../errors.js";
import { ClientProcess, type RpcClientOptions } from "./client-process.js";
import type { Answer, DataOf, RpcCommand, RpcEvent, RpcResponse } from "./protocol.js";
import type { Incoming } from "./records.js";

type IsLast = (event: RpcEvent) => boolean;
const isSettled: IsLast = ({ type }) => type === "agent_settled";

/** The part of `RpcClient` that is the same for every command: the process, replies and events. */
export class ClientConnection implements AsyncDisposable {
  readonly #options: RpcClientOptions;
  /** A listener that throws is the host's bug, and surfaces as one from any other emitter would. */
  readonly #listeners = new Listeners<RpcEvent>((error) => void Promise.reject(error));
  /** Each is given the reply to its id. */
  readonly #pending = new Map<unknown, (response: RpcResponse) => void>();
  #process: ClientProcess | undefined;
  /** Fires, with the reason, when there is no process. */
  #gone = AbortSignal.abort(new KedgeError("state", "The agent is not running.", "Call start() first."));
  #lastId = 0;

  constructor(options: RpcClientOptions = {}) {
    this.#options = options;
  }

  /** Resolves when the agent answers commands. Add listeners first, to hear dialogs that extensions open at start. */
  async start(): Promise<void> {
    if (!this.#gone.aborted) throw new KedgeError("state", "The agent is running already.", "Call stop() first.");
    this.#process = new ClientProcess(this.#options, (record) => this.#receive(record));
    const end = new AbortController();
    setMaxListeners(0, end.signal);
    this.#gone = end.signal;
    void this.#process.ended.then((reason) => end.abort(reason));
    await this.send({ type: "get_state" });
  }

  /** Cancels any run, and resolves when the agent has saved its session and exited. */
  async stop(): Promise<void> {
    await this.#process?.stop();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }

  /** Returns the function that unsubscribes. */
  onEvent(listener: (event: RpcEvent) => unknown): () => void {
    return this.#listeners.add(listener);
  }

  /** The last 64 KB. */
  getStderr(): string {
    return this.#process?.stderr ?? "";
  }

  /** Resolves with the reply's data. Rejects if the command fails, the agent ends or the signal fires. */
  async send<TCommand extends RpcCommand>(command: TCommand, signal?: AbortSignal): Promise<DataOf<TCommand["type"]>> {
    this.#gone.throwIfAborted();
    const id = `request-${++this.#lastId}`;
    this.#process?.write({ ...command, id });
    const replied = new Promise<RpcResponse>((resolve) => this.#pending.set(id, resolve));
    const response = await abortable(abortable(replied, this.#gone), signal).finally(() => this.#pending.delete(id));
    if (response.success) return response.data as DataOf<TCommand["type"]>;
    throw new KedgeError("state", `${command.type} failed:`, response.error);
  }

  /** Answers an `extension_ui_request`. */
  respond(id: string, answer: Answer): void {
    this.#process?.write({ ...answer, type: "extension_ui_response", id });
  }

  /** The events from now to the next `agent_settled`, with it. `timeout` is in milliseconds, and cancels no run. */
  collectEvents(timeout?: number): Promise<RpcEvent[]> {
    return this.collect(async () => isSettled, timeout);
  }

  /** Resolves when no run is under way, however the last one ended. */
  async waitForIdle(timeout?: number): Promise<void> {
    await this.collect(
      async () => ((await this.send({ type: "get_state" })).isStreaming ? isSettled : undefined),
      timeout,
    );
  }

  /** Listens first. `begin` then gives the test for the last event, or nothing if there is no need to wait. */
  protected async collect(begin: () => Promise<IsLast | undefined>, timeout: number | undefined): Promise<RpcEvent[]> {
    const events: RpcEvent[] = [];
    let wake = (): void => {};
    const unsubscribe = this.onEvent((event) => {
      events.push(event);
      wake();
    });
    const gather = async (): Promise<RpcEvent[]> => {
      const isLast = await begin();
      for (let seen = 0; isLast; seen++) {
        if (seen === events.length) {
          await new Promise<void>((resolve) => {
            wake = resolve;
          });
        }
        if (isLast(events[seen] as RpcEvent)) return events.slice(0, seen + 1);
      }
      return events;
    };
    const late = new AbortController();
    const reason = new KedgeError("state", `The run did not end within ${timeout} ms.`, "Wait longer, or abort it.");
    const timer = timeout ? setTimeout(() => late.abort(reason), Math.min(timeout, MAX_TIMER_MS)) : undefined;
    try {
      return await abortable(abortable(gather(), this.#gone), late.signal);
    } finally {
      clearTimeout(timer);
      unsubscribe();
    }
  }

  #receive({ fields, problem }: Incoming): void {
    if (fields.type === "response") {
      const response = problem ? { success: false, error: problem } : fields;
      this.#pending.get(fields.id)?.(response as RpcResponse);
    } else if (!problem) this.#listeners.emit(fields as RpcEvent);
  }
}

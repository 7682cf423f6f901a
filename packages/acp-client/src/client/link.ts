import type { AnyMessage, ClientApp, ClientConnection, SessionNotification, Stream } from "@agentclientprotocol/sdk";
import { isRecord } from "@kedge/agent-core/tools/coerce";
import { abortable, errorMessage, MAX_TIMER_MS, onAbort } from "@kedge/agent-core/waiting";
import { AcpAgentError } from "../errors.js";
import { type AgentAddress, dialAgent } from "../transports/dial.js";
import { type AgentCommand, type AgentProcess, spawnAgent } from "../transports/spawn.js";

/** Long enough for `npx` to download an agent before its first answer. */
const DEFAULT_TIMEOUT_MS = 120_000;
const HANG_UP_TIMEOUT_MS = 2000;

/** A command to start, a URL to dial, or one end of a connection that is already open. */
export type AgentTarget = AgentCommand | AgentAddress | { stream: Stream };

export interface TrafficEntry {
  direction: "sent" | "received";
  message: AnyMessage;
}

export interface RequestOptions {
  signal?: AbortSignal;
  /** `Infinity` waits for as long as the agent lives. */
  timeoutMs?: number;
}

export type Sdk = typeof import("@agentclientprotocol/sdk");

interface LinkOptions {
  timeoutMs?: number | undefined;
  /** Registers the answers to the agent's requests. */
  serve(app: ClientApp, sdk: Sdk): void;
  onUpdate(notification: SessionNotification): void;
  onTraffic(entry: TrafficEntry): void;
}

/** JSON-RPC with one agent, in any version of ACP: requests have deadlines, and every way of ending has a reason. */
export class Link {
  readonly process: AgentProcess | undefined;
  readonly timeoutMs: number;
  /** Resolves with what ended the link, or with nothing after `close()`. */
  readonly closed: Promise<AcpAgentError | undefined>;
  readonly #writer: WritableStreamDefaultWriter<AnyMessage>;
  readonly #connection: ClientConnection;
  readonly #closedByUs = new AcpAgentError("closed", "The connection to the agent was closed.", "Connect again.");

  static async open(target: AgentTarget, options: LinkOptions): Promise<Link> {
    // A command boots while the SDK loads.
    const process = "command" in target ? spawnAgent(target) : undefined;
    const sdk = await import("@agentclientprotocol/sdk");
    const stream = process ?? ("stream" in target ? target.stream : await dialAgent(target as AgentAddress));
    const app = sdk.client({ name: "kedge" });
    options.serve(app, sdk);
    return new Link(app, stream, process, options);
  }

  private constructor(app: ClientApp, stream: Stream, process: AgentProcess | undefined, options: LinkOptions) {
    this.process = process;
    this.timeoutMs = options.timeoutMs ?? DEFAULT_TIMEOUT_MS;
    this.#writer = stream.writable.getWriter();
    const writable = new WritableStream<AnyMessage>({
      write: (message) => {
        options.onTraffic({ direction: "sent", message });
        return this.#writer.write(message);
      },
    });
    this.#connection = app.connect({ readable: withoutUpdates(stream.readable, options), writable });
    this.closed = this.#connection.closed.then(async () => {
      await this.#hangUp();
      return this.signal.reason === this.#closedByUs ? undefined : this.#whyClosed();
    });
  }

  /** Fires when the link ends. */
  get signal(): AbortSignal {
    return this.#connection.signal;
  }

  async request<TResult>(method: string, params: unknown, options: RequestOptions = {}): Promise<TResult> {
    const { signal, timeoutMs = this.timeoutMs } = options;
    signal?.throwIfAborted();
    const stop = new AbortController();
    const unlisten = onAbort(signal, () => stop.abort(signal?.reason));
    const giveUp = (): void => stop.abort(this.silence(`answer ${method}`, timeoutMs));
    const timer = timeoutMs <= MAX_TIMER_MS ? setTimeout(giveUp, timeoutMs) : undefined;
    try {
      const cancellation = { cancellationSignal: stop.signal, stopWaitingOnCancel: true };
      return await this.#connection.agent.request<TResult>(method, params, cancellation);
    } catch (error) {
      if (stop.signal.aborted) throw stop.signal.reason;
      throw error === this.signal.reason ? this.#whyClosed() : error;
    } finally {
      clearTimeout(timer);
      unlisten();
    }
  }

  async notify(method: string, params: unknown): Promise<void> {
    await this.#connection.agent.notify(method, params).catch(() => Promise.reject(this.#whyClosed()));
  }

  /** The error for an agent that did not do `what` in time. */
  silence(what: string, ms: number): AcpAgentError {
    const explanation = `The agent did not ${what} within ${ms / 1000} s.${this.process?.lastWords() ?? ""}`;
    return new AcpAgentError("timeout", explanation, "Check that it speaks ACP, or allow a longer timeout.");
  }

  /** Resolves once a command's whole process tree has ended. */
  async close(): Promise<void> {
    this.#connection.close(this.#closedByUs);
    await this.closed;
  }

  async #hangUp(): Promise<void> {
    if (this.process) await this.process.close();
    else await abortable(this.#writer.close(), AbortSignal.timeout(HANG_UP_TIMEOUT_MS)).catch(() => {});
  }

  #whyClosed(): AcpAgentError {
    const cause: unknown = this.signal.reason;
    if (cause instanceof AcpAgentError) return cause;
    const explanation = `The agent is gone (${errorMessage(cause)}).${this.process?.lastWords() ?? ""}`;
    return new AcpAgentError("closed", explanation, "Connect again and load the session.", { cause });
  }
}

/**
 * Hands session updates over directly: the SDK would print an error for each one of a kind it does not know.
 * Nothing is read ahead, so updates keep their order among the other messages.
 */
function withoutUpdates(source: ReadableStream<AnyMessage>, options: LinkOptions): ReadableStream<AnyMessage> {
  const reader = source.getReader();
  async function pull(controller: ReadableStreamDefaultController<AnyMessage>): Promise<void> {
    for (;;) {
      const { done, value: message } = await reader.read();
      if (done) return controller.close();
      options.onTraffic({ direction: "received", message });
      if (!("method" in message) || message.method !== "session/update") return controller.enqueue(message);
      if (isUpdate(message.params)) options.onUpdate(message.params);
    }
  }
  return new ReadableStream({ pull, cancel: (reason) => reader.cancel(reason) }, { highWaterMark: 0 });
}

function isUpdate(params: unknown): params is SessionNotification {
  return isRecord(params) && isRecord(params.update) && typeof params.update.sessionUpdate === "string";
}

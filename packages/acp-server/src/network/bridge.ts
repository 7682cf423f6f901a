import { randomUUID } from "node:crypto";
import type { AnyMessage, AnyRequest, AnyResponse, Stream } from "@agentclientprotocol/sdk";
import { isRecord } from "@kedge/agent-core/tools/coerce";
import { abortable } from "@kedge/agent-core/waiting";
import { KedgeError } from "@kedge/coding-agent/errors";
import { requestError } from "../errors.js";
import type { RelayedAgent } from "./options.js";

const MAX_EARLY_MESSAGES = 100;

export interface BridgeHooks {
  /** May change a client's request, or throw to refuse it. Later messages wait for it. */
  admit?(request: AnyRequest): void | Promise<void>;
  /** May change a message of the agent's. `request` is the one it answers. */
  deliver?(message: AnyMessage, request: AnyRequest | undefined): void;
  /** How long answers are still passed on after the client's input has ended, which cancels its prompts. */
  lingerMs?: number;
}

export interface Ending {
  by: "client" | "agent" | "us";
  /** Why the agent failed, if it did. */
  error?: unknown;
}

/** Carries messages between a client and an agent. If the agent goes, each open request is answered with the reason. */
export class Bridge {
  /** The client's requests that wait for an answer. */
  readonly open = new Map<unknown, AnyRequest>();
  /** Resolves once the agent has ended. Rejects if closing it failed. */
  readonly closed: Promise<Ending>;
  lastActive = Date.now();
  readonly #agent: RelayedAgent;
  readonly #hooks: BridgeHooks;
  readonly #fromClient: ReadableStreamDefaultReader<AnyMessage>;
  readonly #toClient: WritableStreamDefaultWriter<AnyMessage>;
  readonly #toAgent: WritableStreamDefaultWriter<AnyMessage>;
  readonly #asked = new Map<unknown, (response: AnyResponse | undefined) => void>();
  #onAllAnswered: (() => void) | undefined;
  /** Nothing may reach the client before the answer to `initialize`. */
  #early: AnyMessage[] | undefined;
  #hasEnded = false;
  #stop = (_ending: Ending): void => {};

  constructor(client: Stream, agent: RelayedAgent, hooks: BridgeHooks = {}) {
    this.#agent = agent;
    this.#hooks = hooks;
    this.#fromClient = client.readable.getReader();
    this.#toClient = client.writable.getWriter();
    this.#toAgent = agent.writable.getWriter();
    this.closed = this.#run();
  }

  /** Asks the agent something on our own behalf. Undefined if it has ended without an answer. */
  ask(method: string, params: object): Promise<AnyResponse | undefined> {
    if (this.#hasEnded) return Promise.resolve(undefined);
    const id = `relay-${randomUUID()}`;
    const answer = new Promise<AnyResponse | undefined>((resolve) => this.#asked.set(id, resolve));
    this.#toAgent.write({ jsonrpc: "2.0", id, method, params }).catch(() => {});
    return answer;
  }

  cancelPrompts(): void {
    for (const { method, params } of this.open.values()) {
      if (method !== "session/prompt") continue;
      const { sessionId } = Object(params);
      this.#toAgent.write({ jsonrpc: "2.0", method: "session/cancel", params: { sessionId } }).catch(() => {});
    }
  }

  /** It never waits for the client, which may have stopped reading. */
  close(): Promise<Ending> {
    this.#stop({ by: "us" });
    return this.closed;
  }

  /** Resolves when the client has been given the last message. */
  delivered(): Promise<void> {
    return this.#toClient.closed.catch(() => {});
  }

  async #run(): Promise<Ending> {
    const ending = await new Promise<Ending>((resolve) => {
      this.#stop = resolve;
      void this.#carryUp().then(() => resolve({ by: "client" }));
      this.#carryDown().then(
        () => resolve({ by: "agent" }),
        (error: unknown) => resolve({ by: "agent", error }),
      );
    });
    try {
      await this.#agent.close();
      return ending;
    } finally {
      this.#hasEnded = true;
      const reason =
        ending.error ?? new KedgeError("state", "The agent has ended.", "Connect again and load the session.");
      for (const resolve of this.#asked.values()) resolve(undefined);
      for (const request of this.open.values()) void this.#answer(failure(request, reason));
      this.#toClient.close().catch(() => {});
      this.#fromClient.cancel().catch(() => {});
    }
  }

  async #carryUp(): Promise<void> {
    for (;;) {
      const { done, value: message } = await this.#fromClient.read().catch(() => ({ done: true, value: undefined }));
      if (done || message === undefined) return this.#linger();
      this.lastActive = Date.now();
      if (isRequest(message) && !(await this.#admit(message))) continue;
      await this.#toAgent.write(message).catch(() => {}); // Its output tells why it is gone.
    }
  }

  async #admit(request: AnyRequest): Promise<boolean> {
    if (this.open.has(request.id)) {
      // Its answer could not be told from the other's.
      const error = new KedgeError("config", "A request with this id is still open.", "Give each its own id.");
      await this.#send(failure(request, error));
      return false;
    }
    if (request.method === "initialize") this.#early ??= [];
    this.open.set(request.id, request);
    try {
      await this.#hooks.admit?.(request);
      return true;
    } catch (error) {
      await this.#answer(failure(request, error));
      return false;
    }
  }

  async #carryDown(): Promise<void> {
    for await (const message of this.#agent.readable) {
      this.lastActive = Date.now();
      if ("method" in message) await this.#pass(message);
      else if (!this.#asked.has(message.id)) await this.#answer(message);
      else {
        this.#asked.get(message.id)?.(message);
        this.#asked.delete(message.id);
      }
    }
  }

  async #pass(message: AnyMessage): Promise<void> {
    this.#hooks.deliver?.(message, undefined);
    if (!this.#early) await this.#send(message);
    else if (this.#early.length < MAX_EARLY_MESSAGES) this.#early.push(message);
  }

  async #answer(response: AnyResponse): Promise<void> {
    const request = this.open.get(response.id);
    this.open.delete(response.id);
    this.#hooks.deliver?.(response, request);
    const early = request?.method === "initialize" ? this.#early : undefined;
    if (early) this.#early = undefined;
    for (const message of [response, ...(early ?? [])]) await this.#send(message);
    if (this.open.size === 0) this.#onAllAnswered?.();
  }

  #send(message: AnyMessage): Promise<void> {
    return this.#toClient.write(message).catch(() => this.#stop({ by: "client" }));
  }

  async #linger(): Promise<void> {
    const { lingerMs } = this.#hooks;
    if (!lingerMs || this.open.size === 0) return;
    const answered = new Promise<void>((resolve) => {
      this.#onAllAnswered = resolve;
    });
    this.cancelPrompts();
    await abortable(answered, AbortSignal.timeout(lingerMs)).catch(() => {});
  }
}

function failure({ id }: AnyRequest, reason: unknown): AnyResponse {
  return { jsonrpc: "2.0", id, error: requestError(reason).toErrorResponse() };
}

function isRequest(message: AnyMessage): message is AnyRequest {
  return isRecord(message) && "id" in message && typeof Object(message).method === "string";
}

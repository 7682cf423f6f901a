import type * as Acp from "@agentclientprotocol/sdk";
import { Listeners } from "@kedge/agent-core/listeners";
import { VERSION } from "@kedge/agent-core/version.gen";
import { absolutePath } from "@kedge/coding-agent/paths";
import { AcpAgentError } from "../errors.js";
import { type ClientHandlers, capabilitiesOf, serveQuestions, serveWorkspace } from "./handlers.js";
import { type AgentTarget, Link, type RequestOptions, type TrafficEntry } from "./link.js";
import { AcpSession } from "./session.js";

const PROTOCOL_VERSION = 1;
const MAX_EARLY_UPDATES = 1000;

export interface AcpClientOptions extends ClientHandlers {
  clientInfo?: Acp.Implementation;
  /** Added to the capabilities that follow from the handlers. */
  capabilities?: Acp.ClientCapabilities;
  /** Hears the updates of every session, a subagent's included. */
  onUpdate?(notification: Acp.SessionNotification): unknown;
  /** Hears every other notification. */
  onNotification?(method: string, params: unknown): unknown;
  /** Hears every message in both directions, as it is: MCP servers' secrets included. */
  onTraffic?(entry: TrafficEntry): unknown;
  /** How long the agent may take over anything but a prompt. Default: two minutes. */
  timeoutMs?: number;
  /** Gives up on connecting. */
  signal?: AbortSignal;
}

/** The parameters of `session/new`, with the current folder and no MCP servers as defaults. */
export interface SessionOptions extends Partial<Acp.NewSessionRequest> {
  /** Hears the session's updates from the first, so also the history that loading replays. */
  onUpdate?(update: Acp.SessionUpdate): unknown;
  signal?: AbortSignal;
}

/** Starts, dials or joins an ACP v1 agent, and resolves once it is initialized. */
export function connectAgent(options: AgentTarget & AcpClientOptions): Promise<AcpClient> {
  return AcpClient.connect(options);
}

export class AcpClient {
  /** The agent's answer to `initialize`: its name, capabilities and ways to log in. */
  agent!: Acp.InitializeResponse;
  #link!: Link;
  readonly #sessions = new Map<unknown, AcpSession>();
  /** Updates for an unknown session, kept because some agents send them before they answer `session/new`. */
  #early: Acp.SessionNotification[] = [];
  #opening = 0;

  private constructor() {}

  /** @internal */
  static async connect(options: AgentTarget & AcpClientOptions): Promise<AcpClient> {
    const client = new AcpClient();
    const { onUpdate, onTraffic, onNotification } = options;
    const [updates, traffic] = [contained(onUpdate), contained(onTraffic)];
    const notifications = contained(({ method, params }: Acp.ClientNotificationContext<unknown>) =>
      onNotification?.(method, params),
    );
    client.#link = await Link.open(options, {
      timeoutMs: options.timeoutMs,
      serve(app, sdk) {
        serveWorkspace(app, sdk, options);
        serveQuestions(app, options, (sessionId) => client.#sessions.get(sessionId)?.questions);
        app.onNotification("*", notifications);
      },
      onUpdate(notification) {
        client.#route(notification);
        updates(notification);
      },
      onTraffic: traffic,
    });
    try {
      await client.#initialize(options);
      return client;
    } catch (error) {
      await client.close();
      throw error;
    }
  }

  /** Resolves with what ended the connection, or with nothing after `close()`. It never rejects. */
  get closed(): Promise<AcpAgentError | undefined> {
    return this.#link.closed;
  }

  /** Logs in by one of `agent.authMethods`. A person may be at a browser, so there is no deadline by default. */
  async authenticate(methodId: string, options?: RequestOptions): Promise<void> {
    await this.request("authenticate", { methodId }, { timeoutMs: Infinity, ...options });
  }

  async newSession({ onUpdate, signal, ...params }: SessionOptions = {}): Promise<AcpSession> {
    this.#opening++;
    try {
      const response = await this.request<Acp.NewSessionResponse | null>("session/new", setup(params), { signal });
      if (typeof response?.sessionId !== "string") {
        throw new AcpAgentError("protocol", "The agent opened a session with no id.", "Tell its authors.");
      }
      const session = this.#track(response.sessionId);
      if (onUpdate) session.onUpdate(onUpdate);
      for (const { sessionId, update } of this.#early) if (sessionId === session.id) session.receive(update);
      session.adopt(response);
      return session;
    } finally {
      if (--this.#opening === 0) this.#early = [];
    }
  }

  /** Opens a stored session and replays its history to `onUpdate`. */
  loadSession(sessionId: string, options?: SessionOptions): Promise<AcpSession> {
    return this.#reopen("session/load", sessionId, options);
  }

  /** Opens a stored session without replaying it. */
  resumeSession(sessionId: string, options?: SessionOptions): Promise<AcpSession> {
    return this.#reopen("session/resume", sessionId, options);
  }

  /** The stored sessions, of one folder or of all. Pages are fetched as they are needed. */
  async *listSessions({ cwd }: { cwd?: string } = {}): AsyncGenerator<Acp.SessionInfo> {
    const seen = new Set<string | undefined>();
    let cursor: string | undefined;
    while (!seen.has(cursor)) {
      seen.add(cursor);
      const page = await this.request<Acp.ListSessionsResponse>("session/list", {
        cwd: cwd && absolutePath(cwd),
        cursor,
      });
      yield* page.sessions;
      cursor = page.nextCursor || undefined;
    }
  }

  /** Sends any request, such as `session/fork` or an agent's own `_method`. */
  request<TResult = unknown>(method: string, params: unknown = {}, options?: RequestOptions): Promise<TResult> {
    return this.#link.request(method, params, options);
  }

  notify(method: string, params: unknown = {}): Promise<void> {
    return this.#link.notify(method, params);
  }

  /** Hangs up. An agent that this client started is ended, with everything that it started. */
  close(): Promise<void> {
    return this.#link.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #initialize(options: AcpClientOptions): Promise<void> {
    const params: Acp.InitializeRequest = {
      protocolVersion: PROTOCOL_VERSION,
      clientInfo: options.clientInfo ?? { name: "kedge", version: VERSION },
      clientCapabilities: { ...capabilitiesOf(options), ...options.capabilities },
    };
    this.agent = await this.request("initialize", params, { signal: options.signal });
    const version = this.agent?.protocolVersion;
    if (version !== PROTOCOL_VERSION) {
      const cure = `Use a release of it that speaks version ${PROTOCOL_VERSION}.`;
      throw new AcpAgentError("protocol", `The agent speaks ACP version ${version}.`, cure);
    }
  }

  async #reopen(method: string, sessionId: string, options: SessionOptions = {}): Promise<AcpSession> {
    const { onUpdate, signal, ...params } = options;
    const open = this.#sessions.get(sessionId);
    const session = open ?? this.#track(sessionId);
    const unlisten = onUpdate && session.onUpdate(onUpdate);
    try {
      session.adopt(await this.request(method, { sessionId, ...setup(params) }, { signal }));
      return session;
    } catch (error) {
      unlisten?.();
      if (!open) this.#sessions.delete(sessionId);
      throw error;
    }
  }

  #track(id: string): AcpSession {
    const canClose = Boolean(this.agent.agentCapabilities?.sessionCapabilities?.close);
    const session = new AcpSession(id, this.#link, () => this.#sessions.delete(id) && canClose);
    this.#sessions.set(id, session);
    return session;
  }

  #route(notification: Acp.SessionNotification): void {
    const session = this.#sessions.get(notification.sessionId);
    if (session) session.receive(notification.update);
    else if (this.#opening > 0 && this.#early.length < MAX_EARLY_UPDATES) this.#early.push(notification);
  }
}

function setup({ cwd = ".", mcpServers = [], ...rest }: Partial<Acp.NewSessionRequest>): Acp.NewSessionRequest {
  return { cwd: absolutePath(cwd), mcpServers, ...rest };
}

/** A listener whose failure does not break the connection. */
function contained<TEvent>(listener: ((event: TEvent) => unknown) | undefined): (event: TEvent) => void {
  const listeners = new Listeners<TEvent>();
  if (listener) listeners.add(listener);
  return (event) => listeners.emit(event);
}

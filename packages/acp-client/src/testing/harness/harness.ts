import type * as Acp from "@agentclientprotocol/sdk";
import { Listeners } from "@kedge/agent-core/listeners";
import { abortable } from "@kedge/agent-core/waiting";
import { type ClientHandlers, capabilitiesOf, serveWorkspace } from "../../client/handlers.js";
import { type AgentTarget, Link, type TrafficEntry } from "../../client/link.js";
import { Terminals } from "../../client/terminals.js";
import { type PromptInput, promptBlocks } from "../../client/turn.js";
import { protocolProblems } from "./conformance.js";
import { editorFiles, runLocally } from "./editor.js";
import { messageTexts, type SeenUpdate, toolCallStates } from "./transcript.js";

const DEFAULT_TIMEOUT_MS = 30_000;

type Fields = Record<string, unknown>;

export interface HarnessOptions {
  protocolVersion?: 1 | 2;
  /** Added to the capabilities that follow from the options below. */
  capabilities?: Fields;
  /** Serves `fs/*` from the disk and from `harness.buffers`. */
  files?: boolean;
  /** Serves `terminal/*` with real processes. */
  terminal?: boolean;
  /** Answers to the agent's requests, by method. They come before the queues and the two options above. */
  methods?: ClientHandlers["methods"];
  /** False leaves `initialize()` to the test. */
  initialize?: boolean;
  /** False lets `close()` pass although the agent broke the protocol's schemas. */
  validate?: boolean;
  /** The longest wait for anything. Default: 30 s. */
  timeoutMs?: number;
}

/** A recording client for testing an ACP agent from the outside. Methods act on the session that was opened last. */
export class BlackBoxHarness {
  /** The agent's answer to `initialize`. */
  agent: Fields = {};
  sessionId = "";
  readonly traffic: TrafficEntry[] = [];
  /** Unsaved buffers, by absolute path. */
  readonly buffers = new Map<string, string>();
  readonly #options: HarnessOptions;
  readonly #terminals = new Terminals(runLocally);
  readonly #handlers: ClientHandlers;
  readonly #arrivals = new Listeners<Acp.SessionNotification>();
  readonly #permissions: string[] = [];
  readonly #elicitations: Acp.CreateElicitationResponse[] = [];
  readonly #faults: string[] = [];
  #seen: Acp.SessionNotification[] = [];
  #link!: Link;

  /** Connects to a command, a URL or a stream, and initializes. */
  static async create(options: AgentTarget & HarnessOptions): Promise<BlackBoxHarness> {
    const harness = new BlackBoxHarness(options);
    const onNoise = (line: string): void =>
      void harness.#faults.push(`stdout holds a line that is no message: ${line}`);
    harness.#link = await Link.open("command" in options ? { ...options, onNoise } : options, {
      timeoutMs: options.timeoutMs ?? DEFAULT_TIMEOUT_MS,
      serve: (app, sdk) => serveWorkspace(app, sdk, harness.#handlers),
      onTraffic: (entry) => harness.traffic.push(entry),
      onUpdate(notification) {
        harness.#seen.push(notification);
        harness.#arrivals.emit(notification);
      },
    });
    try {
      if (options.initialize !== false) await harness.initialize();
      return harness;
    } catch (error) {
      await harness.#link.close();
      throw error;
    }
  }

  private constructor(options: HarnessOptions) {
    this.#options = options;
    this.#handlers = {
      ...(options.files && editorFiles(this.buffers)),
      terminals: options.terminal ? this.#terminals : undefined,
      methods: {
        "session/request_permission": (params) => this.#answerPermission(params as Acp.RequestPermissionRequest),
        "elicitation/create": () => this.#elicitations.shift() ?? { action: "cancel" },
        ...options.methods,
      },
    };
  }

  /** The process id of a command. */
  get pid(): number | undefined {
    return this.#link.process?.pid;
  }

  async initialize(params?: Fields): Promise<Fields> {
    const { protocolVersion = 1, capabilities } = this.#options;
    const info = { name: "kedge-harness", version: "1" };
    const v1 = { clientInfo: info, clientCapabilities: { ...capabilitiesOf(this.#handlers), ...capabilities } };
    const client = protocolVersion === 1 ? v1 : { info, capabilities: capabilities ?? {} };
    this.agent = await this.request("initialize", { protocolVersion, ...client, ...params });
    return this.agent;
  }

  async newSession(cwd: string, params?: Fields): Promise<Fields> {
    const response = await this.request("session/new", { cwd, mcpServers: [], ...params });
    this.sessionId = String(response.sessionId);
    return response;
  }

  /** Opens a stored session with its history: `session/load` in v1, a replaying `session/resume` in v2. */
  loadSession(cwd: string, sessionId = this.sessionId, params?: Fields): Promise<Fields> {
    if (this.#isV2) return this.resumeSession(cwd, sessionId, { replayFrom: { type: "start" }, ...params });
    this.sessionId = sessionId;
    return this.request("session/load", { sessionId, cwd, mcpServers: [], ...params });
  }

  resumeSession(cwd: string, sessionId = this.sessionId, params?: Fields): Promise<Fields> {
    this.sessionId = sessionId;
    return this.request("session/resume", { sessionId, cwd, mcpServers: [], ...params });
  }

  /** Resolves when the turn is over. In v2 the response is joined by the idle update, which has the `stopReason`. */
  async prompt(input: PromptInput, params?: Fields): Promise<Fields> {
    const sessionId = String(params?.sessionId ?? this.sessionId);
    const earlier = new Set(this.updates(undefined, sessionId));
    const response = await this.request("session/prompt", { sessionId, prompt: promptBlocks(input), ...params });
    if (!this.#isV2) return response;
    const ends = (update: SeenUpdate): boolean =>
      update.sessionUpdate === "state_update" && Boolean(update.stopReason) && !earlier.has(update);
    return { ...response, ...(await this.waitForUpdate(ends, sessionId)) };
  }

  cancel(sessionId = this.sessionId): Promise<void> {
    return this.notify("session/cancel", { sessionId });
  }

  setMode(modeId: string): Promise<Fields> {
    if (this.#isV2) return this.setOption("mode", modeId);
    return this.request("session/set_mode", { sessionId: this.sessionId, modeId });
  }

  setModel(model: string): Promise<Fields> {
    return this.setOption("model", model);
  }

  setOption(configId: string, value: string | boolean): Promise<Fields> {
    const type = typeof value === "boolean" ? "boolean" : this.#isV2 ? "id" : undefined;
    return this.request("session/set_config_option", { sessionId: this.sessionId, configId, type, value });
  }

  request(method: string, params: unknown = {}, options?: { signal?: AbortSignal }): Promise<Fields> {
    return this.#link.request(method, params, options);
  }

  notify(method: string, params: unknown = {}): Promise<void> {
    return this.#link.notify(method, params);
  }

  /** Answers for the next permission requests: an option's id or kind, or "cancelled". With none left, reject_once. */
  queuePermission(...choices: string[]): void {
    this.#permissions.push(...choices);
  }

  /** Answers for the next elicitations. With none left, they are cancelled. */
  queueElicitation(...responses: Acp.CreateElicitationResponse[]): void {
    this.#elicitations.push(...responses);
  }

  /** The parameters of each request or notification of one method that the agent sent. */
  received(method: string): unknown[] {
    return this.traffic.flatMap(({ direction, message }) =>
      direction === "received" && "method" in message && message.method === method ? [message.params] : [],
    );
  }

  /** A session's updates since `clearUpdates()`, of one kind or of all. */
  updates(kind?: string, sessionId = this.sessionId): SeenUpdate[] {
    return this.#seen.flatMap((seen) =>
      seen.sessionId === sessionId && (!kind || seen.update.sessionUpdate === kind) ? seen.update : [],
    );
  }

  clearUpdates(): void {
    this.#seen = [];
  }

  /** The first update that is of a kind or passes a test, whether it has arrived already or is still to come. */
  async waitForUpdate(
    wanted: string | ((update: SeenUpdate) => boolean),
    sessionId = this.sessionId,
  ): Promise<SeenUpdate> {
    const fits = typeof wanted === "string" ? (update: SeenUpdate) => update.sessionUpdate === wanted : wanted;
    const arrived = this.updates(undefined, sessionId).find(fits);
    if (arrived) return arrived;
    const { timeoutMs, signal } = this.#link;
    let [unlisten, timer] = [(): void => {}, undefined as NodeJS.Timeout | undefined];
    const coming = new Promise<SeenUpdate>((resolve, reject) => {
      unlisten = this.#arrivals.add(
        (seen) => seen.sessionId === sessionId && fits(seen.update) && resolve(seen.update),
      );
      timer = setTimeout(() => reject(this.#link.silence(`send the update ${wanted}`, timeoutMs)), timeoutMs);
    });
    return abortable(coming, signal).finally(() => {
      unlisten();
      clearTimeout(timer);
    });
  }

  agentMessages(sessionId?: string): string[] {
    return messageTexts(this.updates(undefined, sessionId), "agent_message");
  }

  userMessages(sessionId?: string): string[] {
    return messageTexts(this.updates(undefined, sessionId), "user_message");
  }

  thoughts(sessionId?: string): string[] {
    return messageTexts(this.updates(undefined, sessionId), "agent_thought");
  }

  toolUpdates(sessionId?: string): SeenUpdate[] {
    return this.updates(undefined, sessionId).filter((update) => update.sessionUpdate.startsWith("tool_call"));
  }

  /** Each tool call in its latest state. */
  toolCalls(sessionId?: string): Fields[] {
    return toolCallStates(this.updates(undefined, sessionId));
  }

  /** Where the agent's messages so far break the schemas of the negotiated version. */
  problems(): string[] {
    return [...this.#faults, ...protocolProblems(this.traffic)];
  }

  /** Hangs up and ends a command. Rejects if there are `problems()`. */
  async close(): Promise<void> {
    await Promise.all([this.#link.close(), this.#terminals.dispose()]);
    const problems = this.#options.validate === false ? [] : this.problems();
    if (problems.length > 0) throw new Error(`The agent broke the protocol:\n${[...new Set(problems)].join("\n")}`);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  get #isV2(): boolean {
    return this.agent.protocolVersion === 2;
  }

  #answerPermission({ options }: Acp.RequestPermissionRequest): Acp.RequestPermissionResponse {
    const queued = this.#permissions.shift();
    const choice = queued ?? "reject_once";
    const option = options.find(({ optionId }) => optionId === choice) ?? options.find(({ kind }) => kind === choice);
    if (option) return { outcome: { outcome: "selected", optionId: option.optionId } };
    if (queued && queued !== "cancelled") this.#faults.push(`a permission request had no option "${queued}"`);
    return { outcome: { outcome: "cancelled" } };
  }
}

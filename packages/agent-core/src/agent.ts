import type { AgentEvent } from "./events.js";
import { Listeners } from "./listeners.js";
import { assertAwaitsReply, awaitsReply, runLoop } from "./loop.js";
import type { AgentLoopConfig, LoopHooks } from "./loop-config.js";
import { MessageQueue, type QueueMode } from "./message-queue.js";
import {
  type AgentMessage,
  type Attachment,
  type ImageContent,
  type Model,
  type ThinkingLevel,
  userMessage,
} from "./messages.js";
import { ModelError } from "./model/failure.js";
import type { StreamFn, StreamOptions } from "./model/stream.js";
import { streamModel } from "./model/stream-model.js";
import type { AnyTool } from "./tools/tool.js";
import { errorMessage } from "./waiting.js";

export interface AgentState {
  systemPrompt: string;
  model: Model | undefined;
  thinkingLevel: ThinkingLevel;
  tools: readonly AnyTool[];
  messages: AgentMessage[];
  isStreaming: boolean;
  /** The reply that is arriving. */
  streamMessage: AgentMessage | null;
  pendingToolCalls: Set<string>;
  /** Why the last run failed. */
  error?: string;
}

export interface AgentOptions extends LoopHooks, Omit<StreamOptions, "signal" | "reasoning"> {
  initialState?: Partial<AgentState>;
  /** The mode of both queues, unless one has its own. */
  queueMode?: QueueMode;
  steeringMode?: QueueMode;
  followUpMode?: QueueMode;
  streamFn?: StreamFn;
}

/** The loop with state around it: a conversation, two queues and listeners. It runs one prompt at a time. */
export class Agent {
  readonly state: AgentState;
  readonly steering: MessageQueue;
  readonly followUps: MessageQueue;
  readonly #options: AgentOptions;
  readonly #listeners = new Listeners<AgentEvent>();
  #run: { stop: AbortController; idle: Promise<void> } | undefined;
  /** The loop asks for it at every step. */
  #lastConfig: AgentLoopConfig | undefined;

  constructor({ initialState, ...options }: AgentOptions = {}) {
    this.#options = options;
    this.steering = new MessageQueue(options.steeringMode ?? options.queueMode);
    this.followUps = new MessageQueue(options.followUpMode ?? options.queueMode);
    this.state = {
      systemPrompt: initialState?.systemPrompt ?? "",
      model: initialState?.model,
      thinkingLevel: initialState?.thinkingLevel ?? "off",
      tools: initialState?.tools ?? [],
      messages: [...(initialState?.messages ?? [])],
      isStreaming: false,
      streamMessage: null,
      pendingToolCalls: new Set(),
    };
  }

  /** A listener that throws is ignored. Returns the function that unsubscribes. */
  subscribe(listener: (event: AgentEvent) => unknown): () => void {
    return this.#listeners.add(listener);
  }

  /** Resolves when the run ends or is aborted, and rejects with a `ModelError` if its last reply failed. */
  prompt(input: string | AgentMessage | AgentMessage[], attached: (Attachment | ImageContent)[] = []): Promise<void> {
    if (typeof input !== "string") return this.#start([input].flat());
    const attachments = attached.filter((item) => "content" in item);
    const message = userMessage([{ type: "text", text: input }, ...attached.filter((item) => "data" in item)]);
    return this.#start([attachments.length > 0 ? { ...message, attachments } : message]);
  }

  /** Runs on from a conversation that is waiting for the model, or else from the queued messages. */
  async continue(): Promise<void> {
    this.#assertReady();
    if (this.steering.messages.length > 0 || awaitsReply(this.state.messages)) return this.#start([]);
    if (this.followUps.messages.length === 0) assertAwaitsReply(this.state.messages);
    return this.#start(this.followUps.take());
  }

  abort(): void {
    this.#run?.stop.abort();
  }

  async waitForIdle(): Promise<void> {
    await this.#run?.idle;
  }

  /** Delivered after the running call; the reply's remaining calls are skipped. */
  steer(message: AgentMessage): void {
    this.steering.add(message);
  }

  /** Delivered when the model has nothing more to do. */
  followUp(message: AgentMessage): void {
    this.followUps.add(message);
  }

  /** The same as `steer`. */
  queueMessage(message: AgentMessage): void {
    this.steer(message);
  }

  clearMessageQueue(): void {
    this.steering.clear();
    this.followUps.clear();
  }

  setQueueMode(mode: QueueMode): void {
    this.steering.mode = mode;
    this.followUps.mode = mode;
  }

  setSystemPrompt(systemPrompt: string): void {
    this.state.systemPrompt = systemPrompt;
  }

  setModel(model: Model): void {
    this.state.model = model;
  }

  setThinkingLevel(level: ThinkingLevel): void {
    this.state.thinkingLevel = level;
  }

  setTools(tools: readonly AnyTool[]): void {
    this.state.tools = tools;
  }

  replaceMessages(messages: readonly AgentMessage[]): void {
    this.state.messages = [...messages];
  }

  appendMessage(message: AgentMessage): void {
    this.state.messages.push(message);
  }

  clearMessages(): void {
    this.state.messages = [];
  }

  /** Forgets the conversation, the queues and the last error. */
  reset(): void {
    if (this.#run) throw new Error("The agent is running. Call abort() and await waitForIdle() first.");
    this.clearMessages();
    this.clearMessageQueue();
    this.state.error = undefined;
  }

  #assertReady(): void {
    if (this.#run) throw new Error("The agent is already running. Use steer() or followUp(), or await waitForIdle().");
    this.#model();
  }

  #model(): Model {
    if (!this.state.model) throw new Error("The agent has no model. Call setModel() first.");
    return this.state.model;
  }

  async #start(prompts: AgentMessage[]): Promise<void> {
    this.#assertReady();
    const stop = new AbortController();
    let becomeIdle = (): void => {};
    const idle = new Promise<void>((resolve) => {
      becomeIdle = resolve;
    });
    this.#run = { stop, idle };
    Object.assign(this.state, { isStreaming: true, error: undefined });
    try {
      const added = await runLoop(prompts, {
        context: this.state,
        config: () => this.#config(),
        streamFn: this.#options.streamFn ?? streamModel,
        signal: stop.signal,
        emit: (event) => this.#emit(event),
      });
      const reply = added.findLast((message) => message.role === "assistant");
      if (reply?.stopReason === "error" && !stop.signal.aborted) throw new ModelError(reply);
    } catch (error) {
      this.state.error = errorMessage(error);
      throw error;
    } finally {
      this.#run = undefined;
      Object.assign(this.state, { isStreaming: false, streamMessage: null });
      this.state.pendingToolCalls.clear();
      becomeIdle();
    }
  }

  #config(): AgentLoopConfig {
    const [model, { thinkingLevel }] = [this.#model(), this.state];
    const reasoning = thinkingLevel === "off" ? undefined : thinkingLevel;
    if (this.#lastConfig?.model === model && this.#lastConfig.reasoning === reasoning) return this.#lastConfig;
    const getSteeringMessages = (): AgentMessage[] => this.steering.take();
    const getFollowUpMessages = (): AgentMessage[] => this.followUps.take();
    this.#lastConfig = { ...this.#options, model, reasoning, getSteeringMessages, getFollowUpMessages };
    return this.#lastConfig;
  }

  #emit(event: AgentEvent): void {
    const { state } = this;
    if (event.type === "message_start" && event.message.role === "assistant") state.streamMessage = event.message;
    else if (event.type === "message_update") state.streamMessage = event.message;
    else if (event.type === "message_end") state.streamMessage = null;
    else if (event.type === "tool_execution_start") state.pendingToolCalls.add(event.toolCallId);
    else if (event.type === "tool_execution_end") state.pendingToolCalls.delete(event.toolCallId);
    this.#listeners.emit(event);
  }
}

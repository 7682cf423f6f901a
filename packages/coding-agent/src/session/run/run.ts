import { type AgentMessage, type Model, ModelError } from "@kedge/agent-core";
import { textOf, toolCallsOf } from "@kedge/agent-core/messages";
import { modelName } from "@kedge/agent-core/model/catalog";
import { abortable, errorMessage, MAX_TIMER_MS, onAbort } from "@kedge/agent-core/waiting";
import { KedgeError } from "../../errors.js";
import type { OutputSchema, RunLimits } from "../options.js";
import type { Limit, RunEnd, RunFailure, RunOutcome } from "../outcome.js";
import type { SessionParts } from "../parts.js";
import { Recovery } from "./recovery.js";
import { RepeatGuard } from "./repeat-guard.js";
import { StructuredOutput } from "./structured-output.js";
import { Tally } from "./tally.js";

const NO_ANSWER: RunFailure = {
  kind: "provider",
  explanation: "The model's reply was empty.",
  cure: "Try again, reword the request, or use another model.",
};

export interface RunOptions extends RunLimits {
  outputSchema?: OutputSchema;
}

type Parts = Pick<
  SessionParts,
  | "agent"
  | "compactor"
  | "conversation"
  | "events"
  | "extensions"
  | "mcp"
  | "models"
  | "policy"
  | "rewinder"
  | "runner"
  | "settings"
  | "systemPrompt"
  | "tools"
  | "top"
>;

/** One prompt and all that follows from it, down to its one outcome. */
export class Run {
  readonly tally = new Tally();
  readonly recovery: Recovery;
  readonly limits: RunLimits;
  /** Whether the model is done, and only saving is left. */
  isClosing = false;
  readonly #parts: Parts;
  readonly #stop = new AbortController();
  readonly #repeats = new RepeatGuard();
  readonly #output: StructuredOutput | undefined;
  #limit: Limit | undefined;
  /** Fires without ours when someone aborts the agent directly. */
  #agentSignal: AbortSignal | undefined;

  constructor(parts: Parts, options: RunOptions) {
    this.#parts = parts;
    this.limits = options;
    this.recovery = new Recovery(parts);
    this.#output = options.outputSchema && new StructuredOutput(options.outputSchema);
  }

  get signal(): AbortSignal {
    return this.#stop.signal;
  }

  /** Never rejects: a failure is an outcome. */
  async perform(prompt: AgentMessage, signals: (AbortSignal | undefined)[]): Promise<RunOutcome> {
    const { agent, runner, systemPrompt, tools } = this.#parts;
    const unlisten = signals.map((signal) => onAbort(signal, () => this.#stop.abort()));
    const { timeoutMs } = this.limits;
    const timer = timeoutMs ? setTimeout(() => this.#timeOut(), Math.min(timeoutMs, MAX_TIMER_MS)) : undefined;
    onAbort(this.signal, () => agent.abort());
    tools.require(this.#output?.tool);

    let end = await this.#close(this.#begin(prompt));
    // What was queued while the session was being saved still belongs to this run.
    while (end.status === "completed" && runner.queue.length > 0 && !this.signal.aborted) {
      end = await this.#close(this.#converse(runner.queue.take()));
    }

    clearTimeout(timer);
    tools.require(undefined);
    systemPrompt.endRun();
    for (const stopListening of unlisten) stopListening();
    const delivered = end.status === "completed" ? this.#output?.delivered : undefined;
    return { ...this.tally.outcome(end), ...delivered };
  }

  /** The one place where limits are checked: before every request. */
  async beforeTurn(signal: AbortSignal): Promise<boolean> {
    const { extensions, systemPrompt, top } = this.#parts;
    const reached = (): Limit | undefined =>
      this.tally.reached(this.limits) ?? (this.#repeats.isStuck ? "repetition" : undefined);
    if (this.#output?.isExhausted) return false;
    this.#agentSignal = signal;
    await extensions.settled(signal);
    await abortable(top.runner.pace?.(signal), signal).catch(() => {});
    if (!reached() && !signal.aborted) await this.recovery.compactIfDue(signal);
    this.#limit ??= reached();
    systemPrompt.current();
    return !this.#limit && !this.signal.aborted;
  }

  /** Sees every message of the run just before it is stored. */
  observe(message: AgentMessage): void {
    this.tally.count(message);
    this.#output?.observe(message);
    if (message.role === "assistant" && message.stopReason !== "error") this.recovery.settle(message);
    if (message.role !== "toolResult" || !this.tally.lastReply) return;
    const call = toolCallsOf(this.tally.lastReply).find(({ id }) => id === message.toolCallId);
    if (call && !this.signal.aborted) this.#repeats.observe(call, message, this.tally.turns);
  }

  /** Waits for the model's work, saves it, and says how it ended. */
  async #close(work: Promise<void>): Promise<RunEnd> {
    this.isClosing = false;
    const end = await work.then(
      () => this.#end(),
      (error: unknown) => (this.signal.aborted && error === this.signal.reason ? this.#end() : this.#failed(error)),
    );
    this.isClosing = true;
    this.recovery.settle(this.tally.lastReply);
    try {
      await this.#closeCheckpoint();
      await this.#parts.conversation.log.sync();
      return end;
    } catch (error) {
      return this.#failed(error);
    }
  }

  async #begin(prompt: AgentMessage): Promise<void> {
    const { forNextPrompt } = this.#parts.runner;
    const held = forNextPrompt.length;
    const added = await this.#prepare(prompt).catch((error: unknown) => {
      if (!this.signal.aborted) throw error;
      return [];
    });
    // Taken only now, so that they wait on if this prompt is refused for want of a key.
    await this.#converse([prompt, ...forNextPrompt.splice(0, held), ...added]);
  }

  async #converse(messages: AgentMessage[]): Promise<void> {
    const { agent, extensions, runner } = this.#parts;
    let next = messages;
    do {
      const turns = agent.prompt(next);
      // Cancelled before it began, the loop still stores the user's words.
      if (this.signal.aborted) agent.abort();
      await turns;
      await extensions.settled(this.signal);
      next = this.#hasEnded() ? [] : runner.queue.take();
      const reminder = next.length === 0 && !this.#hasEnded() ? this.#output?.reminder() : undefined;
      if (reminder) next.push(reminder);
    } while (next.length > 0);
  }

  /** Returns the messages that extensions add to the prompt. */
  async #prepare(prompt: AgentMessage): Promise<AgentMessage[]> {
    const { extensions, mcp, models, policy, rewinder, systemPrompt } = this.#parts;
    await rewinder.closing;
    this.#warnIfUnpriced(await abortable(models.require(this.signal), this.signal));
    models.record();
    policy.record();
    await abortable(mcp.ready(), this.signal);

    const standing = systemPrompt.current();
    const start = await extensions.beforeAgentStart(
      prompt.role === "user" ? prompt.content : "",
      standing,
      this.signal,
    );
    if (start.systemPrompt !== standing) systemPrompt.replaceForRun(start.systemPrompt);
    return start.messages;
  }

  #warnIfUnpriced(model: Model): void {
    if (this.limits.maxCost === undefined || model.cost.input > 0 || model.cost.output > 0) return;
    const cure = "Give it a cost in models.json, or limit turns or time instead.";
    this.#parts.events.notify(
      "warning",
      `${modelName(model)} has no prices, so the cost limit can't be enforced. ${cure}`,
    );
  }

  /** A cancel is answered at once; whatever the session does next waits for the checkpoint instead. */
  async #closeCheckpoint(): Promise<void> {
    const changed = await abortable(this.#parts.rewinder.afterRun(this.signal.aborted), this.signal).catch(() => []);
    for (const path of changed) this.tally.changedFiles.add(path);
  }

  #timeOut(): void {
    if (!this.signal.aborted) this.#limit = "time";
    this.#stop.abort();
  }

  #hasEnded(): boolean {
    return this.signal.aborted || this.#limit !== undefined || this.#agentSignal?.aborted === true;
  }

  #end(): RunEnd {
    const { lastReply } = this.tally;
    if (this.#limit) return { status: "limit", limit: this.#limit };
    if (this.#hasEnded() || lastReply?.stopReason === "aborted") return { status: "cancelled" };
    if (this.#output)
      return this.#output.delivered ? { status: "completed" } : { status: "failed", error: this.#output.failure };
    if (lastReply?.stopReason === "length") return { status: "limit", limit: "output" };
    // Models often fall silent after their last call. One that neither said nor did anything has not answered.
    const isBlank =
      this.tally.turns === 1 && lastReply && toolCallsOf(lastReply).length === 0 && !textOf(lastReply.content).trim();
    return isBlank ? { status: "failed", error: NO_ANSWER } : { status: "completed" };
  }

  #failed(error: unknown): RunEnd {
    // A failed reply is not the reason when a limit or a cancel kept it from being retried.
    if (error instanceof ModelError && this.#hasEnded()) return this.#end();
    return {
      status: "failed",
      error: error instanceof ModelError ? this.recovery.explain(error.reply) : describeError(error),
    };
  }
}

export function describeError(error: unknown): RunFailure {
  if (error instanceof KedgeError) return { kind: error.kind, explanation: error.explanation, cure: error.cure };
  return {
    kind: "internal",
    explanation: errorMessage(error),
    cure: "If no extension or tool of yours caused it, this is a bug in Kedge.",
  };
}

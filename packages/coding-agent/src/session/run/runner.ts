import type { AgentMessage, Usage } from "@kedge/agent-core";
import type { DescribedCall, Verdict } from "@kedge/agent-core/tools/pipeline";
import { addUsage } from "@kedge/agent-core/usage";
import { checkLimits } from "../check-options.js";
import type { CreateAgentSessionOptions } from "../options.js";
import { RunError, type RunOutcome } from "../outcome.js";
import type { SessionParts } from "../parts.js";
import { Queue } from "./queue.js";
import { Run, type RunOptions } from "./run.js";

/** Starts a session's runs, one at a time, and holds what waits for the next one. */
export class Runner {
  readonly queue: Queue;
  /** Overrides the setting for this session. */
  autoRetry: boolean | undefined;
  pace: CreateAgentSessionOptions["pace"];
  /** Sent along with the next prompt. */
  readonly forNextPrompt: AgentMessage[] = [];
  readonly #parts: SessionParts;
  #current: Run | undefined;
  /** Messages that arrived during a run. Stored at once, they could part a call from its result. */
  readonly #deferred: AgentMessage[] = [];

  constructor(parts: SessionParts) {
    this.#parts = parts;
    this.queue = new Queue(parts);
  }

  get current(): Run | undefined {
    return this.#current;
  }

  /** Whether a run is past its last turn, and about to settle. */
  get isSettling(): boolean {
    return this.#parts.activity.kind === "running a prompt" && (this.#current?.isClosing ?? true);
  }

  get retriesAutomatically(): boolean {
    return this.autoRetry ?? this.#parts.settings.get().retry?.enabled ?? true;
  }

  /** `promptSignal` joins the prompt's own with the session's as it was then, so an abort since counts. */
  async start(prompt: AgentMessage, overrides: RunOptions, promptSignal: AbortSignal): Promise<RunOutcome> {
    const { activity, conversation, events, extensions, options } = this.#parts;
    checkLimits(overrides);
    const { maxTurns = options.maxTurns, maxCost = options.maxCost, timeoutMs = options.timeoutMs } = overrides;
    const outputSchema = overrides.outputSchema ?? options.outputSchema;

    const outcome = await activity.run("running a prompt", async (signal) => {
      this.#current = new Run(this.#parts, { maxTurns, maxCost, timeoutMs, outputSchema });
      try {
        return await this.#current.perform(prompt, [signal, promptSignal]);
      } finally {
        this.#current = undefined;
        // A store that fails here has failed the run already, and the next flush tries again.
        await Promise.allSettled(this.#deferred.splice(0).map((message) => conversation.add(message)));
      }
    });
    events.emit({ type: "agent_settled", outcome });
    await extensions.settled(promptSignal);
    if (outcome.status === "failed") throw new RunError(outcome);
    return outcome;
  }

  /** Adds a message to the conversation without asking the model for a reply. */
  async addMessage(message: AgentMessage): Promise<void> {
    if (this.#current) this.#deferred.push(message);
    else if (!this.#parts.activity.disposed) await this.#parts.conversation.add(message);
  }

  /** Counts spending that has no reply in this log against the session and the run's limits. */
  charge(usage: Usage): void {
    if (usage.totalTokens === 0 && usage.cost.total === 0) return;
    this.#parts.conversation.note("kedge.usage", { usage });
    if (this.#current) addUsage(this.#current.tally.usage, usage);
  }

  /** The pipeline's authorise step: the gate, then a checkpoint if the call may change something. */
  async authorize(call: DescribedCall, signal: AbortSignal): Promise<Verdict> {
    const { context, policy, rewinder } = this.#parts;
    const decision = await policy.decide(call, context, signal);
    signal.throwIfAborted();
    if (decision.allowed) await rewinder.beforeCall(call.description, signal);
    else {
      const { toolCallId, toolName, description } = call;
      const { reason, by } = decision;
      this.#current?.tally.refusedCalls.push({ toolCallId, toolName, title: description.title, reason, by });
    }
    return decision;
  }
}

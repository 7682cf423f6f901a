import { abortable, errorMessage, onAbort } from "@kedge/agent-core/waiting";
import { contextTokens, needsCompaction } from "../compaction/context-size.js";
import type { CompactionResult } from "../compaction/index.js";
import type { Summarizer } from "../compaction/summarize.js";
import { KedgeError } from "../errors.js";
import type { CompactionReason } from "./events.js";
import type { SessionParts } from "./parts.js";
import { Retries } from "./run/retries.js";

type Parts = Pick<
  SessionParts,
  | "agent"
  | "conversation"
  | "events"
  | "extensions"
  | "models"
  | "provider"
  | "registry"
  | "runner"
  | "settings"
  | "systemPrompt"
>;

/** Compaction as a session does it: with its model, its extensions and its events. */
export class Compactor {
  /** Overrides the setting for this session. */
  automatic: boolean | undefined;
  readonly #parts: Parts;
  #stop: AbortController | undefined;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  get isAutomatic(): boolean {
    return this.automatic ?? this.#parts.settings.get().compaction?.enabled ?? true;
  }

  get isRunning(): boolean {
    return this.#stop !== undefined;
  }

  get tokens(): number {
    const { agent, systemPrompt } = this.#parts;
    return contextTokens(agent.state.messages, { systemPrompt: systemPrompt.current(), tools: agent.state.tools });
  }

  get isDue(): boolean {
    const { models, settings } = this.#parts;
    const limits = { ...settings.get().compaction, enabled: true };
    return this.isAutomatic && models.current !== undefined && needsCompaction(this.tokens, models.current, limits);
  }

  abort(): void {
    this.#stop?.abort();
  }

  /** Resolves with nothing if there is nothing to compact, or an extension said not to. */
  async compact(
    reason: CompactionReason,
    outer: AbortSignal,
    instructions?: string,
  ): Promise<CompactionResult | undefined> {
    const { conversation, events, extensions, models, settings } = this.#parts;
    const stop = new AbortController();
    const { signal } = stop;
    const unlisten = onAbort(outer, () => stop.abort());
    const end = { type: "auto_compaction_end", reason, result: undefined, aborted: false, willRetry: false } as const;
    this.#stop = stop;
    events.emit({ type: "auto_compaction_start", reason });
    try {
      const { compact } = await import("../compaction/compact.js");
      const { log } = conversation;
      const result = await compact({
        ...(await this.summarizer(signal)),
        log,
        model: await models.require(signal),
        settings: settings.get().compaction,
        instructions,
        signal,
        override: (preparation) =>
          extensions.consult(
            {
              type: "session_before_compact",
              preparation,
              branchEntries: log.getPath(),
              customInstructions: instructions,
              signal,
            },
            signal,
          ),
      });
      if (result) {
        const compactionEntry = log.getLeafEntry();
        conversation.follow();
        await log.sync();
        if (compactionEntry?.type === "compaction") extensions.announce({ type: "session_compact", compactionEntry });
      }
      events.emit({ ...end, result, willRetry: reason === "overflow" && result !== undefined });
      return result;
    } catch (error) {
      events.emit(signal.aborted ? { ...end, aborted: true } : { ...end, errorMessage: errorMessage(error) });
      throw signal.aborted
        ? new KedgeError("state", "The compaction was cancelled.", "The history is as it was.")
        : error;
    } finally {
      this.#stop = undefined;
      unlisten();
    }
  }

  /** Requests for summaries: retried like any other, and counted in the session's cost. */
  async summarizer(signal: AbortSignal): Promise<Summarizer> {
    const { models, provider, registry, runner, settings } = this.#parts;
    const name = settings.get().compaction?.model;
    const summaryModel = name ? registry.resolve(name).model : await models.require(signal);
    if (name) {
      await provider.credentials(summaryModel, signal).catch((error: unknown) => {
        if (!(error instanceof KedgeError)) throw error;
        throw new KedgeError(
          error.kind,
          `compaction.model in the settings is ${name}. ${error.explanation}`,
          error.cure,
        );
      });
    }
    const complete: Summarizer["complete"] = async (context, { maxTokens }) => {
      const retries = new Retries(this.#parts);
      for (;;) {
        const stream = await abortable(provider.stream(summaryModel, context, { maxTokens, signal }), signal);
        const reply = await abortable(stream.result(), signal);
        runner.charge(reply.usage);
        if (reply.stopReason === "error" && (await retries.wait(reply, signal))) continue;
        retries.end(reply);
        return reply;
      }
    };
    return { summaryModel, complete };
  }
}

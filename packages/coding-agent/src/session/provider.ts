import type { Model, ModelContext, ModelStream, StreamFn, StreamOptions } from "@kedge/agent-core";
import { preloadProvider } from "@kedge/agent-core/model/providers";
import { streamModel } from "@kedge/agent-core/model/stream-model";
import type { RequestAuth } from "../config/index.js";
import { absolutePath } from "../paths.js";
import type { SessionParts } from "./parts.js";

type Parts = Pick<SessionParts, "conversation" | "cwd" | "events" | "extensions" | "options" | "registry" | "settings">;

/** Sends a session's requests: to the model's provider with its key, or to the host's `streamFn` or a recording. */
export class Provider {
  /** The model that a replayed recording was made with. */
  replayedModel: Model | undefined;
  readonly #parts: Parts;
  #send: StreamFn;

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#send =
      parts.options.streamFn ?? ((model, ...rest) => (parts.registry.streamFor(model) ?? streamModel)(model, ...rest));
  }

  async start(): Promise<void> {
    const { options } = this.#parts;
    if (options.record) {
      const { recordTo } = await import("../recording/record.js");
      this.#send = recordTo(absolutePath(options.record), this.#send, this.#parts);
    }
    if (options.replay) {
      const { replayFrom } = await import("../recording/replay.js");
      const replay = replayFrom(absolutePath(options.replay), this.#parts);
      this.#send = replay.streamFn;
      this.replayedModel = replay.model;
    }
  }

  preload(model: Model): void {
    if (this.#needsKey) preloadProvider(model.api);
  }

  async credentials(model: Model, signal?: AbortSignal): Promise<RequestAuth> {
    const { options, registry } = this.#parts;
    if (options.replay || (!this.#needsKey && !registry.hasAuth(model))) return {};
    return registry.getRequestAuth(model, signal);
  }

  async stream(model: Model, context: ModelContext, request: StreamOptions = {}): Promise<ModelStream> {
    const { conversation, extensions, options, settings } = this.#parts;
    const { apiKey, headers, baseUrl } = await this.credentials(model, request.signal);
    const { retry, thinkingBudgets, transport, cacheRetention } = settings.get();
    return this.#send(baseUrl ? { ...model, baseUrl } : model, context, {
      signal: request.signal,
      reasoning: request.reasoning,
      maxTokens: request.maxTokens,
      apiKey,
      headers,
      thinkingBudgets,
      transport,
      cacheRetention,
      fetch: options.fetch,
      timeoutMs: retry?.provider?.timeoutMs,
      sessionId: conversation.log.getSessionId(),
      onPayload: (payload) => extensions.rewritePayload(payload),
      onResponse: (response) => extensions.announce({ type: "after_provider_response", ...response }),
    });
  }

  get #needsKey(): boolean {
    return !this.#parts.options.streamFn && !this.#parts.options.replay;
  }
}

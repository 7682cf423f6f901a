import type { Model, ThinkingLevel } from "@kedge/agent-core";
import { clampThinkingLevel, modelName, THINKING_LEVELS, thinkingLevelsOf } from "@kedge/agent-core/model/catalog";
import { noCredentialsError } from "../config/no-credentials.js";
import { CUSTOM_PROVIDER } from "../config/provider-keys.js";
import { KedgeError } from "../errors.js";
import { checkChoice } from "./check-options.js";
import type { ScopedModel } from "./options.js";
import type { SessionParts } from "./parts.js";

export interface ModelCycleResult {
  model: Model;
  thinkingLevel: ThinkingLevel;
  isScoped: boolean;
}

type Parts = Pick<
  SessionParts,
  "agent" | "conversation" | "events" | "extensions" | "options" | "provider" | "registry" | "settings"
>;

/** Which model answers, and how hard it thinks. */
export class ModelControl {
  readonly #parts: Parts;
  /** Kept apart from the clamped level, so that passing through a model that can't think doesn't lose it. */
  #wantedLevel: ThinkingLevel = "medium";
  /** Whether the model merely stands in for the session's own, with nobody having chosen it. */
  #standsIn = false;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  get current(): Model | undefined {
    return this.#parts.agent.state.model;
  }

  /** Picks the first model. Returns a warning if the one the session last used is not available. */
  start(): string | undefined {
    const { options, conversation, registry, settings } = this.#parts;
    const given: Partial<ScopedModel> =
      typeof options.model === "string" ? registry.resolve(options.model) : { model: options.model };
    const saved = given.model ? undefined : this.#saved();
    const scoped = given.model || saved ? undefined : options.scopedModels?.[0];
    const model = given.model ?? saved ?? scoped?.model ?? this.#default();
    this.#wantedLevel =
      options.thinkingLevel ??
      given.thinkingLevel ??
      scoped?.thinkingLevel ??
      conversation.state.thinkingLevel ??
      settings.get().defaultThinkingLevel ??
      "medium";
    if (model) this.#use(model);
    this.#standsIn = !given.model && !saved && !scoped && !options.replay;

    const last = conversation.state.model;
    if (this.#lostServerModel)
      return `This session last used ${this.#lostServerModel} at a --base-url, and waits for a model.`;
    if (!last || given.model || saved || !model || modelName(last) === modelName(model)) return undefined;
    return `This session last used ${modelName(last)}, which is not available; it goes on with ${modelName(model)}.`;
  }

  /** Takes up the model and level at the log's leaf, after a move to another session. */
  restore(): void {
    this.#wantedLevel = this.#parts.conversation.state.thinkingLevel ?? this.#wantedLevel;
    const saved = this.#saved();
    const model = saved ?? this.current;
    this.#standsIn = !saved && !this.#parts.options.model;
    if (model) this.#use(model);
  }

  /** The model to send to. Throws if there is none, or no key for it. */
  async require(signal?: AbortSignal): Promise<Model> {
    const model = this.current;
    const lost = this.#lostServerModel;
    if (lost) {
      const cure = `Give --base-url and --model ${lost} again, or name another model with --model or /model.`;
      throw new KedgeError(
        "config",
        "This session was held with a server of your own, so it is not sent elsewhere unasked.",
        cure,
      );
    }
    if (!model) throw noCredentialsError();
    await this.#parts.provider.credentials(model, signal);
    return model;
  }

  /** Writes the model and level to the log, if it says otherwise. */
  record(): void {
    const { agent, conversation } = this.#parts;
    const { model, thinkingLevel } = agent.state;
    const { log, state } = conversation;
    if (model && !this.#lostServerModel && (!state.model || modelName(state.model) !== modelName(model))) {
      log.appendModelChange(model.provider, model.id);
    }
    if (model?.reasoning && state.thinkingLevel !== thinkingLevel) log.appendThinkingLevelChange(thinkingLevel);
  }

  async set(choice: Model | string, source: "set" | "cycle" | "fallback" = "set"): Promise<void> {
    const { events, registry, provider, extensions } = this.#parts;
    const known = registry.notices.length;
    const { model, thinkingLevel }: ScopedModel =
      typeof choice === "string" ? this.#resolve(choice) : { model: choice };
    events.report(registry.notices.slice(known));
    if (!registry.hasAuth(model)) await provider.credentials(model);
    const previousModel = this.current;
    this.#standsIn = false;
    this.#wantedLevel = thinkingLevel ?? this.#wantedLevel;
    this.#use(model);
    this.record();
    extensions.announce({ type: "model_select", model, previousModel, source });
  }

  setThinkingLevel(level: ThinkingLevel): void {
    checkChoice("The thinking level", level, THINKING_LEVELS);
    this.#wantedLevel = level;
    this.#applyLevel();
    this.record();
  }

  async cycle(direction: "forward" | "backward"): Promise<ModelCycleResult | undefined> {
    const scoped = this.#scoped();
    const choices = this.choices();
    if (choices.length < 2) return undefined;
    const at = choices.findIndex(({ model }) => this.current && modelName(model) === modelName(this.current));
    const next = choices.at((direction === "forward" ? at + 1 : Math.max(at, 0) - 1) % choices.length) as ScopedModel;
    this.#wantedLevel = next.thinkingLevel ?? this.#wantedLevel;
    await this.set(next.model, "cycle");
    return { model: next.model, thinkingLevel: this.#parts.agent.state.thinkingLevel, isScoped: scoped.length > 0 };
  }

  cycleThinkingLevel(): ThinkingLevel | undefined {
    const levels = thinkingLevelsOf(this.current);
    const next = levels[(levels.indexOf(this.#parts.agent.state.thinkingLevel) + 1) % levels.length];
    if (!next || levels.length < 2) return undefined;
    this.setThinkingLevel(next);
    return next;
  }

  /** The models to choose from: the scoped ones if there are any, else all that have a key. */
  choices(): ScopedModel[] {
    const scoped = this.#scoped();
    return scoped.length > 0 ? scoped : this.#parts.registry.getAvailable().map((model) => ({ model }));
  }

  /** The id of the session's `--base-url` model, while another would get its history without anyone having said so. */
  get #lostServerModel(): string | undefined {
    const last = this.#standsIn ? this.#parts.conversation.state.model : undefined;
    return last?.provider === CUSTOM_PROVIDER && this.current?.provider !== CUSTOM_PROVIDER ? last.id : undefined;
  }

  #scoped(): ScopedModel[] {
    const { options, registry, settings } = this.#parts;
    const patterns = settings.get().enabledModels;
    return options.scopedModels ?? (patterns?.length ? registry.match(patterns) : []);
  }

  /** Models that the host handed over are known by name too, although the registry has never seen them. */
  #resolve(name: string): ScopedModel {
    const { options, registry } = this.#parts;
    const given = [options.model, ...(options.scopedModels ?? []).map(({ model }) => model)];
    const model = given.find((candidate) => typeof candidate === "object" && modelName(candidate) === name);
    return typeof model === "object" ? { model } : registry.resolve(name);
  }

  #saved(): Model | undefined {
    const { conversation, registry } = this.#parts;
    if (!conversation.state.model) return undefined;
    try {
      const { model } = this.#resolve(modelName(conversation.state.model));
      return registry.hasAuth(model) ? model : undefined;
    } catch {
      return undefined;
    }
  }

  #default(): Model | undefined {
    const { provider, registry, settings } = this.#parts;
    return provider.replayedModel ?? registry.defaultModel(settings.get());
  }

  #use(model: Model): void {
    const { agent, events, provider } = this.#parts;
    const changed = !this.current || modelName(this.current) !== modelName(model);
    agent.setModel(model);
    provider.preload(model);
    this.#applyLevel();
    if (changed) events.emit({ type: "model_changed", model });
  }

  #applyLevel(): void {
    const { agent, events } = this.#parts;
    const level = clampThinkingLevel(this.current, this.#wantedLevel);
    if (level === agent.state.thinkingLevel) return;
    agent.setThinkingLevel(level);
    events.emit({ type: "thinking_level_changed", level });
  }
}

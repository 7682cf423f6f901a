import { join } from "node:path";
import type { Model, StreamFn } from "@kedge/agent-core";
import { getProviders, modelName } from "@kedge/agent-core/model/catalog";
import { KedgeError, type Notice } from "../errors.js";
import { absolutePath } from "../paths.js";
import { getAgentDir } from "./agent-dir.js";
import type { AuthStorage } from "./auth-storage.js";
import { readJsonFile } from "./json-file.js";
import { listed, type ModelChoice, type ModelSource, matchPattern, resolveName } from "./model-names.js";
import { checkProviders, type ProviderConfig, unknownApis } from "./models-file.js";
import { didYouMean } from "./nearest.js";
import { CUSTOM_PROVIDER, PROVIDER_ORDER, startingModelId } from "./provider-keys.js";
import { buildModels, closestModel } from "./provider-models.js";
import { hasKey, type KeyConfig, knownSecrets, type RequestAuth, requestAuth } from "./request-auth.js";
import type { Settings } from "./settings.js";
import { warning } from "./warning.js";

const MAX_NOTICES = 100;

/** The built-in models, those of models.json and those registered from code, with the keys to use them. */
export class ModelRegistry {
  readonly authStorage: AuthStorage;
  /** Unknown keys in models.json, and names that were not on any list. */
  notices: Notice[] = [];
  readonly #path: string | undefined;
  #fromFile = new Map<string, ProviderConfig>();
  readonly #registered = new Map<string, ProviderConfig>();
  readonly #models = new Map<string, Model[]>();

  /** With no path, no file is read. A mistake in the file throws a "config" error with its line and key. */
  constructor(authStorage: AuthStorage, modelsJsonPath?: string) {
    this.authStorage = authStorage;
    this.#path = modelsJsonPath && absolutePath(modelsJsonPath);
    authStorage.configuredKey = (provider) => this.#config(provider)?.apiKey;
    this.refresh();
  }

  static create(authStorage: AuthStorage, modelsJsonPath = join(getAgentDir(), "models.json")): ModelRegistry {
    return new ModelRegistry(authStorage, modelsJsonPath);
  }

  static inMemory(authStorage: AuthStorage): ModelRegistry {
    return new ModelRegistry(authStorage);
  }

  /** Reads models.json again. If that throws, the models stay as they were. */
  refresh(): void {
    const notices: Notice[] = [];
    const document = this.#path ? readJsonFile(this.#path, notices) : undefined;
    const providers = document ? checkProviders(document, notices) : {};
    this.notices = document ? [...notices, ...unknownApis(document, providers)] : [];
    this.#fromFile = new Map(Object.entries(providers));
    this.#models.clear();
  }

  /** Adds a provider, or changes the given keys of one, in this registry alone. */
  registerProvider(name: string, { oauth, streamSimple, ...plain }: ProviderConfig): void {
    const document = { source: "registerProvider", value: { providers: { [name]: plain } } };
    const checked = checkProviders(document, this.notices, this.#config(name)?.baseUrl ? [name] : [])[name];
    if (oauth) this.authStorage.registerOAuthProvider({ ...oauth, id: name });
    const code = { ...(oauth && { oauth }), ...(streamSimple && { streamSimple }) };
    this.#registered.set(name, { ...this.#registered.get(name), ...checked, ...code });
    this.#models.delete(name);
  }

  unregisterProvider(name: string): void {
    this.#registered.delete(name);
    this.#models.delete(name);
  }

  /** The user's own providers, then the built-in ones. */
  getProviders(): string[] {
    const builtIn = getProviders().sort((a, b) => PROVIDER_ORDER.indexOf(a) - PROVIDER_ORDER.indexOf(b));
    const own = [...this.#fromFile.keys(), ...this.#registered.keys()].filter((name) => !builtIn.includes(name));
    return [...new Set(own), ...builtIn];
  }

  getAll(): Model[] {
    return this.getProviders().flatMap((provider) => this.#modelsOf(provider));
  }

  /** The models whose provider has a key, or needs none. */
  getAvailable(): Model[] {
    const { providers, hasKey, modelsOf } = this.#source();
    return providers.filter(hasKey).flatMap(modelsOf);
  }

  /** A listed model, whether or not there is a key for it. */
  find(provider: string, id: string): Model | undefined {
    return this.#modelsOf(provider).find((model) => model.id === id);
  }

  /**
   * The model that `provider/id`, an id or a family such as `sonnet` means, with the thinking level after a colon.
   * A known provider takes any id. Throws a "config" error with the nearest names.
   */
  resolve(name: string, { provider }: { provider?: string } = {}): ModelChoice {
    return resolveName(this.#source(), name, provider);
  }

  /** The available models that names or patterns with `*` and `?` stand for, in the order given. */
  match(patterns: string[]): ModelChoice[] {
    const choices = new Map<string, ModelChoice>();
    for (const pattern of patterns) {
      const found = /[*?]/.test(pattern) ? matchPattern(this.#source(), pattern) : this.#availableAs(pattern);
      if (found.length === 0) this.#warn(`No available model matches "${pattern}".`);
      for (const choice of found)
        if (!choices.has(modelName(choice.model))) choices.set(modelName(choice.model), choice);
    }
    return [...choices.values()];
  }

  /**
   * The model that settings name, else the first available one. A named model is returned even with no key,
   * so that the user is told what to set and their code does not go to a provider they did not choose.
   */
  defaultModel({ defaultProvider, defaultModel, enabledModels = [] }: Settings = {}): Model | undefined {
    const source = this.#source();
    if (defaultModel) {
      const elsewhere = (): Model | undefined =>
        defaultModel.includes("/") ? listed(source, defaultModel) : undefined;
      const model = listed(source, defaultModel, defaultProvider) ?? elsewhere();
      return model ?? resolveName(source, defaultModel, defaultProvider).model;
    }
    if (defaultProvider)
      return this.#startingModel(defaultProvider) ?? this.resolve("", { provider: defaultProvider }).model;
    const usable = (provider: string): boolean => source.hasKey(provider) && this.#modelsOf(provider).length > 0;
    return this.match(enabledModels)[0]?.model ?? this.#startingModel(source.providers.find(usable) ?? "");
  }

  /** Whether a request could be made. This runs no command and refreshes no token. */
  hasAuth(model: Model): boolean {
    return hasKey(this.authStorage, model.provider, this.#configFor(model));
  }

  /** The key and headers for one request. Rejects with a "credentials" error that says what to set. */
  getRequestAuth(model: Model, signal?: AbortSignal): Promise<RequestAuth> {
    return requestAuth(this.authStorage, model, this.#configFor(model), signal);
  }

  async getApiKey(model: Model): Promise<string | undefined> {
    return this.hasAuth(model) ? (await this.getRequestAuth(model)).apiKey : undefined;
  }

  /** @internal The stream function that was registered for the model's provider, if any. */
  streamFor(model: Model): StreamFn | undefined {
    return this.#registered.get(model.provider)?.streamSimple;
  }

  /** @internal The secrets that are known without running a command. */
  secrets(): string[] {
    return knownSecrets(this.authStorage, [...this.#fromFile.values(), ...this.#registered.values()]);
  }

  #source(): ModelSource {
    return {
      providers: this.getProviders(),
      modelsOf: (provider) => this.#modelsOf(provider),
      hasKey: (provider) => hasKey(this.authStorage, provider, this.#config(provider)),
      unlisted: (provider, id) => this.#unlisted(provider, id),
    };
  }

  #config(provider: string): ProviderConfig | undefined {
    const registered = this.#registered.get(provider);
    return registered ? { ...this.#fromFile.get(provider), ...registered } : this.#fromFile.get(provider);
  }

  /** If models.json happens to name a provider "custom", a `--base-url` model elsewhere gets none of its secrets. */
  #configFor({ provider, baseUrl }: Model): KeyConfig | undefined {
    const namesake = provider === CUSTOM_PROVIDER && this.#fromFile.get(provider);
    if (!namesake || [namesake, ...(namesake.models ?? [])].some((own) => own.baseUrl === baseUrl))
      return this.#config(provider);
    return { ...this.#registered.get(provider), ignoreStored: true };
  }

  #modelsOf(provider: string): Model[] {
    const models = this.#models.get(provider) ?? buildModels(provider, this.#config(provider));
    if (models.length > 0) this.#models.set(provider, models);
    return models;
  }

  #startingModel(provider: string): Model | undefined {
    const id = this.#config(provider)?.models?.[0]?.id ?? startingModelId(provider);
    return this.find(provider, id ?? "") ?? this.#modelsOf(provider)[0];
  }

  #unlisted(provider: string, id: string): Model | undefined {
    const models = this.#modelsOf(provider);
    const relative = closestModel(models, id);
    const config = this.#config(provider);
    if (!relative) return config?.baseUrl ? buildModels(provider, { ...config, models: [{ id }] })[0] : undefined;
    // An id that differs only in its numbers is a newer version, not a slip.
    const letters = (name: string): string => name.replace(/[\d.-]/g, "");
    const ids = models.map((model) => model.id);
    const hint = ids.map(letters).includes(letters(id)) ? "" : didYouMean(id, ids, 1);
    this.#warn(
      `${provider}/${id} is not a listed model, so the limits and prices of ${relative.id} are assumed. ${hint}`,
    );
    return { ...relative, id, name: id };
  }

  #availableAs(name: string): ModelChoice[] {
    try {
      return [this.resolve(name)].filter(({ model }) => this.hasAuth(model));
    } catch (error) {
      if (error instanceof KedgeError) return [];
      throw error;
    }
  }

  #warn(text: string): void {
    const notice = warning(text);
    const repeated = this.notices.some(({ message }) => message === notice.message);
    if (!repeated && this.notices.length < MAX_NOTICES) this.notices.push(notice);
  }
}

/** The built-in models and those in an agent folder's models.json. */
export function discoverModels(authStorage: AuthStorage, agentDir: string = getAgentDir()): ModelRegistry {
  return new ModelRegistry(authStorage, join(agentDir, "models.json"));
}

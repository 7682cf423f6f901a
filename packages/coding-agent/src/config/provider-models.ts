import type { Model } from "@kedge/agent-core";
import { getModels } from "@kedge/agent-core/model/catalog";
import { DEFAULT_API, plainModel } from "./custom-model.js";
import type { ModelOverride, ProviderConfig } from "./models-file.js";

/** A provider's models: the configured ones, then the built-in ones that they don't replace. */
export function buildModels(provider: string, config: ProviderConfig = {}): Model[] {
  const builtIn = getModels(provider).map((model) => ({ ...model, baseUrl: config.baseUrl ?? model.baseUrl }));
  const configured = (config.models ?? []).map(({ id, api, baseUrl, ...details }) => {
    const relative = closestModel(builtIn, id);
    const address = {
      provider,
      id,
      api: api ?? config.api ?? relative?.api ?? DEFAULT_API,
      baseUrl: baseUrl ?? config.baseUrl ?? relative?.baseUrl ?? "",
    };
    const base = relative?.id === id ? { ...relative, ...address } : plainModel(address);
    return override(override(base, { compat: config.compat }), details);
  });
  const ids = new Set(configured.map(({ id }) => id));
  const kept = builtIn.filter(({ id }) => !ids.has(id)).map((model) => override(model, { compat: config.compat }));
  return [...configured, ...kept].map((model) => override(model, config.modelOverrides?.[model.id]));
}

/** The model whose id starts most like `id`, and of those the latest: the best guide to one that is not listed. */
export function closestModel(models: Model[], id: string): Model | undefined {
  const likeness = (model: Model): number => {
    let shared = 0;
    while (shared < id.length && model.id[shared] === id[shared]) shared++;
    return shared;
  };
  const best = models.reduce((most, model) => Math.max(most, likeness(model)), 0);
  return models.find((model) => model.id === id) ?? latest(models.filter((model) => likeness(model) === best));
}

/** The highest version, preferring an alias to a dated snapshot and a model to its variants. */
export function latest(models: Model[]): Model | undefined {
  const version = ({ id }: Model): number => {
    const [, major = 0, minor = 0] = /(\d+)(?:[.-](\d\d?)(?!\d))?/.exec(id) ?? [];
    return Number(major) + Number(minor) / 100;
  };
  return models.toSorted((a, b) => version(b) - version(a) || a.id.length - b.id.length)[0];
}

/** Headers stay out of the model, which clients are shown; they join the request with its key. */
function override(model: Model, { cost, compat, thinkingLevelMap, headers: _, ...plain }: ModelOverride = {}): Model {
  return {
    ...model,
    ...plain,
    cost: { ...model.cost, ...cost },
    ...(compat && { compat: { ...(model.compat as object), ...compat } }),
    ...(thinkingLevelMap && { thinkingLevelMap: { ...model.thinkingLevelMap, ...thinkingLevelMap } }),
  };
}

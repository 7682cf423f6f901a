import type { Model, ThinkingLevel } from "@kedge/agent-core";
import { modelName, THINKING_LEVELS } from "@kedge/agent-core/model/catalog";
import { KedgeError } from "../errors.js";
import { matchesGlob } from "./glob.js";
import { didYouMean } from "./nearest.js";
import { latest } from "./provider-models.js";

const HOW_TO_NAME = 'Write a model as provider/id. Run "agent --list-models" to see them all.';

export interface ModelChoice {
  model: Model;
  thinkingLevel?: ThinkingLevel;
}

/** What names are looked up in. */
export interface ModelSource {
  providers: string[];
  modelsOf(provider: string): Model[];
  hasKey(provider: string): boolean;
  /** A model for an id that the provider's list lacks. */
  unlisted(provider: string, id: string): Model | undefined;
}

/** The model that a person means by `provider/id`, an id or a family such as `sonnet`, each perhaps with `:level`. */
export function resolveName(source: ModelSource, written: string, provider?: string): ModelChoice {
  const { name, ...thinking } = splitThinking(written.trim());
  // An id may itself end in something like ":high".
  const literal = thinking.thinkingLevel && listed(source, written.trim(), provider);
  if (literal) return { model: literal };
  const model = listed(source, name, provider) ?? inferred(source, name, provider);
  if (model) return { model, ...thinking };

  const prefix = provider ?? (name.includes("/") ? name.split("/", 1)[0] : undefined);
  if (prefix !== undefined && !knownProvider(source, prefix)) {
    const cure = `${didYouMean(prefix, source.providers)}Add it to models.json, or use --base-url.`;
    throw new KedgeError("config", `There is no provider "${prefix}".`, cure);
  }
  const models = byAvailability(source).flatMap(source.modelsOf);
  const names = models.flatMap(({ id }) => (isWord(name) ? wordsOf(id) : id));
  throw new KedgeError("config", `There is no model "${name}".`, `${didYouMean(name, names)}${HOW_TO_NAME}`);
}

/** The available models that fit a pattern with wildcards, perhaps followed by `:level`. */
export function matchPattern(source: ModelSource, pattern: string): ModelChoice[] {
  const { name, ...thinking } = splitThinking(pattern.trim());
  return source.providers
    .filter(source.hasKey)
    .flatMap(source.modelsOf)
    .filter((model) => matchesGlob(modelName(model), name) || matchesGlob(model.id, name))
    .map((model) => ({ model, ...thinking }));
}

/** A model that is on a list under exactly this name. */
export function listed(source: ModelSource, name: string, provider?: string): Model | undefined {
  const { providers, id } = scope(source, name, provider);
  for (const candidate of providers) {
    const models = source.modelsOf(candidate);
    const model =
      models.find((model) => model.id === id || model.id === name) ??
      models.find((model) => model.id.toLowerCase() === id.toLowerCase());
    if (model) return model;
  }
  return undefined;
}

function inferred(source: ModelSource, name: string, provider?: string): Model | undefined {
  const { providers, id, named } = scope(source, name, provider);
  // Only a word can stand for a family: taking "gpt-6" for some other listed model would be a silent swap.
  for (const candidate of isWord(id) ? providers : []) {
    const family = source.modelsOf(candidate).filter((model) => wordsOf(model.id).includes(id.toLowerCase()));
    if (family.length > 0) return latest(family);
  }
  return named && providers[0] && id ? source.unlisted(providers[0], id) : undefined;
}

/** The providers that a name may belong to, and its id there. */
function scope(
  source: ModelSource,
  name: string,
  provider?: string,
): { providers: string[]; id: string; named: boolean } {
  const [, prefix = "", rest = ""] = /^(.*?)\/(.*)$/.exec(name) ?? [];
  const owner = knownProvider(source, provider ?? prefix);
  if (owner) return { providers: [owner], id: knownProvider(source, prefix) === owner ? rest : name, named: true };
  return { providers: provider === undefined ? byAvailability(source) : [], id: name, named: false };
}

function knownProvider({ providers }: ModelSource, name: string): string | undefined {
  return providers.includes(name) ? name : providers.find((provider) => provider.toLowerCase() === name.toLowerCase());
}

function byAvailability({ providers, hasKey }: ModelSource): string[] {
  return [...new Set([...providers.filter(hasKey), ...providers])];
}

function isWord(name: string): boolean {
  return /^[a-z]+$/i.test(name);
}

function wordsOf(id: string): string[] {
  return id.toLowerCase().split(/[^a-z]+/);
}

function splitThinking(written: string): { name: string; thinkingLevel?: ThinkingLevel } {
  const thinkingLevel = THINKING_LEVELS.find((level) => written.endsWith(`:${level}`));
  return thinkingLevel ? { name: written.slice(0, written.lastIndexOf(":")), thinkingLevel } : { name: written };
}

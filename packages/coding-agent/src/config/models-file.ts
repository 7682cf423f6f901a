import type { Model, StreamFn } from "@kedge/agent-core";
import { getProviders } from "@kedge/agent-core/model/catalog";
import { KNOWN_APIS } from "@kedge/agent-core/model/providers";
import type { OAuthProviderInterface } from "@mariozechner/pi-ai/oauth";
import type { Notice } from "../errors.js";
import { type JsonDocument, locate } from "./json-file.js";
import { didYouMean } from "./nearest.js";
import { amount, anything, choice, conform, count, flag, list, map, object, text, url, word } from "./schema.js";
import { warning } from "./warning.js";

export type ModelOverride = Partial<
  Pick<Model, "name" | "reasoning" | "thinkingLevelMap" | "input" | "contextWindow" | "maxTokens" | "headers">
> & { cost?: Partial<Model["cost"]>; compat?: object };

export interface ModelConfig extends ModelOverride {
  id: string;
  api?: string;
  baseUrl?: string;
}

/** A provider in models.json, or one given to `registerProvider`. */
export interface ProviderConfig {
  name?: string;
  baseUrl?: string;
  /** A key, `$VARIABLE`, or `!command`. Header values take the same forms. */
  apiKey?: string;
  api?: string;
  headers?: Record<string, string>;
  /** Also sends the key as `Authorization: Bearer`. */
  authHeader?: boolean;
  compat?: object;
  models?: ModelConfig[];
  modelOverrides?: Record<string, ModelOverride>;
  /** Only from code: how to sign in. */
  oauth?: Omit<OAuthProviderInterface, "id">;
  /** Only from code: sends this provider's requests in place of pi-ai. */
  streamSimple?: StreamFn;
}

const overrideKeys = {
  name: text(),
  reasoning: flag(),
  thinkingLevelMap: map(anything),
  input: list(choice(["text", "image"])),
  cost: object<Model["cost"]>({ input: amount(), output: amount(), cacheRead: amount(), cacheWrite: amount() }),
  contextWindow: count(undefined, 1),
  maxTokens: count(undefined, 1),
  headers: map(text()),
  compat: map(anything),
};

const provider = object<Omit<ProviderConfig, "oauth" | "streamSimple">>({
  name: text(),
  baseUrl: url(),
  apiKey: word(),
  api: word(),
  headers: map(text()),
  authHeader: flag(),
  compat: map(anything),
  models: list(object<ModelConfig>({ id: word(), api: word(), baseUrl: url(), ...overrideKeys }, { required: ["id"] })),
  modelOverrides: map(object<ModelOverride>(overrideKeys)),
});

const providerWithAddress = {
  ...provider,
  problem: (value: unknown): string | undefined => {
    const { baseUrl, models = [] } = value as ProviderConfig;
    return baseUrl || models.every((model) => model.baseUrl) ? undefined : 'the key "baseUrl" is missing';
  },
};

/**
 * The providers in a document of the form of models.json.
 * Those in `addressed`, like the built-in ones, have a `baseUrl` already.
 */
export function checkProviders(
  document: JsonDocument,
  notices: Notice[],
  addressed: string[] = [],
): Record<string, ProviderConfig> {
  const properties = Object.fromEntries([...getProviders(), ...addressed].map((name) => [name, provider]));
  const schema = object({ providers: { ...map(providerWithAddress), properties } });
  return conform<{ providers?: Record<string, ProviderConfig> }>(schema, document, notices).providers ?? {};
}

/** An API that we don't know is only a warning, since a host may have registered it with pi-ai. */
export function unknownApis(document: JsonDocument, providers: Record<string, ProviderConfig>): Notice[] {
  const uses = Object.entries(providers).flatMap(([name, { api, models = [] }]) => [
    { api, path: [name] },
    ...models.map((model, index) => ({ api: model.api, path: [name, "models", index] })),
  ]);
  return uses.flatMap(({ api, path }): Notice[] => {
    if (api === undefined || KNOWN_APIS.includes(api)) return [];
    const hint = didYouMean(api, KNOWN_APIS, 2) || `The APIs are ${KNOWN_APIS.join(", ")}.`;
    return [warning(`${locate(document, ["providers", ...path, "api"])}: "${api}" is not a known API. ${hint}`)];
  });
}

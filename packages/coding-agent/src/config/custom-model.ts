import type { Model } from "@kedge/agent-core";
import { KNOWN_APIS } from "@kedge/agent-core/model/providers";
import { KedgeError } from "../errors.js";
import { CUSTOM_PROVIDER } from "./provider-keys.js";
import { urlProblem } from "./schema.js";

export const DEFAULT_API = "openai-completions";

/** Newer OpenAI fields, which many compatible servers refuse or drop. */
const PLAIN_OPENAI = { supportsStore: false, supportsDeveloperRole: false, maxTokensField: "max_tokens" } as const;

/**
 * A model on any OpenAI-compatible server, such as Ollama, llama.cpp or vLLM. It belongs to the provider
 * "custom", whose key is `KEDGE_API_KEY` or a runtime key; no other provider's key is sent to it.
 */
export function modelAt(baseUrl: string, id: string, api: string = DEFAULT_API): Model {
  if (urlProblem(baseUrl) || !URL.canParse(baseUrl)) {
    throw new KedgeError("config", `"${baseUrl}" is not a web address.`, "Write it like http://localhost:11434/v1.");
  }
  if (!KNOWN_APIS.includes(api)) {
    throw new KedgeError("config", `"${api}" is not a known API.`, `Use one of ${KNOWN_APIS.join(", ")}.`);
  }
  // People often paste the address of the endpoint itself.
  const root = baseUrl.trim().replace(/\/(chat\/completions\/?)?$/, "");
  const model = plainModel({ provider: CUSTOM_PROVIDER, id, api, baseUrl: root });
  return api === DEFAULT_API ? { ...model, compat: PLAIN_OPENAI } : model;
}

/** A model of which nothing is known but where it is. */
export function plainModel(address: Pick<Model, "provider" | "id" | "api" | "baseUrl">): Model {
  return {
    ...address,
    name: address.id,
    reasoning: false,
    input: ["text"],
    cost: { input: 0, output: 0, cacheRead: 0, cacheWrite: 0 },
    contextWindow: 128_000,
    maxTokens: 16_384,
  };
}

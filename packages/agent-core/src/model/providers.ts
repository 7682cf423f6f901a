import type { AssistantMessageEventStream, Context, KnownApi, Model, SimpleStreamOptions } from "@mariozechner/pi-ai";

export type ProviderStream = (
  model: Model<never>,
  context: Context,
  options: SimpleStreamOptions,
) => AssistantMessageEventStream;

const BEDROCK_KEY = /^(ABSK|bedrock-api-key-)/;
/** pi-ai's own defaults. */
const DEFAULT_MAX_TOKENS = 32_000;
const MAX_THINKING_TOKENS = 16_384;

// pi-ai's root entry is slow to import and wraps these in ways that hide their failures, so each is loaded directly.
const PROVIDERS: Record<KnownApi, () => Promise<ProviderStream>> = {
  "openai-completions": async () =>
    (await import("@mariozechner/pi-ai/openai-completions")).streamSimpleOpenAICompletions,
  "openai-responses": async () => (await import("@mariozechner/pi-ai/openai-responses")).streamSimpleOpenAIResponses,
  "azure-openai-responses": loadAzure,
  "openai-codex-responses": async () =>
    (await import("@mariozechner/pi-ai/openai-codex-responses")).streamSimpleOpenAICodexResponses,
  "anthropic-messages": async () => (await import("@mariozechner/pi-ai/anthropic")).streamSimpleAnthropic,
  "google-generative-ai": async () => (await import("@mariozechner/pi-ai/google")).streamSimpleGoogle,
  "google-vertex": async () => (await import("@mariozechner/pi-ai/google-vertex")).streamSimpleGoogleVertex,
  "mistral-conversations": async () => (await import("@mariozechner/pi-ai/mistral")).streamSimpleMistral,
  "bedrock-converse-stream": loadBedrock,
};

/** pi-ai's simple form prefers the environment's Azure address to the model's, and would send the model's key there. */
async function loadAzure(): Promise<ProviderStream> {
  const azure = await import("@mariozechner/pi-ai/azure-openai-responses");
  return (model, context, options) => {
    if (!model.baseUrl || !options.apiKey) return azure.streamSimpleAzureOpenAIResponses(model, context, options);
    const { maxTokens = Math.min(DEFAULT_MAX_TOKENS, model.maxTokens), reasoning: reasoningEffort } = options;
    const full = { ...options, maxTokens, reasoningEffort, azureBaseUrl: model.baseUrl };
    return azure.streamAzureOpenAIResponses(model, context, full);
  };
}

/** pi-ai's simple form drops the key, which suits placeholders for AWS credentials but not Bedrock's own API keys. */
async function loadBedrock(): Promise<ProviderStream> {
  const { bedrockProviderModule: bedrock } = await import("@mariozechner/pi-ai/bedrock-provider");
  return (model, context, options) => {
    if (!BEDROCK_KEY.test(options.apiKey ?? "")) return bedrock.streamSimpleBedrock(model, context, options);
    const thinking = options.reasoning ? MAX_THINKING_TOKENS : 0;
    const maxTokens = Math.min((options.maxTokens ?? DEFAULT_MAX_TOKENS) + thinking, model.maxTokens);
    return bedrock.streamBedrock(model, context, { ...options, maxTokens, bearerToken: options.apiKey });
  };
}

export const KNOWN_APIS: readonly string[] = Object.keys(PROVIDERS);

/** Even an `import()` of a loaded module takes time, and there is one for every request. */
const loaded: Record<string, ProviderStream> = {};

/** The code for one of pi-ai's own APIs; undefined for an API that the host registered with pi-ai. */
export async function loadProvider(api: string): Promise<ProviderStream | undefined> {
  if (!KNOWN_APIS.includes(api)) return undefined;
  loaded[api] ??= await PROVIDERS[api as KnownApi]();
  return loaded[api];
}

/** Starts loading an API's code ahead of the first request, which reports any failure to load. */
export function preloadProvider(api: string): void {
  loadProvider(api).catch(() => {});
}

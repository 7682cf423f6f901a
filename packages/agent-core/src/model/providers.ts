import type { AssistantMessageEventStream, Context, KnownApi, Model, SimpleStreamOptions } from "@mariozechner/pi-ai";

export type ProviderStream = (
  model: Model<never>,
  context: Context,
  options: SimpleStreamOptions,
) => AssistantMessageEventStream;

// pi-ai's root entry is slow to import and wraps these in ways that hide their failures, so each is loaded directly.
const PROVIDERS: Record<KnownApi, () => Promise<ProviderStream>> = {
  "openai-completions": async () =>
    (await import("@mariozechner/pi-ai/openai-completions")).streamSimpleOpenAICompletions,
  "openai-responses": async () => (await import("@mariozechner/pi-ai/openai-responses")).streamSimpleOpenAIResponses,
  "azure-openai-responses": async () =>
    (await import("@mariozechner/pi-ai/azure-openai-responses")).streamSimpleAzureOpenAIResponses,
  "openai-codex-responses": async () =>
    (await import("@mariozechner/pi-ai/openai-codex-responses")).streamSimpleOpenAICodexResponses,
  "anthropic-messages": async () => (await import("@mariozechner/pi-ai/anthropic")).streamSimpleAnthropic,
  "google-generative-ai": async () => (await import("@mariozechner/pi-ai/google")).streamSimpleGoogle,
  "google-vertex": async () => (await import("@mariozechner/pi-ai/google-vertex")).streamSimpleGoogleVertex,
  "mistral-conversations": async () => (await import("@mariozechner/pi-ai/mistral")).streamSimpleMistral,
  "bedrock-converse-stream": async () =>
    (await import("@mariozechner/pi-ai/bedrock-provider")).bedrockProviderModule.streamSimpleBedrock,
};

export const KNOWN_APIS: readonly string[] = Object.keys(PROVIDERS);

/** The code for one of pi-ai's own APIs; undefined for an API that the host registered with pi-ai. */
export function loadProvider(api: string): Promise<ProviderStream> | undefined {
  return KNOWN_APIS.includes(api) ? PROVIDERS[api as KnownApi]() : undefined;
}

/** Starts loading an API's code ahead of the first request, which reports any failure to load. */
export function preloadProvider(api: string): void {
  loadProvider(api)?.catch(() => {});
}

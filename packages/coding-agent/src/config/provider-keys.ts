import { existsSync } from "node:fs";
import { absolutePath } from "../paths.js";

/** The provider of a model given by `--base-url`. */
export const CUSTOM_PROVIDER = "custom";

/**
 * Each provider's key variable and the model it starts with, in the order in which a default is picked.
 * Credentials that people often hold for other purposes come last.
 */
const PROVIDERS: Array<[provider: string, variable: string | undefined, model: string | undefined]> = [
  ["anthropic", "ANTHROPIC_API_KEY", "claude-sonnet-4-6"],
  ["openai", "OPENAI_API_KEY", "gpt-5.4"],
  ["openai-codex", undefined, "gpt-5.4"],
  ["google", "GEMINI_API_KEY", "gemini-2.5-pro"],
  ["openrouter", "OPENROUTER_API_KEY", "anthropic/claude-sonnet-4.6"],
  // pi-ai also takes GH_TOKEN and GITHUB_TOKEN, which every CI job has and which are not meant for a model.
  ["github-copilot", "COPILOT_GITHUB_TOKEN", "claude-sonnet-4.6"],
  ["azure-openai-responses", "AZURE_OPENAI_API_KEY", "gpt-5.4"],
  ["vercel-ai-gateway", "AI_GATEWAY_API_KEY", "anthropic/claude-sonnet-4.6"],
  ["deepseek", "DEEPSEEK_API_KEY", "deepseek-v4-pro"],
  ["xai", "XAI_API_KEY", "grok-4.3"],
  ["mistral", "MISTRAL_API_KEY", "devstral-medium-latest"],
  ["groq", "GROQ_API_KEY", "openai/gpt-oss-120b"],
  ["cerebras", "CEREBRAS_API_KEY", "zai-glm-4.7"],
  ["zai", "ZAI_API_KEY", "glm-5.1"],
  ["minimax", "MINIMAX_API_KEY", "MiniMax-M2.7"],
  ["minimax-cn", "MINIMAX_CN_API_KEY", "MiniMax-M2.7"],
  ["moonshotai", "MOONSHOT_API_KEY", "kimi-k2.6"],
  ["moonshotai-cn", "MOONSHOT_API_KEY", "kimi-k2.6"],
  ["kimi-coding", "KIMI_API_KEY", "kimi-for-coding"],
  ["fireworks", "FIREWORKS_API_KEY", "accounts/fireworks/models/kimi-k2p6"],
  ["opencode", "OPENCODE_API_KEY", "claude-sonnet-4-6"],
  ["opencode-go", "OPENCODE_API_KEY", "kimi-k2.6"],
  ["xiaomi", "XIAOMI_API_KEY", "mimo-v2.5-pro"],
  ["xiaomi-token-plan-cn", "XIAOMI_TOKEN_PLAN_CN_API_KEY", "mimo-v2.5-pro"],
  ["xiaomi-token-plan-ams", "XIAOMI_TOKEN_PLAN_AMS_API_KEY", "mimo-v2.5-pro"],
  ["xiaomi-token-plan-sgp", "XIAOMI_TOKEN_PLAN_SGP_API_KEY", "mimo-v2.5-pro"],
  ["cloudflare-workers-ai", "CLOUDFLARE_API_KEY", "@cf/moonshotai/kimi-k2.6"],
  ["cloudflare-ai-gateway", "CLOUDFLARE_API_KEY", "claude-sonnet-4-6"],
  ["huggingface", "HF_TOKEN", "moonshotai/Kimi-K2.6"],
  ["google-vertex", "GOOGLE_CLOUD_API_KEY", "gemini-2.5-pro"],
  ["amazon-bedrock", undefined, "global.anthropic.claude-sonnet-4-6"],
  [CUSTOM_PROVIDER, "KEDGE_API_KEY", undefined],
];

const BY_NAME = new Map(PROVIDERS.map(([provider, variable, model]) => [provider, { variable, model }]));

export const PROVIDER_ORDER: string[] = [...BY_NAME.keys()];

/** Every variable that holds a provider's secret. Commands don't see them. */
export const KEY_VARIABLES: string[] = [
  ...new Set(PROVIDERS.flatMap(([, variable]) => variable ?? [])),
  ...["ANTHROPIC_AUTH_TOKEN", "ANTHROPIC_OAUTH_TOKEN"],
  ...["AWS_BEARER_TOKEN_BEDROCK", "AWS_SECRET_ACCESS_KEY", "AWS_SESSION_TOKEN"],
];

/** What pi-ai takes in place of a key when a cloud's own library finds the credentials. */
const AMBIENT = "<authenticated>";

export function keyVariable(provider: string): string | undefined {
  return BY_NAME.get(provider)?.variable;
}

export function startingModelId(provider: string): string | undefined {
  return BY_NAME.get(provider)?.model;
}

export function environmentKey(provider: string): string | undefined {
  const variable = keyVariable(provider);
  return (variable && process.env[variable]?.trim()) || (hasCloudCredentials(provider) ? AMBIENT : undefined);
}

function hasCloudCredentials(provider: string): boolean {
  const any = (...names: string[]): boolean => names.some((name) => process.env[name]);
  if (provider === "amazon-bedrock") {
    return (
      any("AWS_PROFILE", "AWS_SECRET_ACCESS_KEY", "AWS_BEARER_TOKEN_BEDROCK", "AWS_WEB_IDENTITY_TOKEN_FILE") ||
      any("AWS_CONTAINER_CREDENTIALS_RELATIVE_URI", "AWS_CONTAINER_CREDENTIALS_FULL_URI")
    );
  }
  if (provider !== "google-vertex") return false;
  const file = process.env.GOOGLE_APPLICATION_CREDENTIALS || "~/.config/gcloud/application_default_credentials.json";
  return (
    any("GOOGLE_CLOUD_PROJECT", "GCLOUD_PROJECT") && any("GOOGLE_CLOUD_LOCATION") && existsSync(absolutePath(file))
  );
}

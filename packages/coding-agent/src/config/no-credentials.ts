import { KedgeError } from "../errors.js";
import { keyVariable } from "./provider-keys.js";

const CURES: Record<string, string> = {
  "openai-codex": 'Run "agent login openai-codex".',
  "amazon-bedrock": "Set AWS_PROFILE, or AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or AWS_BEARER_TOKEN_BEDROCK.",
  "google-vertex":
    'Set GOOGLE_CLOUD_API_KEY, or run "gcloud auth application-default login" and set GOOGLE_CLOUD_PROJECT and GOOGLE_CLOUD_LOCATION.',
};

/** For a user who has no credentials for any provider. */
export function noCredentialsError(): KedgeError {
  return new KedgeError(
    "credentials",
    "No model is set up.",
    'Set ANTHROPIC_API_KEY, OPENAI_API_KEY, GEMINI_API_KEY or OPENROUTER_API_KEY, or run "agent login" to store a key ' +
      "for any provider. For a local server, pass --base-url http://localhost:11434/v1 --model ID.",
  );
}

/** `variable` is the one that the user's own files name for the key, if they do. */
export function noKeyError(provider: string, variable?: string): KedgeError {
  const name = variable ?? keyVariable(provider);
  const login = `"agent login ${provider}"`;
  const cure = (variable ? undefined : CURES[provider]) ?? (name ? `Set ${name}, or run ${login}.` : `Run ${login}.`);
  return new KedgeError("credentials", `There is no key for ${provider}.`, cure);
}

/** With such a token pi-ai tells Anthropic that it is Claude Code, which Kedge is not. */
export function subscriptionError(): KedgeError {
  return new KedgeError(
    "credentials",
    "Kedge does not use Claude subscription logins.",
    'Set ANTHROPIC_API_KEY to an API key, or store one with "agent login anthropic".',
  );
}

export function isSubscriptionToken(key: string): boolean {
  return key.includes("sk-ant-oat");
}

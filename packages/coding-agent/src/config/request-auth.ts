import type { Model } from "@kedge/agent-core";
import { getProviders } from "@kedge/agent-core/model/catalog";
import { KedgeError } from "../errors.js";
import type { AuthStorage } from "./auth-storage.js";
import type { ProviderConfig } from "./models-file.js";
import { isSubscriptionToken, noKeyError, subscriptionError } from "./no-credentials.js";
import { KEY_VARIABLES } from "./provider-keys.js";
import { unsetVariable, variablesIn } from "./secret-values.js";

/** For servers that want no key. Given none at all, the client libraries would reach for another provider's. */
const PLACEHOLDER_KEY = "none";
/** Anything shorter is a placeholder such as "ollama", and a variable that happens to equal it is no secret. */
const MIN_SECRET_LENGTH = 8;
const SECRET_HEADER = /auth|key|token|secret|cookie/i;

/** What one request needs beside its model. `baseUrl` replaces the model's. */
export interface RequestAuth {
  apiKey?: string;
  headers?: Record<string, string>;
  baseUrl?: string;
}

export type KeyConfig = ProviderConfig & { ignoreStored?: boolean };

export function hasKey(auth: AuthStorage, provider: string, config: KeyConfig = {}): boolean {
  return auth.source(provider, config) !== undefined || needsNoKey(auth, provider, config);
}

export async function requestAuth(
  auth: AuthStorage,
  model: Model,
  config: KeyConfig = {},
  signal?: AbortSignal,
): Promise<RequestAuth> {
  const { provider } = model;
  const source = auth.source(provider, config);
  if (!source && !needsNoKey(auth, provider, config)) throw missingKey(auth, provider, config);
  const { apiKey = PLACEHOLDER_KEY, baseUrl } = source ? await auth.resolve(provider, source, { model, signal }) : {};
  if (isSubscriptionToken(apiKey)) throw subscriptionError();
  checkSendable(apiKey, `the key of ${provider}`);

  const headers: Record<string, string> = {};
  const own = config.models?.find(({ id }) => id === model.id)?.headers;
  for (const [name, written] of Object.entries({
    ...config.headers,
    ...own,
    ...config.modelOverrides?.[model.id]?.headers,
  })) {
    const what = `the header ${name} of ${provider}`;
    const unset = unsetVariable(written);
    if (unset) throw new KedgeError("credentials", `There is no value for ${what}.`, `Set ${unset}.`);
    headers[name] = (await auth.values.resolve(written, what, signal)) ?? "";
    checkSendable(headers[name], what);
  }
  if (config.authHeader) headers.Authorization = `Bearer ${apiKey}`;
  return {
    apiKey,
    ...(Object.keys(headers).length > 0 && { headers }),
    ...(baseUrl && !config.baseUrl && { baseUrl }),
  };
}

export function knownSecrets(auth: AuthStorage, configs: ProviderConfig[]): string[] {
  const headers = configs
    .flatMap((config) => [config, ...(config.models ?? []), ...Object.values(config.modelOverrides ?? {})])
    .flatMap((owner) => Object.entries(owner.headers ?? {}).filter(([name]) => SECRET_HEADER.test(name)));
  const written = [...configs.flatMap(({ apiKey }) => apiKey ?? []), ...headers.map(([, value]) => value)];
  const values = [
    ...auth.secrets(),
    ...written.map((value) => auth.values.peek(value)),
    ...[...KEY_VARIABLES, ...written.flatMap(variablesIn)].map((name) => process.env[name]),
  ];
  return [...new Set(values.filter((value): value is string => (value?.length ?? 0) >= MIN_SECRET_LENGTH))];
}

/** A provider of the user's own for which nothing says how to get a key: a local server. */
function needsNoKey(auth: AuthStorage, provider: string, { apiKey, oauth, ignoreStored }: KeyConfig): boolean {
  return !apiKey?.trim() && !oauth && !getProviders().includes(provider) && (ignoreStored || !auth.has(provider));
}

function missingKey(auth: AuthStorage, provider: string, { apiKey = "" }: ProviderConfig): KedgeError {
  const stored = auth.get(provider);
  if (stored?.type === "oauth") return subscriptionError();
  return noKeyError(provider, unsetVariable(stored?.key ?? "") ?? unsetVariable(apiKey));
}

/** `fetch` would refuse such a value with a message that quotes it. */
function checkSendable(value: string, what: string): void {
  if (!/[^\t\x20-\x7e\xa1-\xff]/.test(value)) return;
  const explanation = `There is a line break or another character that can't be sent in ${what}.`;
  throw new KedgeError("credentials", explanation, "Copy it again from its source.");
}

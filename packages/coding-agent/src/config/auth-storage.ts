import { join } from "node:path";
import type { Model } from "@kedge/agent-core";
import type { OAuthLoginCallbacks, OAuthProviderInterface } from "@mariozechner/pi-ai/oauth";
import { absolutePath } from "../paths.js";
import { getAgentDir } from "./agent-dir.js";
import { type AuthCredential, AuthFile, type OAuthCredential } from "./auth-file.js";
import { OAuthLogins } from "./oauth-logins.js";
import { environmentKey } from "./provider-keys.js";
import { SecretValues, unsetVariable } from "./secret-values.js";

/** Where a provider's key comes from: it is at hand, or a file says how to get it, or it is an OAuth login. */
type KeySource = { key: string } | { written: string } | { login: OAuthCredential };

/**
 * Finds each provider's key: first one set for this run, then auth.json, then the environment,
 * and last models.json and the fallback resolver.
 */
export class AuthStorage {
  /** @internal */
  readonly values = new SecretValues();
  /** @internal A provider's `apiKey` in the models.json of the registry last made for this storage. */
  configuredKey: (provider: string) => string | undefined = () => undefined;
  readonly #file: AuthFile;
  readonly #logins: OAuthLogins;
  readonly #runtime = new Map<string, string>();
  #fallback: ((provider: string) => string | undefined) | undefined;

  /** `path` defaults to auth.json in the agent folder. With `null`, credentials stay in memory. */
  constructor(path: string | null = join(getAgentDir(), "auth.json")) {
    this.#file = new AuthFile(path === null ? undefined : absolutePath(path));
    this.#logins = new OAuthLogins(this.#file);
  }

  static create(path?: string): AuthStorage {
    return new AuthStorage(path);
  }

  static inMemory(credentials: Record<string, AuthCredential> = {}): AuthStorage {
    const storage = new AuthStorage(null);
    for (const [provider, credential] of Object.entries(credentials)) storage.set(provider, credential);
    return storage;
  }

  get(provider: string): AuthCredential | undefined {
    return this.#file.read().get(provider);
  }

  has(provider: string): boolean {
    return this.#file.read().has(provider);
  }

  /** The providers with a stored credential. */
  list(): string[] {
    return [...this.#file.read().keys()];
  }

  /** Stores a credential, in a file that only the user can read. */
  set(provider: string, credential: AuthCredential): void {
    this.#file.write(provider, credential);
  }

  remove(provider: string): void {
    if (this.has(provider)) this.#file.write(provider, undefined);
  }

  /** Signs in through the provider's OAuth flow and stores the tokens. */
  login(provider: string, callbacks: OAuthLoginCallbacks): Promise<void> {
    return this.#logins.login(provider, callbacks);
  }

  logout(provider: string): void {
    this.remove(provider);
  }

  /** Adds an OAuth flow to this storage alone. */
  registerOAuthProvider(provider: OAuthProviderInterface): void {
    this.#logins.register(provider);
  }

  /** A key that beats all others and is never saved. */
  setRuntimeApiKey(provider: string, key: string): void {
    this.#runtime.set(provider, key);
  }

  removeRuntimeApiKey(provider: string): void {
    this.#runtime.delete(provider);
  }

  setFallbackResolver(resolver: (provider: string) => string | undefined): void {
    this.#fallback = resolver;
  }

  /** Whether there is a key, without running a command or refreshing a token. */
  hasAuth(provider: string): boolean {
    return this.source(provider, { apiKey: this.configuredKey(provider) }) !== undefined;
  }

  /** Runs a key's command or refreshes its token if need be, and rejects with a "credentials" error if that fails. */
  async getApiKey(provider: string, signal?: AbortSignal): Promise<string | undefined> {
    const source = this.source(provider, { apiKey: this.configuredKey(provider) });
    return source && (await this.resolve(provider, source, { signal })).apiKey;
  }

  /** @internal The first of the four steps that has something for the provider. */
  source(
    provider: string,
    { apiKey, ignoreStored }: { apiKey?: string; ignoreStored?: boolean },
  ): KeySource | undefined {
    const atHand = (key: string | undefined): KeySource | undefined => (key ? { key } : undefined);
    const inFile = (written: string | undefined): KeySource | undefined =>
      written?.trim() && !unsetVariable(written) ? { written } : undefined;
    const stored = (): KeySource | undefined => {
      const credential = ignoreStored ? undefined : this.get(provider);
      if (credential?.type !== "oauth") return inFile(credential?.key);
      return provider === "anthropic" ? undefined : { login: credential };
    };
    return (
      atHand(this.#runtime.get(provider)) ??
      stored() ??
      atHand(environmentKey(provider)) ??
      inFile(apiKey) ??
      atHand(this.#fallback?.(provider))
    );
  }

  /** @internal The key, and for a login that is tied to one of the provider's hosts, the address of `model` there. */
  async resolve(
    id: string,
    source: KeySource,
    { model, signal }: { model?: Model; signal?: AbortSignal },
  ): Promise<{ apiKey?: string; baseUrl?: string }> {
    if ("key" in source) return { apiKey: source.key };
    if ("written" in source) return { apiKey: await this.values.resolve(source.written, `the key of ${id}`, signal) };
    const { provider, credential } = await this.#logins.current(id, source.login, signal);
    const baseUrl = model && provider.modifyModels?.([model], credential)[0]?.baseUrl;
    return { apiKey: provider.getApiKey(credential), baseUrl };
  }

  /** @internal The runtime and stored secrets that are known without running a command. */
  secrets(): Array<string | undefined> {
    const stored = [...this.#file.read().values()].flatMap((credential) =>
      credential.type === "oauth" ? [credential.access, credential.refresh] : this.values.peek(credential.key),
    );
    return [...this.#runtime.values(), ...stored];
  }
}

/** The credentials in an agent folder's auth.json. */
export function discoverAuthStorage(agentDir: string = getAgentDir()): AuthStorage {
  return new AuthStorage(join(agentDir, "auth.json"));
}

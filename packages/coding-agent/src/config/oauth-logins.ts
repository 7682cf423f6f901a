import { abortable, errorMessage } from "@kedge/agent-core/waiting";
import type { OAuthLoginCallbacks, OAuthProviderInterface } from "@mariozechner/pi-ai/oauth";
import { KedgeError } from "../errors.js";
import { withLock } from "../storage/file-lock.js";
import type { AuthFile, OAuthCredential } from "./auth-file.js";
import { subscriptionError } from "./no-credentials.js";

const REFRESH_TIMEOUT_MS = 30_000;
/** A token must outlive the start of the request that carries it. */
const MARGIN_MS = 30_000;

/** Signs in with OAuth and keeps tokens fresh. pi-ai's code for that loads on first use. */
export class OAuthLogins {
  readonly #file: AuthFile;
  readonly #registered = new Map<string, OAuthProviderInterface>();
  readonly #refreshing = new Map<string, Promise<OAuthCredential>>();

  constructor(file: AuthFile) {
    this.#file = file;
  }

  register(provider: OAuthProviderInterface): void {
    this.#registered.set(provider.id, provider);
  }

  async login(id: string, callbacks: OAuthLoginCallbacks): Promise<void> {
    const provider = await this.#provider(id);
    // A broken file should show before the user goes through the browser, not after.
    this.#file.read();
    this.#file.write(id, { ...(await abortable(provider.login(callbacks), callbacks.signal)), type: "oauth" });
  }

  /** A provider with its credential, refreshed if need be. */
  async current(
    id: string,
    stored: OAuthCredential,
    signal: AbortSignal | undefined,
  ): Promise<{ provider: OAuthProviderInterface; credential: OAuthCredential }> {
    const provider = await this.#provider(id);
    if (isFresh(stored)) return { provider, credential: stored };
    // A caller that gives up leaves the refresh running: the old token is spent, so the new one must be saved.
    const refresh = this.#refreshing.get(id) ?? this.#refresh(provider).finally(() => this.#refreshing.delete(id));
    this.#refreshing.set(id, refresh);
    return { provider, credential: await abortable(refresh, signal) };
  }

  /** A refresh token works once, so one process at a time may use it, and the others take what it saved. */
  async #refresh(provider: OAuthProviderInterface): Promise<OAuthCredential> {
    const { id } = provider;
    const file = this.#file;
    const reread = (): OAuthCredential => {
      file.forget();
      const credential = file.read().get(id);
      if (credential?.type !== "oauth") throw new Error("it was removed");
      return credential;
    };
    const refresh = async (): Promise<OAuthCredential> => {
      const old = reread();
      if (isFresh(old)) return old;
      const renewal = provider.refreshToken(old).then((tokens) => {
        const credential = { ...old, ...tokens, type: "oauth" } as const;
        // A logout or a new login in the meantime stands.
        if (reread().refresh === old.refresh) file.write(id, credential);
        return credential;
      });
      return abortable(renewal, AbortSignal.timeout(REFRESH_TIMEOUT_MS));
    };
    try {
      if (file.path === undefined) return await refresh();
      return await withLock(`${file.path}.refresh`, refresh, { timeoutMs: 2 * REFRESH_TIMEOUT_MS });
    } catch (error) {
      const explanation = `The login to ${id} could not be renewed: ${errorMessage(error)}.`;
      throw new KedgeError("credentials", explanation, `Try again, or run "agent login ${id}".`, { cause: error });
    }
  }

  async #provider(id: string): Promise<OAuthProviderInterface> {
    if (id === "anthropic") throw subscriptionError();
    const provider = this.#registered.get(id) ?? (await import("@mariozechner/pi-ai/oauth")).getOAuthProvider(id);
    if (provider) return provider;
    throw new KedgeError("credentials", `${id} has no OAuth login.`, `Store an API key with "agent login ${id}".`);
  }
}

function isFresh({ expires }: OAuthCredential): boolean {
  return Date.now() < expires - MARGIN_MS;
}

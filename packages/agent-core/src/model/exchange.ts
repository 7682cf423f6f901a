import type { Model, ModelFailure } from "../messages.js";
import { errorMessage } from "../waiting.js";
import { RequestBody, TAKES_PIECES } from "./request-body.js";
import { asBody, mendIncomplete } from "./response-body.js";
import type { StreamOptions } from "./stream.js";

const MAX_REDIRECTS = 3;
/** After each event, the OpenAI client copies the rest of the chunk that it came in. */
const PIECE_BYTES = 4096;

/** One HTTP request to a provider, watched for what pi-ai does not pass on. */
export class Exchange {
  /** The status and wait of an error response. */
  seen: Omit<ModelFailure, "kind"> = {};
  contentType: string | undefined;
  bytes = 0;
  /** The first bytes of a successful response, which may turn out to be an error in disguise. */
  opening: Uint8Array | undefined;
  unreachable = false;
  /** Why the request failed, where the provider's client would not say. */
  explanation: string | undefined;
  readonly #model: Model;
  readonly #options: StreamOptions;
  readonly #fetch: typeof fetch;
  readonly #body: RequestBody | undefined;
  readonly #onBytes: () => void;
  #reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  #hasHungUp = false;

  constructor(model: Model, options: StreamOptions, onBytes: () => void) {
    this.#model = model;
    this.#options = options;
    this.#fetch = options.fetch ?? globalThis.fetch;
    this.#body = TAKES_PIECES in this.#fetch ? new RequestBody(model.api, options.signal) : undefined;
    this.#onBytes = onBytes;
  }

  /**
   * pi-ai takes no `fetch` option, but the OpenAI and Anthropic clients keep the global one they find
   * when they are built, before pi-ai's first `await`. No other code runs while it is swapped.
   */
  capture<T>(buildClient: () => T): T {
    const original = globalThis.fetch;
    globalThis.fetch = (input, init) => this.#send(input, init);
    try {
      return buildClient();
    } finally {
      globalThis.fetch = original;
    }
  }

  /** What the client is to encode, once the host has had its say. */
  async finalPayload(payload: unknown): Promise<unknown> {
    const rewritten = (await this.#options.onPayload?.(payload, this.#model)) ?? payload;
    return this.#body ? this.#body.withoutHistory(rewritten) : rewritten;
  }

  /** For Codex, whose requests don't pass through `capture`. It would try four times, even with a wrong key. */
  noteResponse({ status, headers }: { status: number; headers: Record<string, string> }): void {
    const retryAfterMs = retryAfter(new Headers(headers));
    this.seen = status < 400 ? {} : { status, retryAfterMs };
    // Other statuses are left to run their course, since only their body tells what is wrong.
    if (status === 401 || status === 403 || status >= 500 || this.seen.retryAfterMs !== undefined) {
      this.explanation = `the provider answered with status ${status}`;
      throw new Error("usage limit"); // The only words that end its retries.
    }
  }

  /** Ends the response here, as if the server had. */
  hangUp(): void {
    this.#hasHungUp = true;
    this.#reader?.cancel().catch(() => {});
  }

  async #send(input: Parameters<typeof fetch>[0], init: RequestInit | undefined): Promise<Response> {
    const sent = (this.#body?.pieces(String(init?.body)) ?? init?.body) as RequestInit["body"];
    const response = await this.#follow(String(input), { ...init, headers: this.#ownHeaders(init), body: sent });
    this.contentType = response.headers.get("content-type") ?? undefined;
    if (!response.ok) this.seen = { status: response.status, retryAfterMs: retryAfter(response.headers) };
    if (!response.ok || !response.body) return response;

    this.#reader = response.body.getReader();
    const watched = this.#watch(this.#reader);
    const chunks = this.#model.api.endsWith("openai-responses") ? mendIncomplete(watched) : watched;
    const body = asBody(chunks, () => this.hangUp());
    // All that the clients read of a stream's response. A real one would load Node's fetch, which the host's may not need.
    const { ok, status, url, headers } = response;
    return { ok, status, url, headers, body } as Response;
  }

  async *#watch(reader: ReadableStreamDefaultReader<Uint8Array>): AsyncGenerator<Uint8Array> {
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) {
        const { value } = next;
        this.opening ??= value.subarray(0, PIECE_BYTES);
        this.bytes += value.length;
        this.#onBytes();
        for (let at = 0; at < value.length; at += PIECE_BYTES) yield value.subarray(at, at + PIECE_BYTES);
      }
    } catch (error) {
      // A web stream ends a waiting read when it is cancelled, but a body on one of Node's streams fails it.
      if (!this.#hasHungUp) throw error;
    } finally {
      this.hangUp();
    }
  }

  /** Follows redirects on the same server only: `fetch` would take a key in `x-api-key` anywhere. */
  async #follow(url: string, init: RequestInit, redirects = 0): Promise<Response> {
    const send = this.#fetch;
    const response = await send(url, { ...init, redirect: "manual" }).catch((error: unknown) => {
      this.unreachable = true;
      this.explanation = `could not connect to ${new URL(url).origin} (${connectionProblem(error)})`;
      throw error;
    });
    const location = response.status >= 300 && response.status < 400 && response.headers.get("location");
    if (!location) return response;

    const [from, next] = [new URL(url), new URL(location, url)];
    const sameServer = next.host === from.host && (next.protocol === from.protocol || next.protocol === "https:");
    if (sameServer && redirects < MAX_REDIRECTS) {
      await response.body?.cancel();
      return this.#follow(next.href, init, redirects + 1);
    }
    this.explanation = `the server redirects to ${next.origin}${next.pathname}; if you trust it, change the base URL`;
    return response;
  }

  /** The clients add credentials from the environment, whoever the request is for. */
  #ownHeaders(init: RequestInit | undefined): Headers {
    const headers = init?.headers as Headers; // Both clients build a fresh one for each request.
    const env = globalThis.process?.env ?? {};
    const token = env.ANTHROPIC_AUTH_TOKEN;
    if (token && token !== this.#options.apiKey && headers.get("authorization") === `Bearer ${token}`) {
      headers.delete("authorization");
    }
    if (this.#model.provider !== "openai") {
      if (headers.get("openai-organization") === env.OPENAI_ORG_ID) headers.delete("openai-organization");
      if (headers.get("openai-project") === env.OPENAI_PROJECT_ID) headers.delete("openai-project");
    }
    return headers;
  }
}

/** `fetch` says only "fetch failed", and the cause for a host with several addresses has only a code. */
function connectionProblem(error: unknown): string {
  const cause = (error as Error | undefined)?.cause ?? error;
  return errorMessage(cause) || String((cause as { code?: string }).code);
}

export function retryAfter(headers: Headers): number | undefined {
  const milliseconds = Number.parseFloat(headers.get("retry-after-ms") ?? "");
  if (milliseconds >= 0) return milliseconds;
  const value = headers.get("retry-after")?.trim();
  if (!value) return undefined;
  const wait = /^[\d.]+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}

import type { Model, ModelFailure } from "../messages.js";

/** One HTTP request to a provider, watched for what pi-ai does not pass on. */
export class Exchange {
  /** The status and wait of an error response. */
  readonly seen: Omit<ModelFailure, "kind"> = {};
  contentType: string | undefined;
  /** Why the connection failed; the providers' clients say only "Connection error". */
  connectionError: string | undefined;
  readonly #model: Model;
  readonly #apiKey: string | undefined;
  readonly #fetch: typeof fetch;
  readonly #onBytes: () => void;

  constructor(model: Model, options: { apiKey?: string; fetch?: typeof fetch }, onBytes: () => void) {
    this.#model = model;
    this.#apiKey = options.apiKey;
    this.#fetch = options.fetch ?? globalThis.fetch;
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

  async #send(input: Parameters<typeof fetch>[0], init: RequestInit | undefined): Promise<Response> {
    const send = this.#fetch;
    const response = await send(input, { ...init, headers: this.#ownHeaders(init) }).catch((error: Error) => {
      this.connectionError = error.cause instanceof Error ? error.cause.message || undefined : error.message;
      throw error;
    });
    this.contentType = response.headers.get("content-type") ?? undefined;
    if (!response.ok) Object.assign(this.seen, { status: response.status, retryAfterMs: retryAfter(response.headers) });
    if (!response.ok || !response.body) return response;

    const watched = response.body.pipeThrough(
      new TransformStream<Uint8Array, Uint8Array>({
        transform: (chunk, controller) => {
          this.#onBytes();
          controller.enqueue(chunk);
        },
      }),
    );
    return new Response(this.#model.api.endsWith("openai-responses") ? mendIncomplete(watched) : watched, response);
  }

  /** The clients add credentials from the environment, whoever the request is for. */
  #ownHeaders(init: RequestInit | undefined): Headers {
    const headers = new Headers(init?.headers);
    const env = globalThis.process?.env ?? {};
    const token = env.ANTHROPIC_AUTH_TOKEN;
    if (token && token !== this.#apiKey && headers.get("authorization") === `Bearer ${token}`) {
      headers.delete("authorization");
    }
    if (this.#model.provider !== "openai") {
      if (headers.get("openai-organization") === env.OPENAI_ORG_ID) headers.delete("openai-organization");
      if (headers.get("openai-project") === env.OPENAI_PROJECT_ID) headers.delete("openai-project");
    }
    return headers;
  }
}

function retryAfter(headers: Headers): number | undefined {
  const milliseconds = Number.parseFloat(headers.get("retry-after-ms") ?? "");
  if (milliseconds >= 0) return milliseconds;
  const value = headers.get("retry-after")?.trim();
  if (!value) return undefined;
  const wait = /^[\d.]+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}

/** pi-ai ignores the event that ends a reply at the output cap, but reads the same status from `response.completed`. */
function mendIncomplete(body: ReadableStream<Uint8Array>): ReadableStream<Uint8Array> {
  const [decoder, encoder] = [new TextDecoder(), new TextEncoder()];
  const mend = (lines: string): Uint8Array =>
    encoder.encode(lines.replace(/"type":\s*"response\.incomplete"/g, '"type":"response.completed"'));
  let unfinished = "";
  return body.pipeThrough(
    new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, controller) {
        const text = decoder.decode(chunk, { stream: true });
        const end = text.lastIndexOf("\n") + 1;
        if (end > 0) controller.enqueue(mend(unfinished + text.slice(0, end)));
        unfinished = end > 0 ? text.slice(end) : unfinished + text;
      },
      flush: (controller) => controller.enqueue(mend(unfinished)),
    }),
  );
}

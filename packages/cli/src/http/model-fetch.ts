import type { IncomingMessage } from "node:http";
import { onAbort } from "@kedge/agent-core/waiting";
import { PlainHeaders } from "./plain-headers.js";

const CONNECT_TIMEOUT_MS = 30_000;
const MAX_ERROR_BYTES = 1024 * 1024;

/**
 * `fetch` for model requests, on `node:http`: text out, a stream back, no redirects followed.
 * Node's own would compile an HTTP parser from WebAssembly at every start.
 */
export const modelFetch = (async (url: string, init: RequestInit): Promise<Partial<Response>> => {
  const incoming = await send(new URL(url), init);
  const status = incoming.statusCode ?? 0;
  const headers = new PlainHeaders(Object.entries(incoming.headers).map(([name, value]) => [name, String(value)]));
  const chunks: AsyncIterator<Buffer> = incoming[Symbol.asyncIterator]();
  const body = new ReadableStream<Uint8Array<ArrayBuffer>>(
    {
      async pull(controller) {
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value as Uint8Array<ArrayBuffer>);
      },
      cancel: () => void incoming.destroy(),
    },
    { highWaterMark: 0 },
  );
  const ok = status >= 200 && status < 300;
  return { url, ok, status, headers: headers as unknown as Headers, body, text: () => textOf(body) };
}) as typeof fetch;

async function send(url: URL, init: RequestInit): Promise<IncomingMessage> {
  const { request } = url.protocol === "https:" ? await import("node:https") : await import("node:http");
  const headers = { ...Object.fromEntries(init.headers as Iterable<[string, string]>), "accept-encoding": "identity" };
  return new Promise((resolve, reject) => {
    let answer: IncomingMessage | undefined;
    const outgoing = request(url, { method: init.method, headers }, (incoming) => {
      answer = incoming;
      resolve(incoming.on("error", () => {})); // Whoever reads the body is told.
    });
    outgoing.once("socket", (socket) => {
      if (!socket.connecting) return;
      const timer = setTimeout(() => outgoing.destroy(new Error("the connection timed out")), CONNECT_TIMEOUT_MS);
      socket.once("connect", () => clearTimeout(timer)).once("close", () => clearTimeout(timer));
    });
    outgoing.on("error", (error: NodeJS.ErrnoException) => {
      // The server closed a kept connection just as it was used again.
      const isStale = !answer && outgoing.reusedSocket && (error.code === "ECONNRESET" || error.code === "EPIPE");
      if (isStale) resolve(send(url, init));
      else reject(error);
    });
    outgoing.end(encode(init.body as string));
    // Node's `signal` option would raise its error on the socket, which has no listener once the response is whole.
    onAbort(init.signal ?? undefined, () => (answer ? answer.destroy() : outgoing.destroy(init.signal?.reason)));
  });
}

/** In one pass, where `Buffer.from` would take another to measure it. A request holds the whole history. */
function encode(text: string): Buffer {
  const room = Buffer.allocUnsafe(3 * text.length);
  return room.subarray(0, room.write(text));
}

async function textOf(body: ReadableStream<Uint8Array>): Promise<string> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of body) {
    chunks.push(chunk);
    bytes += chunk.length;
    if (bytes > MAX_ERROR_BYTES) break;
  }
  return Buffer.concat(chunks).toString();
}

import { type IncomingMessage, request as plainRequest } from "node:http";
import { pipeline, type Readable } from "node:stream";
import { TAKES_PIECES } from "@kedge/agent-core/model/request-body";
import { asBody } from "@kedge/agent-core/model/response-body";
import { onAbort } from "@kedge/agent-core/waiting";
import { PlainHeaders } from "./plain-headers.js";

const CONNECT_TIMEOUT_MS = 30_000;
const MAX_ERROR_BYTES = 1024 * 1024;

/**
 * `fetch` for model requests, on `node:http`: bytes out, a stream back, no redirects followed.
 * Node's own would compile an HTTP parser from WebAssembly at every start.
 */
export const modelFetch = Object.assign(fetchOnHttp, { [TAKES_PIECES]: true }) as unknown as typeof fetch;

interface ModelRequest {
  method: string;
  headers: Iterable<[string, string]>;
  body: Uint8Array[];
  signal?: AbortSignal;
}

async function fetchOnHttp(url: string, init: ModelRequest): Promise<Partial<Response>> {
  // An extension's provider finds this in its options, and may ask of it all that a real one does.
  if (!Array.isArray(init?.body)) return fetch(url, init as unknown as RequestInit);
  const incoming = await send(new URL(url), init);
  const status = incoming.statusCode ?? 0;
  const headers = new PlainHeaders(Object.entries(incoming.headers).map(([name, value]) => [name, String(value)]));
  const chunks: AsyncIterableIterator<Uint8Array> = (await unpacked(incoming))[Symbol.asyncIterator]();
  const body = asBody(chunks, () => incoming.destroy());
  const ok = status >= 200 && status < 300;
  return { url, ok, status, headers: headers as unknown as Headers, body, text: () => textOf(body) };
}

async function send(url: URL, init: ModelRequest): Promise<IncomingMessage> {
  const request = url.protocol === "https:" ? (await import("node:https")).request : plainRequest;
  const length = init.body.reduce((sum, piece) => sum + piece.length, 0);
  const headers = { ...Object.fromEntries(init.headers), "accept-encoding": "identity", "content-length": length };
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
    for (const piece of init.body) outgoing.write(piece);
    outgoing.end();
    // Node's `signal` option would raise its error on the socket, which has no listener once the response is whole.
    onAbort(init.signal ?? undefined, () => (answer ? answer.destroy() : outgoing.destroy(init.signal?.reason)));
  });
}

/** Some gateways compress a reply although they were asked not to. */
async function unpacked(incoming: IncomingMessage): Promise<Readable> {
  const encoding = incoming.headers["content-encoding"]?.toLowerCase();
  if (encoding !== "gzip" && encoding !== "deflate" && encoding !== "br") return incoming;
  const zlib = await import("node:zlib");
  const unpacker = encoding === "br" ? zlib.createBrotliDecompress() : zlib.createUnzip();
  return pipeline(incoming, unpacker, () => {}); // Whoever reads the body is told of an error.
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

import type { AnyMessage, Stream } from "@agentclientprotocol/sdk";
import { errorMessage } from "@kedge/agent-core/waiting";
import { KedgeError } from "@kedge/coding-agent/errors";
import { AcpAgentError } from "../errors.js";
import { MAX_MESSAGE_LENGTH } from "./lines.js";

const HANDSHAKE_TIMEOUT_MS = 30_000;
const KEEP_ALIVE_MS = 30_000;

export interface AgentAddress {
  /** ws, wss, http or https. A URL with no path gets `/acp`. */
  url: string;
  /** Sent as a bearer token. */
  token?: string;
  headers?: Record<string, string>;
}

/** Connects to a remote agent. A refusal or a lost connection is an `AcpAgentError` from the stream. */
export async function dialAgent({ url, token, headers }: AgentAddress): Promise<Stream> {
  const address = parseAddress(url);
  const sent = { ...headers, ...(token && { Authorization: `Bearer ${token}` }) };
  const shown = address.origin + address.pathname;
  if (address.protocol.startsWith("ws")) return dialWebSocket(address.href, sent, shown);
  const { createHttpStream } = await import("@agentclientprotocol/sdk/experimental/http-client");
  return withClearErrors(createHttpStream(address.href, { headers: sent }), shown);
}

function parseAddress(url: string): URL {
  const address = URL.canParse(url) ? new URL(url) : undefined;
  if (!address || !/^(ws|http)s?:$/.test(address.protocol)) {
    throw new KedgeError("config", `"${url}" is not an agent's URL.`, "Write it like ws://127.0.0.1:7000/acp.");
  }
  if (address.pathname === "/") address.pathname = "/acp";
  return address;
}

async function dialWebSocket(url: string, headers: Record<string, string>, shown: string): Promise<Stream> {
  const [{ createWebSocketStream }, { WebSocket }] = await Promise.all([
    import("@agentclientprotocol/sdk/experimental/ws-client"),
    import("ws"),
  ]);
  let abnormalEnd: Error | undefined;

  class Socket extends WebSocket {
    constructor() {
      super(url, { headers, handshakeTimeout: HANDSHAKE_TIMEOUT_MS, maxPayload: MAX_MESSAGE_LENGTH });
      this.on("error", () => {}); // The SDK stops listening at close, and an unheard error would end the process.
      this.once("upgrade", ({ socket }) => socket.setKeepAlive(true, KEEP_ALIVE_MS));
      this.once("close", (code, reason) => {
        if (code !== 1000 && code !== 1005) abnormalEnd = new Error(reason.toString() || `close code ${code}`);
      });
    }
  }
  return withClearErrors(createWebSocketStream(url, { WebSocket: Socket }), shown, () => abnormalEnd);
}

function withClearErrors(stream: Stream, url: string, abnormalEnd?: () => Error | undefined): Stream {
  const reader = stream.readable.getReader();
  const writer = stream.writable.getWriter();
  let reached = false;
  const fail = (error: unknown): never => {
    throw explain(error, url, reached);
  };
  return {
    readable: new ReadableStream<AnyMessage>({
      async pull(controller) {
        const { done, value } = await reader.read().catch(fail);
        reached ||= !done;
        if (!done) controller.enqueue(value);
        else if (abnormalEnd?.()) fail(abnormalEnd());
        else controller.close();
      },
      cancel: () => reader.cancel().catch(() => {}),
    }),
    writable: new WritableStream<AnyMessage>({
      write: (message) => writer.write(message).catch(fail),
      close: () => writer.close(),
      abort: () => writer.abort(),
    }),
  };
}

function explain(error: unknown, url: string, reached: boolean): AcpAgentError {
  const root = error instanceof Error && error.cause instanceof Error ? error.cause : error;
  const detail = (errorMessage(root) || "no answer").slice(0, 500);
  const options = { cause: error };
  if (reached) {
    const cure = "Connect again and load the session.";
    return new AcpAgentError("closed", `The connection to ${url} was lost (${detail}).`, cure, options);
  }
  if (/: 401\b/.test(detail)) {
    const cure = "Give the token that the server was started with, or printed.";
    return new AcpAgentError("unauthorized", `${url} refused the token (401).`, cure, options);
  }
  const cure = "Check the URL, and that the server is running.";
  return new AcpAgentError("unreachable", `Could not connect to ${url} (${detail}).`, cure, options);
}

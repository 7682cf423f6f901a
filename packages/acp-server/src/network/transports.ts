import type { IncomingMessage, ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import type { Stream } from "@agentclientprotocol/sdk";
import { createNodeHttpHandler, createNodeWebSocketUpgradeHandler } from "@agentclientprotocol/sdk/experimental/node";
import { AcpServer } from "@agentclientprotocol/sdk/experimental/server";
import { WebSocket, WebSocketServer } from "ws";
import type { Connections } from "./connections.js";
import { TOKEN_PROTOCOL } from "./gate.js";
import type { Limits } from "./limits.js";

const CONNECTION_ID = "acp-connection-id";
const GOING_AWAY = 1001;
const TOO_BIG = 1009;
const LATE_CLOSE_MS = 500;

/** The SDK's two transports, with what they leave to their host: a limit on connections, and noticing clients that are gone. */
export class Transports extends AcpServer {
  readonly #connections: Connections;
  readonly #limits: Limits;
  readonly #serveHttp: (request: IncomingMessage, response: ServerResponse) => void;
  readonly #webSockets: WebSocketServer;
  /** Nothing but its open requests shows that an HTTP client is still there. */
  readonly #httpClients = new Map<unknown, { requests: number; timer: NodeJS.Timeout }>();

  constructor(connections: Connections, limits: Limits) {
    super({ agent: connections, maxBufferedBytes: limits.maxUnreadBytes, maxOutputStallMs: limits.clientTimeoutMs });
    this.#connections = connections;
    this.#limits = limits;
    this.#serveHttp = createNodeHttpHandler(this, { maxRequestBodyBytes: limits.maxMessageBytes });
    this.#webSockets = new WebSocketServer({
      noServer: true,
      maxPayload: limits.maxMessageBytes,
      handleProtocols: (offered) => [...offered].find((name) => !name.startsWith(TOKEN_PROTOCOL)) ?? false,
      WebSocket: class extends WebSocket {
        override close(code?: number, reason?: string | Buffer): void {
          if (code === TOO_BIG) super.close(code, `a message is over the limit of ${limits.maxMessageBytes} bytes`);
          else if (!code && connections.isDraining) super.close(GOING_AWAY, "the server is shutting down");
          else super.close(code, reason);
        }
      },
    });
  }

  serve(request: IncomingMessage, response: ServerResponse): void {
    const client = this.#httpClients.get(request.headers[CONNECTION_ID]);
    if (client) {
      client.requests++;
      response.once("close", () => {
        client.requests--;
        client.timer.refresh();
      });
    }
    this.#serveHttp(request, response);
  }

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const sockets = this.#webSockets;
    createNodeWebSocketUpgradeHandler(this, {
      on: (event, listener) => sockets.on(event, listener),
      off: (event, listener) => sockets.off(event, listener),
      handleUpgrade: (_request, _socket, _head, accept) =>
        sockets.handleUpgrade(request, socket, head, (webSocket) => {
          this.#watchWebSocket(webSocket, request);
          accept(webSocket);
        }),
    })(request, socket, head);
  }

  /** The limit is checked at the moment of connecting, since many bodies may be on their way at once. */
  override async handleRequest(request: Request): Promise<Response> {
    let refusal: string | undefined;
    const connect = (stream: Stream): void => {
      refusal = this.#connections.refusal;
      if (refusal) throw new Error(refusal);
      this.#connections.connect(withLateClose(stream));
    };
    const response = await super.handleRequest(request, { agent: { connect } });
    if (refusal) return new Response(refusal, { status: 503, headers: { "Retry-After": "1" } });
    const id = response.headers.get(CONNECTION_ID);
    if (id) this.#watchHttpClient(id);
    response.headers.set("X-Accel-Buffering", "no"); // Or nginx holds events back.
    return response;
  }

  override async close(): Promise<void> {
    for (const { timer } of this.#httpClients.values()) clearTimeout(timer);
    this.#httpClients.clear();
    await super.close();
    for (const webSocket of this.#webSockets.clients) webSocket.terminate();
  }

  #watchHttpClient(id: string): void {
    const dropIfGone = (): void => {
      if (this.#httpClients.get(id)?.requests !== 0) return;
      this.#httpClients.delete(id);
      void super.handleRequest(
        new Request("http://localhost/acp", { method: "DELETE", headers: { [CONNECTION_ID]: id } }),
      );
    };
    this.#httpClients.set(id, { requests: 0, timer: setTimeout(dropIfGone, this.#limits.clientTimeoutMs).unref() });
  }

  /** Any byte is a sign of life, since a pong waits behind a large message. The pings also keep proxies from hanging up. */
  #watchWebSocket(webSocket: WebSocket, { socket }: IncomingMessage): void {
    let [bytesRead, silentBeats] = [0, 0];
    const timer = setInterval(() => {
      silentBeats = socket.bytesRead === bytesRead ? silentBeats + 1 : 0;
      bytesRead = socket.bytesRead;
      if (silentBeats < 3) webSocket.ping();
      else webSocket.terminate();
    }, this.#limits.clientTimeoutMs / 3).unref();
    webSocket.once("close", () => clearInterval(timer));
    webSocket.on("error", () => {}); // The SDK stops listening at close, and an unheard error would end the process.
  }
}

/** Over HTTP, the end of the connection's stream could overtake the last answers on its sessions' streams. */
function withLateClose({ readable, writable }: Stream): Stream {
  const writer = writable.getWriter();
  const close = (): Promise<void> => sleep(LATE_CLOSE_MS, undefined, { ref: false }).then(() => writer.close());
  return { readable, writable: new WritableStream({ write: (message) => writer.write(message), close }) };
}

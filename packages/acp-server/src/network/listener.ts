import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse, STATUS_CODES } from "node:http";
import type { AddressInfo } from "node:net";
import type { Duplex } from "node:stream";
import { abortable, errorMessage } from "@kedge/agent-core/waiting";
import { errorCode, KedgeError } from "@kedge/coding-agent/errors";
import { TrafficLog } from "../wire/traffic-log.js";
import { Connections } from "./connections.js";
import { crossOriginHeaders, Gate, nameOf, type Refusal } from "./gate.js";
import { limitsOf } from "./limits.js";
import type { AcpListener, ListenOptions, ServerStatus } from "./options.js";
import { OwnSessions } from "./own-sessions.js";
import { Relay } from "./relay.js";
import { Root } from "./root.js";
import { Transports } from "./transports.js";

const DEFAULT_HOST = "127.0.0.1";
/** Longer than proxies keep an idle connection, so that they never send a request on one that we are closing. */
const KEEP_ALIVE_MS = 120_000;
/** How long clients get to read their last messages. */
const FAREWELL_MS = 1000;
const NOT_FOUND: Refusal = { status: 404, text: "There is nothing here. The routes are /acp, /health and /status." };

/** The HTTP front: it checks who is asking, and routes. */
export class Listener implements AcpListener {
  url = "";
  readonly token: string;
  readonly #gate: Gate;
  readonly #connections: Connections;
  readonly #transports: Transports;
  readonly #idleTimer: NodeJS.Timeout | undefined;
  readonly #http = createServer({ keepAlive: true, keepAliveTimeout: KEEP_ALIVE_MS, keepAliveInitialDelay: 30_000 });
  #closing: Promise<void> | undefined;

  static async start(options: ListenOptions): Promise<Listener> {
    const { host = DEFAULT_HOST, port = 0, logFile, onNotice } = options;
    if (logFile) new TrafficLog(logFile).close(); // A wrong path fails now, and not at each connection.
    const listener = new Listener(options);
    const http = listener.#http;
    try {
      await once(http.listen(port, host), "listening");
    } catch (cause) {
      await listener.close();
      const why = errorCode(cause) === "EADDRINUSE" ? "it is in use" : errorMessage(cause);
      const explanation = `Can't listen on port ${port} of ${host}: ${why}.`;
      throw new KedgeError("config", explanation, "Choose another port or address.", { cause });
    }
    http.on("error", (error) => onNotice?.({ severity: "error", message: errorMessage(error) }));
    listener.url = `http://${nameOf(host)}:${(http.address() as AddressInfo).port}/acp`;
    return listener;
  }

  private constructor(options: ListenOptions) {
    const { host = DEFAULT_HOST, allowOrigins = [], allowHosts = [], relay, idleTimeoutMs, onNotice } = options;
    const limits = limitsOf(options);
    const root = new Root(options.root);
    const backend = relay ? new Relay(root, relay, limits.maxSessions) : new OwnSessions(root, options);
    this.token = options.token ?? randomBytes(32).toString("hex");
    this.#gate = new Gate(this.token, allowOrigins, [host, ...allowHosts]);
    this.#connections = new Connections(backend, { maxConnections: limits.maxConnections, onNotice });
    this.#transports = new Transports(this.#connections, limits);
    this.#http.maxConnections = limits.maxSockets;
    this.#http.on("request", (request, response) => this.#serve(request, response));
    this.#http.on("upgrade", (request, socket, head) => this.#upgrade(request, socket, head));
    if (relay && idleTimeoutMs) {
      this.#idleTimer = setInterval(() => this.#connections.closeIdle(idleTimeoutMs), idleTimeoutMs / 4).unref();
    }
  }

  status(): ServerStatus {
    return this.#connections.status;
  }

  /** The port stays open while it drains, since an HTTP client answers a question with a new request. */
  close({ drainMs = 0 } = {}): Promise<void> {
    this.#closing ??= this.#connections.drain(drainMs).finally(async () => {
      clearInterval(this.#idleTimer);
      const closed = new Promise((resolve) => this.#http.close(resolve));
      await abortable(closed, AbortSignal.timeout(FAREWELL_MS)).catch(() => {});
      await this.#transports.close();
      this.#http.closeAllConnections();
    });
    return this.#closing;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #serve(request: IncomingMessage, response: ServerResponse): void {
    const { origin } = request.headers;
    const path = pathOf(request);
    const isPreflight = origin && request.method === "OPTIONS";
    const stranger = this.#gate.checkSource(request);
    const refusal = stranger ?? (isPreflight || path === "/health" ? undefined : this.#gate.checkToken(request));
    const { isDraining } = this.#connections;
    if (origin && !stranger) response.setHeaders(new Headers(crossOriginHeaders(origin)));

    if (refusal) refuse(response, refusal);
    else if (isPreflight) response.writeHead(204).end();
    else if (path === "/acp") this.#transports.serve(request, response);
    else if (path === "/health") sendJson(response, isDraining ? 503 : 200, { status: isDraining ? "draining" : "ok" });
    else if (path === "/status") sendJson(response, 200, this.status());
    else refuse(response, NOT_FOUND);
  }

  #upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const full = this.#connections.refusal;
    const refusal =
      this.#gate.checkSource(request) ??
      this.#gate.checkToken(request) ??
      (pathOf(request) === "/acp" ? undefined : NOT_FOUND) ??
      (full ? { status: 503, text: full, headers: { "Retry-After": "1" } } : undefined);
    socket.on("error", () => {}); // An upgraded socket is no longer the HTTP server's to watch.
    if (refusal) refuseUpgrade(socket, refusal);
    else this.#transports.upgrade(request, socket, head);
  }
}

function pathOf({ url = "" }: IncomingMessage): string {
  return url.replace(/\?.*/, "").replace(/\/$/, "");
}

function sendJson(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { "Content-Type": "application/json", "Cache-Control": "no-store" });
  response.end(`${JSON.stringify(body)}\n`);
}

function refuse(response: ServerResponse, { status, text, headers }: Refusal): void {
  response.writeHead(status, { "Content-Type": "text/plain", ...headers }).end(`${text}\n`);
}

function refuseUpgrade(socket: Duplex, { status, text, headers }: Refusal): void {
  const fields = { ...headers, Connection: "close", "Content-Type": "text/plain", "Content-Length": text.length };
  const lines = Object.entries(fields).map(([name, value]) => `${name}: ${value}`);
  socket.end([`HTTP/1.1 ${status} ${STATUS_CODES[status]}`, ...lines, "", text].join("\r\n"), () => socket.destroy());
}

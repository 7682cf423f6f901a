import { VERSION } from "@kedge/agent-core/version.gen";
import { errorMessage } from "@kedge/agent-core/waiting";
import {
  Client,
  type Tool as McpTool,
  SdkHttpError,
  SSEClientTransport,
  StreamableHTTPClientTransport,
  type Transport,
} from "@modelcontextprotocol/client";
import type { McpServerSettings } from "../config/index.js";
import type { SessionTool } from "../extensions/api.js";
import { absolutePath } from "../paths.js";
import { StdioTransport } from "./stdio-transport.js";
import { toSessionTool } from "./tool.js";

/** A first `npx` can take long. The session doesn't wait for this, only for its own, shorter deadline. */
const CONNECT_TIMEOUT_MS = 120_000;
const GOODBYE_TIMEOUT_MS = 1000;
const MAX_TOOLS = 1000;
const MIN_SECRET_LENGTH = 8;

/** How a server that only speaks SSE answers a streamable HTTP request. */
const OLDER_SERVER = new Set([400, 404, 405]);

interface Host {
  cwd: string;
  env: NodeJS.ProcessEnv;
  callTimeoutMs: number;
  /** Called with the whole list whenever it changes. */
  onTools(tools: SessionTool[]): void;
  warn(message: string): void;
}

/** One MCP server, from its start to its end. */
export class McpConnection {
  readonly #name: string;
  readonly #server: McpServerSettings;
  readonly #host: Host;
  #client: Client | undefined;
  #transport: Transport | undefined;
  #listing: Promise<void> = Promise.resolve();
  #renewal: Promise<void> | undefined;
  #closed = false;

  constructor(name: string, server: McpServerSettings, host: Host) {
    this.#name = name;
    this.#server = server;
    this.#host = host;
  }

  async open(): Promise<void> {
    try {
      const client = await this.#connect();
      client.onclose = () => this.#lost();
      await this.#list(client);
    } catch (error) {
      const explained = this.#explain(error);
      await this.close();
      throw new Error(explained);
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    const transport = this.#transport;
    if (transport instanceof StreamableHTTPClientTransport) {
      const impatience = setTimeout(() => void transport.close(), GOODBYE_TIMEOUT_MS);
      await transport.terminateSession().catch(() => {});
      clearTimeout(impatience);
    }
    await Promise.allSettled([transport?.close(), this.#client?.close()]);
  }

  async #connect(): Promise<Client> {
    const server = this.#server;
    const { cwd, env } = this.#host;
    if ("command" in server) {
      const options = { cwd: absolutePath(server.cwd ?? ".", cwd), env: { ...env, ...server.env } };
      return this.#handshake(new StdioTransport(server.command, server.args ?? [], options));
    }
    const [url, options] = [new URL(server.url), { requestInit: { headers: server.headers } }];
    if (server.type === "sse") return this.#handshake(new SSEClientTransport(url, options));
    return this.#handshake(new StreamableHTTPClientTransport(url, options)).catch((error: unknown) => {
      if (server.type || this.#closed || !(error instanceof SdkHttpError && OLDER_SERVER.has(error.status)))
        throw error;
      return this.#handshake(new SSEClientTransport(url, options));
    });
  }

  async #handshake(transport: Transport): Promise<Client> {
    const logger = { warn: (message: unknown) => this.#host.warn(`The MCP server ${this.#name}: ${String(message)}`) };
    const client = new Client({ name: "kedge", version: VERSION }, { logger });
    client.setNotificationHandler(
      "notifications/tools/list_changed",
      () =>
        this.#list(client).catch(
          (error: unknown) => this.#closed || logger.warn(this.#explain(error)),
        ) as Promise<void>,
    );
    [this.#client, this.#transport] = [client, transport];
    await client.connect(transport, { timeout: CONNECT_TIMEOUT_MS });
    return client;
  }

  /** One listing at a time, so that an older list never replaces a newer one. */
  #list(client: Client): Promise<void> {
    const list = async (): Promise<void> => {
      const { tools } = await client.listTools(undefined, { cacheMode: "refresh" });
      if (tools.length > MAX_TOOLS)
        this.#host.warn(`The MCP server ${this.#name} has ${tools.length} tools; the first ${MAX_TOOLS} are used.`);
      if (!this.#closed) this.#host.onTools(tools.slice(0, MAX_TOOLS).map((tool) => this.#adapt(tool)));
    };
    this.#listing = this.#listing.then(list, list);
    return this.#listing;
  }

  #adapt(tool: McpTool): SessionTool {
    // Given the output schema, the client would drop a result that misses it, although the call has had its effect.
    const { outputSchema: _, ...toolDefinition } = tool;
    return toSessionTool(this.#name, tool, async (args, signal, onprogress) => {
      const options = {
        timeout: this.#host.callTimeoutMs,
        resetTimeoutOnProgress: true,
        toolDefinition,
        signal,
        onprogress,
      };
      try {
        return await this.#inSession((client) => client.callTool({ name: tool.name, arguments: args }, options));
      } catch (error) {
        signal.throwIfAborted();
        throw new Error(`The MCP server ${this.#name} failed: ${this.#explain(error)}`);
      }
    });
  }

  /** An HTTP server answers 404, and does nothing, once it has forgotten a session. The protocol then asks for a new one. */
  async #inSession<T>(request: (client: Client) => Promise<T>): Promise<T> {
    await this.#renewal;
    const [client, sessionId] = [this.#client as Client, this.#transport?.sessionId];
    try {
      return await request(client);
    } catch (error) {
      if (!sessionId || this.#closed || !(error instanceof SdkHttpError && error.status === 404)) throw error;
      if (client === this.#client) this.#renewal = this.#renew(client);
      await this.#renewal;
      return request(this.#client as Client);
    }
  }

  async #renew(forgotten: Client): Promise<void> {
    forgotten.onclose = undefined;
    try {
      await this.open();
    } catch (error) {
      this.#host.onTools([]);
      this.#host.warn(`The MCP server ${this.#name} ended its session, so its tools are gone: ${errorMessage(error)}`);
      throw error;
    } finally {
      await forgotten.close().catch(() => {});
    }
  }

  #lost(): void {
    if (this.#closed) return;
    this.#host.onTools([]);
    this.#host.warn(
      `The MCP server ${this.#name} has stopped, so its tools are gone: ${this.#explain("the connection closed")}`,
    );
    void this.close();
  }

  /** The error, with the server's last words, and without the values it was configured with. */
  #explain(error: unknown): string {
    const transport = this.#transport;
    const cause = error instanceof Error && error.cause instanceof Error ? ` (${error.cause.message})` : "";
    const text = (transport instanceof StdioTransport && transport.ending) || errorMessage(error) + cause;
    const values = Object.values(("command" in this.#server ? this.#server.env : this.#server.headers) ?? {});
    const secrets = values
      .flatMap((value) => [value, ...value.split(" ")])
      .filter(({ length }) => length >= MIN_SECRET_LENGTH);
    return secrets.reduce((redacted, secret) => redacted.replaceAll(secret, "[removed]"), text).slice(0, 2000);
  }
}

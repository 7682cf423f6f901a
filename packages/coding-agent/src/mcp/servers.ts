import { errorMessage } from "@kedge/agent-core/waiting";
import type { McpServerSettings } from "../config/index.js";
import type { SessionTool } from "../extensions/api.js";
import { childEnvironment } from "../session/open-workspace.js";
import type { SessionParts } from "../session/parts.js";
import type { McpConnection } from "./connection.js";

const DEFAULTS = { startupTimeoutMs: 15_000, callTimeoutMs: 300_000 };

type Parts = Pick<SessionParts, "cwd" | "events" | "options" | "registry" | "settings" | "tools">;

/** A session's MCP servers. With none configured, no MCP code is loaded. */
export class McpServers {
  readonly #parts: Parts;
  readonly #connections: McpConnection[] = [];
  /** By server, in the configured order, so that the tool list doesn't depend on which answers first. */
  readonly #tools = new Map<string, SessionTool[]>();
  readonly #starting = new Set<string>();
  #ready: Promise<void> | undefined;
  #deadline: NodeJS.Timeout | undefined;
  #disposed = false;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  start(): void {
    const { events, options, settings } = this.#parts;
    const servers = Object.entries({ ...settings.get().mcpServers, ...options.mcpServers });
    if (servers.length === 0) return;
    const { startupTimeoutMs = DEFAULTS.startupTimeoutMs } = settings.get().mcp ?? {};
    const deadline = new Promise<void>((resolve) => {
      this.#deadline = setTimeout(resolve, startupTimeoutMs);
    });
    const all = Promise.all(servers.map(([name, server]) => this.#connect(name, server)));
    this.#ready = Promise.race([all, deadline]).then(() => {
      clearTimeout(this.#deadline);
      for (const name of this.#starting) {
        events.notify(
          "warning",
          `The MCP server ${name} has not started after ${startupTimeoutMs / 1000} s. Its tools are added if it does. To wait longer, raise mcp.startupTimeoutMs in the settings.`,
        );
      }
    });
  }

  /** Resolves when every server has started or failed, or at the deadline. */
  async ready(): Promise<void> {
    await this.#ready;
  }

  async dispose(): Promise<void> {
    this.#disposed = true;
    clearTimeout(this.#deadline);
    await Promise.all(this.#connections.map((connection) => connection.close()));
  }

  async #connect(name: string, server: McpServerSettings): Promise<void> {
    const { cwd, events, settings } = this.#parts;
    this.#tools.set(name, []);
    this.#starting.add(name);
    try {
      const { McpConnection } = await import("./connection.js");
      if (this.#disposed) return;
      const connection = new McpConnection(name, server, {
        cwd,
        env: childEnvironment(this.#parts),
        callTimeoutMs: settings.get().mcp?.callTimeoutMs ?? DEFAULTS.callTimeoutMs,
        onTools: (tools) => this.#offer(name, tools),
        warn: (message) => events.notify("warning", message),
      });
      this.#connections.push(connection);
      await connection.open();
    } catch (error) {
      if (!this.#disposed)
        events.notify(
          "warning",
          `The MCP server ${name} did not start, so its tools are missing: ${errorMessage(error)}`,
        );
    } finally {
      this.#starting.delete(name);
    }
  }

  #offer(server: string, offered: SessionTool[]): void {
    this.#tools.set(server, offered);
    this.#parts.tools.setRemote([...this.#tools.values()].flat());
  }
}

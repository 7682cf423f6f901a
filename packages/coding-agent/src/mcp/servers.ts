import type { SessionParts } from "../session/parts.js";

export class McpServers {
  readonly #parts: Pick<SessionParts, "events" | "options" | "settings">;

  constructor(parts: Pick<SessionParts, "events" | "options" | "settings">) {
    this.#parts = parts;
  }

  start(): void {
    const { events, options, settings } = this.#parts;
    for (const name of Object.keys({ ...settings.get().mcpServers, ...options.mcpServers })) {
      events.notify("error", `The MCP server ${name} was not started: this build has no MCP client.`);
    }
  }

  async ready(): Promise<void> {}

  async dispose(): Promise<void> {}
}

import { setTimeout as sleep } from "node:timers/promises";
import type { Stream } from "@agentclientprotocol/sdk";
import { errorMessage } from "@kedge/agent-core/waiting";
import { KedgeError, type Notice } from "@kedge/coding-agent/errors";
import type { Backend } from "./backend.js";
import type { Bridge } from "./bridge.js";
import type { ServerStatus } from "./options.js";

const MAX_OPEN_REQUESTS = 1000;
const CANCEL_GRACE_MS = 3000;
const POLL_MS = 25;

interface ConnectionsOptions {
  maxConnections: number;
  onNotice?: ((notice: Notice) => void) | undefined;
}

/** The server's ACP connections, on either transport: how many there may be, and how they end. */
export class Connections {
  readonly #backend: Backend;
  readonly #options: ConnectionsOptions;
  readonly #bridges = new Set<Bridge>();
  #isDraining = false;

  constructor(backend: Backend, options: ConnectionsOptions) {
    this.#backend = backend;
    this.#options = options;
  }

  get status(): ServerStatus {
    const status = this.#isDraining ? "draining" : "ok";
    return { status, connections: this.#bridges.size, sessions: this.#backend.sessions() };
  }

  get isDraining(): boolean {
    return this.#isDraining;
  }

  /** Why another can't be taken now. */
  get refusal(): string | undefined {
    const { maxConnections } = this.#options;
    if (this.#isDraining) return "The server is shutting down. Connect again in a moment.";
    if (this.#bridges.size < maxConnections) return undefined;
    return `The limit of ${maxConnections} connections is reached. Try again later.`;
  }

  connect(client: Stream): void {
    const bridge: Bridge = this.#backend.connect(client, () => {
      if (this.#isDraining) {
        throw new KedgeError("state", "The server is shutting down.", "Connect again and load the session.");
      }
      if (bridge.open.size > MAX_OPEN_REQUESTS) {
        throw new KedgeError(
          "state",
          `${MAX_OPEN_REQUESTS} requests are open on this connection.`,
          "Wait for answers.",
        );
      }
    });
    const end = (error: unknown): void => {
      this.#bridges.delete(bridge);
      if (error) this.#options.onNotice?.({ severity: "error", message: errorMessage(error) });
    };
    this.#bridges.add(bridge);
    bridge.closed.then(({ error }) => end(error), end);
  }

  closeIdle(idleMs: number): void {
    if (this.#isDraining) return;
    for (const bridge of this.#bridges) {
      if (bridge.open.size === 0 && Date.now() - bridge.lastActive > idleMs) bridge.close().catch(() => {}); // `connect` reports it.
    }
  }

  /** Rejects, once all are closed, if a session could not be saved. */
  async drain(drainMs: number): Promise<void> {
    this.#isDraining = true;
    await until(
      () => !this.#hasOpenRequests && this.status.sessions.every(({ state }) => state !== "running"),
      drainMs,
    );
    for (const bridge of this.#bridges) bridge.cancelPrompts();
    await until(() => !this.#hasOpenRequests, CANCEL_GRACE_MS);
    const results = await Promise.allSettled(Array.from(this.#bridges, (bridge) => bridge.close()));
    for (const result of results) if (result.status === "rejected") throw result.reason;
  }

  get #hasOpenRequests(): boolean {
    return [...this.#bridges].some(({ open }) => open.size > 0);
  }
}

/** Sessions announce no change of state, so this looks. */
async function until(isSo: () => boolean, limitMs: number): Promise<void> {
  const deadline = performance.now() + limitMs;
  while (!isSo() && performance.now() < deadline) await sleep(POLL_MS);
}

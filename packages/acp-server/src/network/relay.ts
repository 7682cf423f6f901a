import type { AnyMessage, AnyRequest, Stream } from "@agentclientprotocol/sdk";
import { abortable } from "@kedge/agent-core/waiting";
import { KedgeError } from "@kedge/coding-agent/errors";
import type { SessionListing } from "../host/registry.js";
import type { Backend } from "./backend.js";
import { Bridge } from "./bridge.js";
import type { RelayedAgent } from "./options.js";
import { type Root, SETUP_METHODS } from "./root.js";

const LOOKUP_TIMEOUT_MS = 30_000;
const HANDOVER_TIMEOUT_MS = 5000;
const STORED_SESSION_METHODS = new Set(["session/load", "session/resume", "session/fork", "session/delete"]);

interface RelayedSession extends SessionListing {
  bridge: Bridge;
}

/** Gives each connection an agent of its own, and reads enough of their talk to keep the root and the limits. */
export class Relay implements Backend {
  readonly #root: Root;
  readonly #start: () => RelayedAgent;
  readonly #maxSessions: number;
  readonly #sessions = new Map<string, RelayedSession>();
  /** Requests that will open a session, and count against the limit already. */
  readonly #opening = new Set<AnyRequest>();

  constructor(root: Root, start: () => RelayedAgent, maxSessions: number) {
    this.#root = root;
    this.#start = start;
    this.#maxSessions = maxSessions;
  }

  connect(client: Stream, admit: (request: AnyRequest) => void): Bridge {
    const bridge: Bridge = new Bridge(client, this.#start(), {
      admit: (request) => {
        admit(request);
        return this.#screen(request, bridge);
      },
      deliver: (message, request) => (request ? this.#noteAnswer(request, message, bridge) : this.#noteUpdate(message)),
    });
    const forget = (): void => {
      for (const [id, session] of this.#sessions) if (session.bridge === bridge) this.#sessions.delete(id);
    };
    bridge.closed.then(forget, forget);
    return bridge;
  }

  sessions(): SessionListing[] {
    return Array.from(this.#sessions.values(), ({ bridge: _bridge, ...listing }) => listing);
  }

  async #screen(request: AnyRequest, bridge: Bridge): Promise<void> {
    const { method } = request;
    const { sessionId } = Object(request.params);
    const known = this.#sessions.get(sessionId);
    this.#root.confine(request);
    if (known && method === "session/prompt") Object.assign(known, { state: "running", lastActive: new Date() });
    const reopened = method === "session/load" || method === "session/resume" ? known : undefined;
    if (SETUP_METHODS.has(method) && !reopened) this.#reserve(request);
    if (!known && STORED_SESSION_METHODS.has(method)) await this.#checkStoredFolder(sessionId, bridge);
    if (!reopened || reopened.bridge === bridge) return;

    // The connection that has it may be dead without our knowing yet, and its agent holds the session's lock.
    const released = reopened.bridge.ask("session/close", { sessionId });
    await abortable(released, AbortSignal.timeout(HANDOVER_TIMEOUT_MS)).catch(() => {});
  }

  #reserve(request: AnyRequest): void {
    if (this.#sessions.size + this.#opening.size >= this.#maxSessions) {
      const explanation = `The limit of ${this.#maxSessions} open sessions is reached.`;
      throw new KedgeError("state", explanation, "Close one of them first.");
    }
    this.#opening.add(request);
  }

  /** Only the agent knows where a stored session was. One that it does not list is judged by the request's folder alone. */
  async #checkStoredFolder(sessionId: string, bridge: Bridge): Promise<void> {
    const deadline = AbortSignal.timeout(LOOKUP_TIMEOUT_MS);
    let cursor: unknown;
    do {
      const answer = await abortable(bridge.ask("session/list", { cursor }), deadline).catch(() => {
        throw new KedgeError("state", "The agent did not say in time where this session is.", "Try again.");
      });
      const { sessions, nextCursor } = Object(Object(answer).result);
      const found = [sessions].flat().find((session) => session?.sessionId === sessionId);
      if (found && !this.#root.holds(found.cwd)) {
        throw new KedgeError(
          "config",
          "This session's folder is not in the server's root.",
          "Choose one from the list.",
        );
      }
      cursor = found ? undefined : nextCursor;
    } while (cursor);
  }

  #noteAnswer(request: AnyRequest, response: AnyMessage, bridge: Bridge): void {
    const { method } = request;
    const { result } = Object(response);
    const { cwd, sessionId: named } = Object(request.params);
    const known = this.#sessions.get(named);
    this.#opening.delete(request);
    // In version 2 the answer only accepts the prompt, and a state update ends the turn.
    if (known && method === "session/prompt" && !result?.messageId) known.state = "idle";
    if (result === undefined) return;

    if (SETUP_METHODS.has(method)) {
      const sessionId = result?.sessionId ?? named;
      this.#sessions.set(sessionId, { sessionId, cwd, state: "idle", lastActive: new Date(), bridge });
    } else if (method === "session/list" && Array.isArray(result?.sessions)) {
      result.sessions = result.sessions.filter((session: unknown) => this.#root.holds(Object(session).cwd));
    } else if ((method === "session/close" || method === "session/delete") && known?.bridge === bridge) {
      this.#sessions.delete(named);
    }
  }

  #noteUpdate(message: AnyMessage): void {
    const { sessionId, update } = Object(Object(message).params);
    const session = this.#sessions.get(sessionId);
    if (!session) return;
    session.lastActive = new Date();
    if (update?.sessionUpdate === "state_update") session.state = update.state === "idle" ? "idle" : "running";
    if (update?.sessionUpdate === "session_info_update" && update.title) session.title = String(update.title);
  }
}

import { rm } from "node:fs/promises";
import { isDeepStrictEqual } from "node:util";
import type { ListSessionsResponse } from "@agentclientprotocol/sdk";
import { KedgeError } from "@kedge/coding-agent/errors";
import { absolutePath, realPath } from "@kedge/coding-agent/paths";
import type { SessionStore } from "@kedge/coding-agent/session/store/store";
import { SessionManager } from "@kedge/coding-agent/session/tree/session-manager";
import { sessionNotFound } from "../errors.js";
import type { AcpOptions } from "../options.js";
import type { Control } from "../projection/controls.js";
import { Outbox } from "../projection/outbox.js";
import type { Redactor } from "../wire/redactor.js";
import { authenticate, logOut } from "./auth.js";
import { borrowSession } from "./borrow-session.js";
import type { Call, Client } from "./client.js";
import { type Environment, environmentAt } from "./environment.js";
import { listSessions } from "./listing.js";
import { OpenSession } from "./open-session.js";
import { SessionRegistry } from "./registry.js";
import { Residence } from "./residence.js";
import { checkAllowed, checkFolders, readSetup, type Setup, type SetupRequest } from "./setup.js";
import { type LiveSession, startSession } from "./start-session.js";
import { attachmentFolder } from "./turn.js";

export interface Opened {
  sessionId: string;
  controls: Control[];
}

/** One client's sessions, and all that it can do with them, in no version's words. */
export class Host {
  readonly #client: Client;
  readonly #options: AcpOptions;
  readonly #redactor: Redactor | undefined;
  readonly #registry: SessionRegistry;
  readonly #sessions = new Map<string, OpenSession>();
  /** Later pages go to the store that gave the first, which remembers its order. */
  #listed: { cwd: string | undefined; store: SessionStore } | undefined;
  #isClosed = false;

  constructor(client: Client, options: AcpOptions, redactor: Redactor | undefined) {
    this.#redactor = redactor;
    this.#client = client;
    this.#options = options;
    this.#registry = options.registry ?? new SessionRegistry();
  }

  async create(request: SetupRequest, call: Call): Promise<Opened> {
    const setup = readSetup(request, this.#options);
    const environment = await this.#environment(setup.cwd);
    const log = SessionManager.createIn(environment.store, setup.cwd);
    return this.#present(this.#open(log.getSessionId(), setup, call, { environment, log }), { isNew: true }, call);
  }

  /** Nothing is awaited before the session is open, so a prompt sent right behind the request finds it. */
  reopen(request: SetupRequest & { sessionId: string }, replay: boolean, call: Call): Promise<Opened> {
    const { sessionId } = request;
    const setup = readSetup(request, this.#options);
    this.#refuseChild(sessionId);
    const own = this.#sessions.get(sessionId);
    if (!own || own.isClosed || !isDeepStrictEqual(own.setup, setup)) {
      return this.#present(this.#open(sessionId, setup, call), { replay }, call);
    }
    return own.present({ replay }).then((controls) => ({ sessionId, controls }));
  }

  async fork(request: SetupRequest & { sessionId: string; cursorId?: unknown }, call: Call): Promise<Opened> {
    const setup = readSetup(request, this.#options);
    if (request.cursorId != null)
      throw new KedgeError("config", "This agent issues no cursors.", "Fork without a cursorId.");
    const environment = await this.#environment(setup.cwd);
    const open = await this.#openAnywhere(request.sessionId);
    const source = open
      ? (await open.use()).session.sessionManager
      : await this.#readLog(request.sessionId, environment.store);
    const log = source.fork(undefined, setup.cwd);
    try {
      await log.flush();
      return await this.#present(
        this.#open(log.getSessionId(), setup, call, { environment, log }),
        { isNew: true },
        call,
      );
    } catch (error) {
      await log.close();
      await log.store.delete(log.getSessionId());
      throw error;
    }
  }

  async list({ cwd: given, cursor }: { cwd?: string | null; cursor?: string | null }): Promise<ListSessionsResponse> {
    const { allowFolder } = this.#options;
    const cwd = given ? absolutePath(given) : undefined;
    if (cwd) checkAllowed(cwd, allowFolder);
    const store = (cursor && this.#listed?.cwd === cwd && this.#listed?.store) || (await this.#environment(cwd)).store;
    this.#listed = { cwd, store };
    const open = [...this.#sessions.values()].filter((session) => !session.isClosed);
    return listSessions(store, {
      cwd,
      cursor: cursor ?? undefined,
      open,
      shows: (folder) => allowFolder?.(realPath(folder)) ?? true,
    });
  }

  async delete(sessionId: string): Promise<void> {
    this.#refuseChild(sessionId);
    const open = this.#registry.get(sessionId);
    if (open) checkAllowed(open.setup.cwd, this.#options.allowFolder);
    await open?.close();
    this.#sessions.delete(sessionId);
    this.#registry.forgetEmptyLog(sessionId);
    const { store, agentDir } = await this.#environment(open?.setup.cwd);
    const stored = await store.find(sessionId);
    if (!stored) return;
    checkAllowed(stored.cwd, this.#options.allowFolder);
    await store.delete(stored.id);
    await rm(attachmentFolder(agentDir, stored.id), { recursive: true, force: true });
  }

  /** The session need not be open. Resolves with the title as it is stored. */
  async setTitle(sessionId: string, given: string): Promise<string> {
    const title = given.trim();
    if (!title) throw new KedgeError("config", "The title is empty.", "Give it some text.");
    const open = await this.#openAnywhere(sessionId);
    if (open) await open.setTitle(title);
    else {
      const log = await this.#readLog(sessionId, (await this.#environment()).store);
      await log.acquire();
      log.appendSessionInfo(title);
      await log.save().finally(() => log.close());
    }
    return title;
  }

  /** A session that this client has open. */
  session(sessionId: string): OpenSession {
    this.#refuseChild(sessionId);
    const session = this.#sessions.get(sessionId);
    if (session && !session.isClosed) return session;
    throw sessionNotFound(sessionId, "It is not open on this connection; load or resume it first.");
  }

  cancel(sessionId: string): void {
    this.#sessions.get(sessionId)?.cancel();
  }

  /** Resolves after a cancelled prompt has been answered. */
  async closeSession(sessionId: string): Promise<void> {
    this.#refuseChild(sessionId);
    const session = this.#sessions.get(sessionId);
    if (session) await this.#drop(session).then(() => session.settled());
  }

  async authenticate(methodId: string): Promise<void> {
    await authenticate(methodId, await this.#environment());
  }

  async logOut(): Promise<void> {
    logOut(await this.#environment());
  }

  /** Every session is closed, also if one can't be saved. */
  async close(): Promise<void> {
    this.#isClosed = true;
    const results = await Promise.allSettled([...this.#sessions.values()].map((session) => this.#drop(session)));
    for (const result of results) if (result.status === "rejected") throw result.reason;
  }

  /** Takes the session over from whoever has it open. `fresh` is a log that was just made. */
  #open(
    sessionId: string,
    setup: Setup,
    call: Call,
    fresh?: { environment: Environment; log: SessionManager },
  ): OpenSession {
    if (this.#isClosed) throw new KedgeError("state", "The agent is shutting down.", "Start it again.");
    const send = this.#client.openChannel();
    const outbox = new Outbox((addressed) => send(addressed.sessionId, addressed.update));
    let unused = fresh;
    let opening: Call | undefined = call;
    const load = async (logId: string): Promise<LiveSession> => {
      const { session: lent } = this.#options;
      if (lent?.sessionId === logId) return borrowSession(lent, { sessionId, client: this.#client, outbox });
      checkFolders(setup, this.#options); // One may have become a link to elsewhere since the session was opened.
      const environment = unused?.environment ?? (await this.#environment(setup.cwd));
      const log = unused?.log ?? (await this.#readLog(logId, environment.store));
      unused = undefined;
      const live = await startSession({ sessionId, log, setup, environment, client: this.#client, outbox, opening });
      opening = undefined;
      this.#registry.forgetEmptyLog(logId);
      this.#redactor?.learnFrom(live.session.modelRegistry);
      return live;
    };
    const residence = new Residence(sessionId, load, this.#registry, this.#registry.get(sessionId)?.close());
    const session = new OpenSession(sessionId, setup, residence, outbox, this.#registry);
    this.#registry.add(session);
    this.#sessions.set(sessionId, session);
    return session;
  }

  /** A request that fails or is cancelled leaves no session open. */
  async #present(session: OpenSession, how: Parameters<OpenSession["present"]>[0], { signal }: Call): Promise<Opened> {
    try {
      return { sessionId: session.id, controls: await session.present(how, signal) };
    } catch (error) {
      this.#drop(session).catch(() => {}); // The first error is the one to tell.
      throw error;
    }
  }

  #drop(session: OpenSession): Promise<void> {
    return session.close().finally(() => {
      if (this.#sessions.get(session.id) === session) this.#sessions.delete(session.id);
    });
  }

  /** The session if any client has it open. One that is closing is waited for, so that its log is whole and free. */
  async #openAnywhere(sessionId: string): Promise<OpenSession | undefined> {
    this.#refuseChild(sessionId);
    const open = this.#registry.get(sessionId);
    if (!open) return undefined;
    checkAllowed(open.setup.cwd, this.#options.allowFolder);
    return open.isClosed ? open.close().then(() => undefined) : open;
  }

  async #readLog(sessionId: string, store: SessionStore): Promise<SessionManager> {
    const stored = await store.find(sessionId);
    const log = stored ? await SessionManager.load(store, stored.path) : this.#registry.emptyLog(sessionId);
    if (!log) throw sessionNotFound(sessionId);
    checkAllowed(log.getCwd(), this.#options.allowFolder);
    return log;
  }

  #refuseChild(sessionId: string): void {
    if (this.#sessions.has(sessionId) || ![...this.#sessions.values()].some((session) => session.hasChild(sessionId)))
      return;
    throw new KedgeError(
      "config",
      `${sessionId} is a subagent's session, which can only be watched.`,
      "Address its parent.",
    );
  }

  #environment(cwd = process.cwd()): Promise<Environment> {
    return environmentAt(cwd, this.#options);
  }
}

import type { AnyMessage, AnyRequest, Stream } from "@agentclientprotocol/sdk";
import { getAgentDir } from "@kedge/coding-agent/config/agent-dir";
import { SettingsManager } from "@kedge/coding-agent/config/settings-manager";
import { KedgeError } from "@kedge/coding-agent/errors";
import { absolutePath, isInside, realPath } from "@kedge/coding-agent/paths";
import { type SessionListing, SessionRegistry } from "../host/registry.js";
import type { AcpSessionOptions } from "../options.js";
import { serveAcp } from "../serve.js";
import type { Backend } from "./backend.js";
import { Bridge } from "./bridge.js";
import type { ListenOptions } from "./options.js";
import { type Root, SETUP_METHODS } from "./root.js";

const DEFAULT_IDLE_TIMEOUT_MS = 15 * 60_000;

/** Sessions in this process, shared by all connections. */
export class OwnSessions implements Backend {
  readonly #root: Root;
  readonly #options: ListenOptions;
  readonly #registry: SessionRegistry;

  constructor(root: Root, options: ListenOptions) {
    const { maxSessions, idleTimeoutMs = DEFAULT_IDLE_TIMEOUT_MS } = options;
    this.#root = root;
    this.#options = options;
    this.#registry = new SessionRegistry({ maxSessions, idleTimeoutMs });
  }

  connect(client: Stream, admit: (request: AnyRequest) => void): Bridge {
    const { store, info, logFile, aroundRequest } = this.#options;
    const [up, down] = [new TransformStream<AnyMessage>(), new TransformStream<AnyMessage>()];
    const { close } = serveAcp({
      stream: { readable: up.readable, writable: down.writable },
      sessionOptions: ({ cwd }) => this.#sessionOptions(cwd),
      allowFolder: (folder) => this.#root.holds(folder),
      clientWorkspace: false,
      registry: this.#registry,
      store,
      info,
      logFile,
      aroundRequest,
    });
    const agent = { readable: down.readable, writable: up.writable, close };
    return new Bridge(client, agent, {
      admit: (request) => {
        admit(request);
        return this.#screen(request);
      },
    });
  }

  sessions(): SessionListing[] {
    return this.#registry.list();
  }

  /** In a sandbox no folder is trusted: a client could write an extension there, which would run outside. */
  async #sessionOptions(cwd: string): Promise<AcpSessionOptions> {
    const { sessionOptions } = this.#options;
    const options = (typeof sessionOptions === "function" ? await sessionOptions({ cwd }) : sessionOptions) ?? {};
    const settings = (): SettingsManager =>
      options.settingsManager ?? SettingsManager.create(cwd, agentDirOf(options), { trusted: false });
    const sandbox = options.sandbox ?? settings().get().sandbox?.enabled;
    return sandbox ? { ...options, sandbox, trustProject: false } : options;
  }

  /** Refuses what an editor may do on its own machine, but a client may not do to a server. */
  async #screen(request: AnyRequest): Promise<void> {
    if (request.method === "logout" || request.method === "auth/logout") {
      throw new KedgeError("config", "A client can't remove the server's keys.", 'Run "agent logout" on the server.');
    }
    const folders = this.#root.confine(request);
    if (!SETUP_METHODS.has(request.method) || !folders[0]) return;
    const options = await this.#sessionOptions(folders[0]);
    if (!options.sandbox) return;

    if ([Object(request.params).mcpServers ?? []].flat().length > 0) {
      const explanation =
        "This server is sandboxed, and a client's MCP servers would be reached from outside the sandbox.";
      throw new KedgeError("config", explanation, "Send no mcpServers; the operator can name some in the settings.");
    }
    const agentDir = realPath(agentDirOf(options));
    const exposed = folders
      .map((path) => realPath(path))
      .find((path) => isInside(path, agentDir) || isInside(agentDir, path));
    if (exposed) {
      const explanation = `A sandboxed session in ${exposed} could change the server's own settings and extensions.`;
      throw new KedgeError("config", explanation, "Choose a project's folder.");
    }
  }
}

function agentDirOf({ agentDir }: AcpSessionOptions): string {
  return absolutePath(agentDir ?? getAgentDir());
}

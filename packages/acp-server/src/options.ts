import type { Stream } from "@agentclientprotocol/sdk";
import type { AgentSession } from "@kedge/coding-agent/session/agent-session";
import type { CreateAgentSessionOptions } from "@kedge/coding-agent/session/options";
import type { SessionStore } from "@kedge/coding-agent/session/store/store";
import type { SessionRegistry } from "./host/registry.js";

/** The client chooses the folder and the session, and is the person who is asked. */
export type AcpSessionOptions = Omit<
  CreateAgentSessionOptions,
  "cwd" | "sessionManager" | "onPermissionRequest" | "onElicitation"
>;

export interface AcpRequest {
  method: string;
  /** Checked against the protocol's schema. `_meta` is as the client sent it. */
  params: unknown;
}

export interface AcpOptions {
  /** Default: standard input and output, where nothing else may then be printed. */
  stream?: Stream;
  /** For every session. A function is called with each session's folder, and with the process's where there is none. */
  sessionOptions?: AcpSessionOptions | ((session: { cwd: string }) => AcpSessionOptions | Promise<AcpSessionOptions>);
  /** Default: files under the agent's folder. A function is called each time the store is needed. */
  store?: SessionStore | (() => Promise<SessionStore | undefined>);
  /** A session of the host's own, which the client may load by its id. It is given back, not disposed, at the end. */
  session?: AgentSession;
  /** How the agent introduces itself. Default: as Kedge. */
  info?: { name: string; title?: string; version: string };
  /** The command line that logs in on a terminal. This program must do the same when `--login` is added to its own. */
  login?: { command: string; args: string[] };
  /** Appends every message to this file, without secrets. */
  logFile?: string;
  /** False never uses the client's files and terminals: for clients on another machine. */
  clientWorkspace?: boolean;
  /** Limits where sessions may be. It is given each folder with its links resolved. */
  allowFolder?: (realPath: string) => boolean;
  /** Shares a limit on open sessions between connections, and lets one take a session over from another. */
  registry?: SessionRegistry;
  /** Runs around each request after `initialize`. It must call `handle` before it awaits, or a cancel may overtake its prompt. */
  aroundRequest?: <T>(request: AcpRequest, handle: () => Promise<T>) => Promise<T>;
}

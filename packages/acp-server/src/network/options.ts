import type { Stream } from "@agentclientprotocol/sdk";
import type { Notice } from "@kedge/coding-agent/errors";
import type { SessionListing } from "../host/registry.js";
import type { AcpOptions } from "../options.js";

/** One connection's own agent, such as `spawnAgent` of `kedge/acp-client` returns. */
export interface RelayedAgent extends Stream {
  /** Resolves when the agent has saved its sessions and ended. */
  close(): Promise<void>;
}

export interface ListenOptions
  extends Pick<AcpOptions, "sessionOptions" | "store" | "info" | "logFile" | "aroundRequest"> {
  /** Sessions' folders must be inside this one, with links resolved. */
  root: string;
  /** Default: a free one. */
  port?: number;
  /** Default: 127.0.0.1. */
  host?: string;
  /** What clients must send as a bearer token. Default: a random one. */
  token?: string;
  /** The origins of web pages that may connect. */
  allowOrigins?: string[];
  /** Names that clients may know the server by, beside its address and `localhost`. */
  allowHosts?: string[];
  /** Starts another agent for each connection, in place of sessions in this process. */
  relay?: () => RelayedAgent;
  /** Default: 1,000. */
  maxSessions?: number;
  /** Default: 1,000, or 64 with `relay`. */
  maxConnections?: number;
  /** Default: 32 MB. */
  maxMessageBytes?: number;
  /** A client with this much output waiting gets no more until it reads. Default: twice `maxMessageBytes`. */
  maxUnreadBytes?: number;
  /** A client that is gone, or reads nothing with `maxUnreadBytes` waiting, is dropped after this long. Default: a minute. */
  clientTimeoutMs?: number;
  /** Unloads a session that is idle this long. Default: 15 minutes. With `relay` it ends an idle connection; default: never. */
  idleTimeoutMs?: number;
  /** Hears what an operator should know: a session that could not be saved, a relayed agent that failed. */
  onNotice?: (notice: Notice) => void;
}

export interface ServerStatus {
  status: "ok" | "draining";
  connections: number;
  sessions: SessionListing[];
}

export interface AcpListener extends AsyncDisposable {
  /** Such as `http://127.0.0.1:7000/acp`. The same with `ws` is the WebSocket. */
  readonly url: string;
  readonly token: string;
  status(): ServerStatus;
  /**
   * Takes no new work, gives running turns `drainMs` (default: none) to finish, cancels the rest, saves and hangs up.
   * Rejects if a session could not be saved.
   */
  close(options?: { drainMs?: number }): Promise<void>;
}

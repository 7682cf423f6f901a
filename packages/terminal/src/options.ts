import type { ReadStream, WriteStream } from "node:tty";
import type { ContentBlock } from "@agentclientprotocol/sdk";
import type { AgentAddress } from "@kedge/acp-client/transports/dial";
import type { AgentCommand } from "@kedge/acp-client/transports/spawn";
import type { AcpOptions } from "@kedge/acp-server/options";
import type { AgentSession } from "@kedge/coding-agent/session/agent-session";

/** A session of yours, a program to start, an address to dial, or what Kedge's own sessions are made with. */
export type InteractiveAgent =
  AgentSession | AgentCommand | AgentAddress | Pick<AcpOptions, "sessionOptions" | "store" | "info" | "logFile">;

/** Something to offer when the agent has no credentials. Its program has the terminal while it runs. */
export interface SetupStep {
  name: string;
  description?: string | null;
  command: string;
  args: string[];
  env?: Record<string, string | undefined>;
}

export interface InteractiveModeOptions {
  /** Sent at once, as if it had been typed. */
  initialMessage?: string;
  /** Sent with `initialMessage`. */
  initialAttachments?: ContentBlock[];
  /** Sent after it, one for each turn. */
  initialMessages?: string[];
  /** Lists the keys at the start, and shows what an outside agent writes to stderr. */
  verbose?: boolean;
  /** Default: the session's folder, or the process's. */
  cwd?: string;
  /** Goes on with a stored session: this one, the folder's latest, or one that the person picks. */
  resume?: { sessionId: string } | "latest" | "pick";
  /** Offered in place of the agent's own ways to log in. */
  setup?: SetupStep[];
  /** Both must be terminals. Default: the process's. */
  stdin?: ReadStream;
  stdout?: WriteStream;
  /** Ends the mode, as leaving does. */
  signal?: AbortSignal;
}

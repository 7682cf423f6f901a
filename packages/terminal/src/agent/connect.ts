import { type AcpClient, type AcpClientOptions, connectAgent } from "@kedge/acp-client/client/client";
import { streamPair } from "@kedge/acp-client/transports/stream-pair";
import type { AgentSession } from "@kedge/coding-agent/session/agent-session";
import type { InteractiveAgent } from "../options.js";

export interface Connection {
  client: AcpClient;
  /** Rejects if our own agent could not save a session. */
  close(): Promise<void>;
}

export function isSession(agent: InteractiveAgent): agent is AgentSession {
  return "sessionManager" in agent;
}

function isOutside(agent: InteractiveAgent): agent is Extract<InteractiveAgent, { command: string } | { url: string }> {
  return "command" in agent || "url" in agent;
}

export async function connect(agent: InteractiveAgent, handlers: AcpClientOptions): Promise<Connection> {
  const options: AcpClientOptions = {
    ...handlers,
    capabilities: {
      auth: { terminal: "command" in agent },
      session: { notices: {}, configOptions: { boolean: {} } },
      _meta: { terminal_output: true },
    },
  };
  if (isOutside(agent)) {
    const client = await connectAgent({ ...agent, ...options });
    return { client, close: () => client.close() };
  }

  const { serveAcp } = await import("@kedge/acp-server/serve");
  const [ours, theirs] = streamPair();
  const server = serveAcp({ ...(isSession(agent) ? { session: agent } : agent), stream: theirs });
  const client = await connectAgent({ ...options, stream: ours });
  return { client, close: () => server.close().finally(() => client.close()) };
}

/** Whether the agent has one of Kedge's own methods. */
export function offers(client: AcpClient, method: "tree" | "bash"): boolean {
  return Boolean(Object(client.agent.agentCapabilities?._meta?.kedge)[method]);
}

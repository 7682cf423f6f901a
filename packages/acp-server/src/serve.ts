import { setImmediate as nextTask } from "node:timers/promises";
import type { Stream } from "@agentclientprotocol/sdk";
import { Gateway } from "./gateway.js";
import type { AcpOptions } from "./options.js";
import { lineStream } from "./wire/line-stream.js";
import { Wire } from "./wire/wire.js";

export interface AcpConnection {
  /** Resolves when the client has gone and its sessions are saved and disposed. Rejects if one could not be saved. */
  readonly closed: Promise<void>;
  /** Cancels what runs, and hangs up. Returns `closed`. */
  close(): Promise<void>;
}

/** Serves one ACP client, in the version that it asks for. */
export function serveAcp(options: AcpOptions = {}): AcpConnection {
  const wire = new Wire(options.stream ?? lineStream(process.stdin, process.stdout), options.logFile);
  const gateway = new Gateway(options, wire.redactor);
  const closed = converse(wire, gateway).finally(() => {
    wire.hangUp();
    return gateway.close();
  });
  closed.catch(() => {}); // Those who don't await must not get an unhandled rejection.
  return {
    closed,
    async close() {
      await gateway.close().catch(() => {}); // `closed` reports it.
      await nextTask(); // Lets the answers to cancelled prompts out.
      wire.hangUp();
      return closed;
    },
  };
}

async function converse(wire: Wire, gateway: Gateway): Promise<void> {
  const [{ v1Agent }, version] = await Promise.all([import("./v1/agent.js"), wire.requestedVersion]);
  const v1 = v1Agent(gateway, wire);
  const agent: { connect(stream: Stream): { closed: Promise<void> } } =
    version === 1 ? v1 : (await import("./v2/agent.js")).routeVersions(v1, gateway);
  await agent.connect(wire).closed;
}

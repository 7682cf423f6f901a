import type { AcpListener, ListenOptions } from "./options.js";

export type { AcpListener, ListenOptions, RelayedAgent, ServerStatus } from "./options.js";

/** Offers ACP at `/acp` over WebSocket and streamable HTTP. Resolves once it is listening. */
export async function listenAcp(options: ListenOptions): Promise<AcpListener> {
  return (await import("./listener.js")).Listener.start(options);
}

import { MAX_TIMER_MS } from "@kedge/agent-core/waiting";
import { KedgeError } from "@kedge/coding-agent/errors";
import type { ListenOptions } from "./options.js";

const MB = 2 ** 20;

export type Limits = Record<
  "maxSessions" | "maxConnections" | "maxSockets" | "maxMessageBytes" | "maxUnreadBytes" | "clientTimeoutMs",
  number
>;

export function limitsOf(options: ListenOptions): Limits {
  const {
    maxSessions = 1000,
    maxConnections = options.relay ? 64 : 1000,
    maxMessageBytes = 32 * MB,
    maxUnreadBytes = 2 * maxMessageBytes,
    clientTimeoutMs = 60_000,
    idleTimeoutMs = 1,
  } = options;
  const limits = { maxSessions, maxConnections, maxMessageBytes, maxUnreadBytes, clientTimeoutMs };
  for (const [name, value] of Object.entries({ ...limits, idleTimeoutMs })) {
    if (Number.isInteger(value) && value > 0 && value <= MAX_TIMER_MS) continue;
    throw new KedgeError("config", `${name} can't be ${value}.`, `Give a whole number from 1 to ${MAX_TIMER_MS}.`);
  }
  // An HTTP client holds a socket for itself, one for each session, and some for its requests.
  return { ...limits, maxSockets: 1000 + 4 * (maxConnections + maxSessions) };
}

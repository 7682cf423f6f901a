import { VERSION } from "@kedge/agent-core/version.gen";
import type { AcpOptions } from "./options.js";

/** Needs nothing of the client, so it is always offered. Keys never pass through the protocol. */
export const STORED_KEY_LOGIN = {
  id: "stored-key",
  name: "Use a key that is already set up",
  description:
    "Run \"agent login\" in a terminal, or set a provider's key in the agent's environment, then choose this.",
};

export const TERMINAL_LOGIN = {
  id: "terminal-login",
  name: "Log in to a model provider",
  description: "Asks in a terminal for a provider and its key, and stores the key.",
};

export const LOGIN_ARGS = ["--login"];

export function agentInfo({ info }: AcpOptions): NonNullable<AcpOptions["info"]> {
  return info ?? { name: "kedge", title: "Kedge", version: VERSION };
}

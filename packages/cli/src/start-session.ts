import { KedgeError } from "@kedge/coding-agent/errors";
import { type CreateAgentSessionResult, createAgentSession } from "@kedge/coding-agent/session/create-session";
import type { CreateAgentSessionOptions } from "@kedge/coding-agent/session/options";
import { chooseSession } from "./choose-session.js";
import type { Flags } from "./flags.js";
import { unknownFlag } from "./parse-flags.js";
import { showNotices } from "./process.js";

/** The one session of a print or RPC run. Its notices are shown on stderr, and flags that no extension knows are refused. */
export async function startSession(
  flags: Flags,
  options: CreateAgentSessionOptions,
): Promise<CreateAgentSessionResult> {
  if (flags.resume) throw new KedgeError("config", "--resume needs a terminal.", "Use --continue or --session ID.");
  const started = await createAgentSession({ sessionManager: await chooseSession(flags), ...options });
  const { session, notices, modelFallbackMessage, extensionsResult } = started;
  showNotices(notices);
  if (modelFallbackMessage) showNotices([{ severity: "warning", message: modelFallbackMessage }]);

  const unknown = Object.keys(flags.extensionFlags).find((name) => !extensionsResult.flags.includes(name));
  if (unknown === undefined) return started;
  await session.dispose();
  throw unknownFlag(`--${unknown}`, extensionsResult.flags);
}

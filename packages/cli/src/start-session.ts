import { didYouMean } from "@kedge/coding-agent/config/nearest";
import { KedgeError, type Notice } from "@kedge/coding-agent/errors";
import type { AgentSession } from "@kedge/coding-agent/session/agent-session";
import { type CreateAgentSessionResult, createAgentSession } from "@kedge/coding-agent/session/create-session";
import type { CreateAgentSessionOptions } from "@kedge/coding-agent/session/options";
import { askUserTool } from "@kedge/coding-agent/tools/ask-user";
import { builtInTools } from "@kedge/coding-agent/tools/sets";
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

  showNotices(unknownTools(flags.tools ?? [], session));

  const registered = extensionsResult.flags.map(({ name }) => name);
  const unknown = Object.keys(flags.extensionFlags).find((name) => !registered.includes(name));
  if (unknown === undefined) return started;
  await session.dispose();
  throw unknownFlag(`--${unknown}`, registered);
}

/** An MCP server's tools, which have `__` in their names, may still be on their way. */
function unknownTools(names: string[], session: AgentSession): Notice[] {
  const known = [...builtInTools, ...session.getAllTools()].map(({ name }) => name);
  return names
    .filter((name) => !known.includes(name) && !name.includes("__"))
    .map((name) => ({
      severity: "warning",
      message:
        name === askUserTool.name
          ? `${name} is not offered, since nobody can answer in print mode.`
          : `--tools names "${name}", which is no tool. ${didYouMean(name, known, 1)}`.trim(),
    }));
}

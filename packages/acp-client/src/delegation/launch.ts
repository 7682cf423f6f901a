import { childEnvironment } from "@kedge/coding-agent/session/open-workspace";
import type { AcpClient } from "../client/client.js";
import type { AcpSession } from "../client/session.js";
import { needsLogin } from "../errors.js";
import type { AgentCommand } from "../transports/spawn.js";
import type { Delegation } from "./delegation.js";

/** A child may be this very program with these very settings, and so may its child. */
const DEPTH_VARIABLE = "KEDGE_ACP_DEPTH";
const MAX_DEPTH = 3;
/** Short enough for a child that hangs to be gone before a cancelled run stops waiting for this tool. */
const EXIT_GRACE_MS = 1000;
const LOGIN_TIMEOUT_MS = 60_000;

/** The child's command. Like anything a session starts, it gets no provider keys but those that its settings name. */
export function childCommand({ agent, ctx }: Delegation, cwd: string): AgentCommand {
  if (ctx.workspace.shell.bounds) throw new Error("It would run outside the sandbox. Do the task yourself.");
  const depth = Number(process.env[DEPTH_VARIABLE]) || 0;
  if (depth >= MAX_DEPTH) throw new Error(`Agents are nested ${MAX_DEPTH} deep already. Do the task yourself.`);

  const inherited = childEnvironment({ registry: ctx.modelRegistry, settings: ctx.session.settingsManager });
  const env = Object.fromEntries([
    ...Object.keys(process.env).map((name) => [name, inherited[name]]),
    ...Object.entries(agent.env ?? {}).map(([name, value]) => [name, expand(value)]),
    [DEPTH_VARIABLE, String(depth + 1)],
  ]);
  return { command: agent.command, args: agent.args?.map(expand), env, cwd, exitGraceMs: EXIT_GRACE_MS };
}

/** Opens the child's session, logging in if it must, and sets those options that it offers. */
export async function openSession(client: AcpClient, { agent, signal }: Delegation, cwd: string): Promise<AcpSession> {
  const open = (): Promise<AcpSession> => client.newSession({ cwd, _meta: agent.session_options, signal });
  const session = await open().catch(async (error: unknown) => {
    // A method with a type needs a person at a terminal.
    const method = client.agent.authMethods?.find((candidate) => !("type" in candidate));
    if (!needsLogin(error) || !method) throw error;
    await client.authenticate(method.id, { signal, timeoutMs: LOGIN_TIMEOUT_MS });
    return open();
  });
  for (const [id, value] of Object.entries(agent.session_options ?? {})) {
    if (session.configOptions.some((option) => option.id === id)) {
      await session.setOption(id, typeof value === "boolean" ? value : String(value));
    } else if (id === "mode" && session.modes) await session.setMode(String(value));
  }
  return session;
}

function expand(text: string): string {
  return text.replace(/\$\{(\w+)\}/g, (_, name: string) => {
    const value = process.env[name];
    if (value === undefined) throw new Error(`Its settings use the variable ${name}, which is not set.`);
    return value;
  });
}

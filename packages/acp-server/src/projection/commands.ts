import type { AvailableCommand } from "@agentclientprotocol/sdk";
import type { AgentSession } from "@kedge/coding-agent/session/agent-session";
import type { CommandInfo } from "@kedge/coding-agent/session/commands/commands";

/** Telegram's rule, the strictest among chat clients. */
const MAX_NAME_LENGTH = 32;
const ACCEPTED_NAME = /^[a-z0-9_]{1,32}$/;

export function availableCommands(session: AgentSession): AvailableCommand[] {
  return Array.from(byAcceptedName(session), ([name, { description, hint, name: ownName }]) => ({
    name,
    description: description || `Run /${ownName}`,
    ...(hint && { input: { hint } }),
  }));
}

/** Puts a command's own name back in place of the one that clients were given. */
export function withOwnCommandName(text: string, session: AgentSession): string {
  return text.replace(/^\/(\w+)(?=\s|$)/, (typed, name: string) => {
    const command = byAcceptedName(session).get(name);
    return command ? `/${command.name}` : typed;
  });
}

/** A name that is accepted as it is stays so; `skill:pdf-tools` becomes `skill_pdf_tools`. */
function byAcceptedName(session: AgentSession): Map<string, CommandInfo> {
  const commands = session.getCommands();
  const named = new Map(
    commands.filter(({ name }) => ACCEPTED_NAME.test(name)).map((command) => [command.name, command]),
  );
  for (const command of commands.filter(({ name }) => !ACCEPTED_NAME.test(name))) {
    const base = command.name.toLowerCase().replace(/[^a-z0-9_]+/g, "_");
    let name = base.slice(0, MAX_NAME_LENGTH);
    for (let count = 2; named.has(name); count++)
      name = `${base.slice(0, MAX_NAME_LENGTH - `_${count}`.length)}_${count}`;
    named.set(name, command);
  }
  return named;
}

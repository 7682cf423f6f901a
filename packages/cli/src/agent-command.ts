import type { AgentCommand } from "@kedge/acp-client";

/** Another agent's command line, as the user typed it. It doesn't get our token. */
export function agentCommand(line: string): AgentCommand {
  const env = { KEDGE_TOKEN: undefined };
  if (process.platform === "win32") return { command: "cmd.exe", args: ["/d", "/s", "/c", line], env };
  // The agent's login method may add arguments.
  return { command: "/bin/sh", args: ["-c", `if [ $# = 0 ]; then eval "$0"; else eval "$0" '"$@"'; fi`, line], env };
}

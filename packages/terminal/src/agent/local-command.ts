import type { ToolCallUpdate } from "@agentclientprotocol/sdk";
import { Shell } from "@kedge/coding-agent/workspace/shell/shell";

/** Runs `!command` here, for an agent that can't. The agent does not hear of it. */
export async function runLocally(
  command: string,
  cwd: string,
  show: (update: ToolCallUpdate) => void,
  signal: AbortSignal,
): Promise<void> {
  const toolCallId = crypto.randomUUID();
  const shell = new Shell({ cwd, roots: [cwd], env: () => process.env });
  show({ toolCallId, title: command, kind: "execute", status: "in_progress", rawInput: { command } });
  try {
    const onOutput = (data: string): void => show({ toolCallId, _meta: { terminal_output: { data } } });
    const { exitCode } = await shell.run(command, { signal, onOutput });
    const _meta = { terminal_exit: { exit_code: exitCode } };
    show({ toolCallId, status: exitCode === 0 ? "completed" : "failed", _meta });
  } finally {
    await shell.dispose();
  }
}

import { setTimeout as delay } from "node:timers/promises";
import type { AgentContext, TerminalOutputRequest } from "@agentclientprotocol/sdk";
import { UNATTENDED } from "@kedge/coding-agent/workspace/shell/environment";
import type { BashOperations, ExecOptions } from "@kedge/coding-agent/workspace/shell/operations";
import type { WorkspaceRequest } from "../host/client.js";
import { untilAborted } from "../wording.js";

const OUTPUT_BYTES = 1024 * 1024;
/** The client shows the output itself. We fetch it too, for a job's reader and for a command that never ends. */
const FIRST_POLL_MS = 50;
const MAX_POLL_MS = 1000;
/** How much of what was seen is looked for, once the client has begun to drop the start. */
const OVERLAP = 1024;

/** Runs commands in the client's own terminals. They get the client's environment, never ours. */
export function clientShell(
  peer: AgentContext,
  { sessionId, settings, showTerminal, updatesSent }: WorkspaceRequest,
): BashOperations {
  return {
    async exec(command, cwd, options) {
      await updatesSent();
      options.signal.throwIfAborted();
      // Not withdrawn on a cancel: a terminal that is created late must still be released.
      const created = await peer.request("terminal/create", {
        sessionId,
        command: settings.shellPath ?? "bash",
        args: ["-c", `exec </dev/null; ${command}`],
        cwd,
        env: Object.entries(UNATTENDED).map(([name, value]) => ({ name, value })),
        outputByteLimit: OUTPUT_BYTES,
      });
      const { terminalId } = Object(created);
      if (typeof terminalId !== "string") throw new Error("The editor answered with no terminal.");
      const terminal = { sessionId, terminalId };
      try {
        options.signal.throwIfAborted();
        if (options.toolCallId) {
          showTerminal(options.toolCallId, terminalId);
          await updatesSent();
        }
        return await follow(peer, terminal, options);
      } finally {
        // Neither is awaited, since a client that answers nothing must not hold up a cancel.
        if (options.signal.aborted) peer.request("terminal/kill", terminal).catch(() => {});
        peer.request("terminal/release", terminal).catch(() => {});
      }
    },
  };
}

async function follow(
  peer: AgentContext,
  terminal: TerminalOutputRequest,
  { signal, onData }: ExecOptions,
): Promise<{ exitCode: number | null }> {
  const ended = new AbortController();
  const exit = peer.request("terminal/wait_for_exit", terminal, untilAborted(signal)).finally(() => ended.abort());
  exit.catch(() => {}); // Awaited below.

  let seen = "";
  let lastStatus: unknown;
  for (let pause = FIRST_POLL_MS, isLast = false; !isLast; pause = Math.min(pause * 2, MAX_POLL_MS)) {
    await delay(pause, undefined, { signal: ended.signal }).catch(() => {});
    signal.throwIfAborted();
    isLast = ended.signal.aborted;
    const answer = Object(await peer.request("terminal/output", terminal, untilAborted(signal)));
    const screen = String(answer.output ?? "");
    lastStatus = answer.exitStatus;
    // A screen's text ends in blank lines that later output takes the place of.
    const output = isLast ? screen : screen.trimEnd();
    onData(unseen(seen, output, answer.truncated));
    seen = output;
  }
  // swift-acp wraps the status, as the answer with the output does.
  const status = Object(await exit);
  const codes = [status, status.exitStatus, lastStatus].map((reported) => Object(reported).exitCode);
  return { exitCode: codes.find(Number.isInteger) ?? null };
}

/** The client sends all that it has kept each time, and its terminal may have redrawn the last lines. */
function unseen(seen: string, output: string, truncated: boolean): string {
  if (!truncated) {
    let same = 0;
    while (same < seen.length && seen[same] === output[same]) same++;
    return same === seen.length ? output.slice(same) : `\n${output.slice(output.lastIndexOf("\n", same - 1) + 1)}`;
  }
  const tail = seen.slice(-OVERLAP);
  const at = tail ? output.lastIndexOf(tail) : -1;
  return at >= 0 ? output.slice(at + tail.length) : `\n[The editor dropped earlier output.]\n${output}`;
}

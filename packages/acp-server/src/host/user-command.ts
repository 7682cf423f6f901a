import { textResult } from "@kedge/agent-core/tools/tool";
import { errorMessage, onAbort } from "@kedge/agent-core/waiting";
import type { BashResult } from "@kedge/coding-agent/workspace/shell/index";
import { finishShellCard } from "../projection/replay.js";
import type { LiveSession } from "./start-session.js";

const MAX_SHOWN_LENGTH = 50 * 1024;

/** Runs a command that the person typed, and shows it as a tool card. */
export async function runUserCommand(
  { session, view }: LiveSession,
  command: string,
  { excludeFromContext, signal }: { excludeFromContext?: boolean; signal: AbortSignal },
): Promise<BashResult> {
  signal.throwIfAborted();
  const card = view.transcript.openShellCard(command);
  const unlisten = onAbort(signal, () => session.abortBash());
  let tail = "";
  const onOutput = (delta: string): void => {
    tail = (tail + delta).slice(-MAX_SHOWN_LENGTH);
    card.progress(textResult(tail, { delta }));
  };
  card.start();
  try {
    const result = await session.executeBash(command, { excludeFromContext, onOutput });
    finishShellCard(card, result);
    return result;
  } catch (error) {
    card.finish(textResult(errorMessage(error)), "failed");
    throw error;
  } finally {
    unlisten();
  }
}

import { join } from "node:path";
import type { ContentBlock, StopReason } from "@agentclientprotocol/sdk";
import type { AgentMessage } from "@kedge/agent-core";
import { textOf } from "@kedge/agent-core/messages";
import { abortable, onAbort } from "@kedge/agent-core/waiting";
import { RunError, type RunOutcome } from "@kedge/coding-agent/session/outcome";
import { withOwnCommandName } from "../projection/commands.js";
import { writeNote } from "../projection/notes.js";
import { failedState, LIMIT_NOTICES, stopReasonOf } from "../projection/turn-end.js";
import { promptContent } from "./prompt-content.js";
import type { LiveSession } from "./start-session.js";

export interface Prompt {
  blocks: ContentBlock[];
  /** The client's key for retrying this prompt. */
  key?: string;
  /** Called once the prompt is part of the conversation. */
  onInserted?(messageId: string): void;
}

export function attachmentFolder(agentDir: string, sessionId: string): string {
  return join(agentDir, "attachments", sessionId);
}

/** Runs one prompt to its stop reason. Rejects if it fails. */
export async function runTurn(live: LiveSession, prompt: Prompt, signal: AbortSignal): Promise<StopReason> {
  const { session, view } = live;
  let stored: AgentMessage | undefined;
  const unlisten = onAbort(signal, () => {
    view.transcript.isCancelling = true;
    void session.abort();
  });
  try {
    const content = await promptContent(prompt.blocks, attachmentFolder(live.agentDir, session.sessionId));
    const [first] = prompt.blocks;
    const typed = first?.type === "text" && first.text.startsWith("/") ? first.text : undefined;
    if (typed) content[0] = { type: "text", text: withOwnCommandName(typed, session) };
    // An extension may have started a run of its own.
    await abortable(session.waitForIdle(), signal);
    signal.throwIfAborted();

    view.prompt = {
      blocks: prompt.blocks,
      onInserted(messageId, message) {
        stored = message;
        const wasExpanded = typed && message?.role === "user" && !textOf(message.content).startsWith(typed);
        const note = { messageId, key: prompt.key, typed: wasExpanded ? typed : undefined };
        if (message && (note.key || note.typed)) writeNote(session.sessionManager, "kedge.prompt", note);
        prompt.onInserted?.(messageId);
      },
    };
    const onAccepted = (disposition: string): void => (disposition === "handled" ? view.insertPrompt() : undefined);
    const outcome = await session.prompt(content, { signal, onAccepted, source: "rpc" }).catch(outcomeOfRefusal);
    return end(live, await conclude(live, outcome, stored), signal);
  } catch (error) {
    if (signal.aborted && !isLostWork(error)) return end(live, "cancelled", signal);
    if (view.prompt === "inserted") view.setState(failedState(error));
    throw error;
  } finally {
    unlisten();
    view.prompt = undefined;
    view.transcript.isCancelling = false;
  }
}

function outcomeOfRefusal(error: unknown): RunOutcome {
  if (error instanceof RunError && stopReasonOf(error.outcome)) return error.outcome;
  throw error;
}

/** A cancel hides the failures that it causes, but never one to save the session. */
function isLostWork(error: unknown): boolean {
  return error instanceof RunError && error.kind === "storage";
}

async function conclude(
  { session, view }: LiveSession,
  outcome: RunOutcome,
  prompt?: AgentMessage,
): Promise<StopReason> {
  const message = outcome.status === "limit" ? LIMIT_NOTICES[outcome.limit] : undefined;
  if (message) view.notify({ severity: "warning", message });
  const stopReason = stopReasonOf(outcome) ?? "end_turn";
  if (stopReason === "refusal") {
    // The protocol promises that a refused prompt leaves the context.
    const entry = session.sessionManager
      .getPath()
      .findLast((entry) => entry.type === "message" && entry.message === prompt);
    if (entry) await session.navigateTree(entry.id);
  }
  return stopReason;
}

function end({ view }: LiveSession, reason: StopReason, signal: AbortSignal): StopReason {
  const stopReason = signal.aborted ? "cancelled" : reason;
  if (view.prompt === "inserted") view.setState({ state: "idle", stopReason });
  return stopReason;
}

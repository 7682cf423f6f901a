import type { AgentMessage, AgentToolResult } from "@kedge/agent-core";
import { textResult } from "@kedge/agent-core/tools/tool";
import { errorMessage } from "@kedge/agent-core/waiting";
import { messageOf } from "@kedge/coding-agent/session/tree/context";
import type { SessionEntry } from "@kedge/coding-agent/session/tree/entries";
import type { BashExecutionMessage } from "@kedge/coding-agent/session/tree/messages";
import type { Card } from "./card.js";
import { Ids } from "./ids.js";
import { promptBlocks } from "./prompt-blocks.js";
import { promptNotes } from "./prompt-notes.js";
import { Transcript, type TranscriptContext } from "./transcript.js";
import type { Addressed } from "./updates.js";

/** The updates that show a path through the log, compacted parts included. They are made as they are taken. */
export function* replay(
  sessionId: string,
  path: readonly SessionEntry[],
  { session, client }: Pick<TranscriptContext, "session" | "client">,
): Generator<Addressed, void> {
  const made: Addressed[] = [];
  const ids = new Ids();
  const transcript = new Transcript(sessionId, { session, client, ids, send: (addressed) => made.push(addressed) });
  const typed = new Map(promptNotes(path).map((note) => [note.messageId, note.typed]));

  function show(message: AgentMessage, entryId: string): void {
    switch (message.role) {
      case "user": {
        const messageId = ids.forMessage(message);
        const [text, blocks] = [typed.get(messageId), promptBlocks(message.content)];
        transcript.showUser(messageId, text ? [{ type: "text", text }, ...blocks.slice(1)] : blocks);
        break;
      }
      case "toolResult":
        transcript.accept({ ...message, type: "tool_execution_end", result: message });
        break;
      case "bashExecution":
        finishShellCard(transcript.openShellCard(message.command), message);
        break;
      case "compactionSummary":
        transcript.accept({ type: "auto_compaction_start", reason: "manual" });
        transcript.endCompaction("completed", message.summary);
        break;
      case "branchSummary":
        transcript.say(`A summary of the branch that was left:\n\n${message.summary}`, entryId);
        break;
      default:
        transcript.accept({ type: "message_start", message });
        transcript.accept({ type: "message_end", message });
    }
  }

  for (const entry of path) {
    try {
      const message = messageOf(entry);
      if (message) show(message, entry.id);
    } catch (error) {
      transcript.say(`[An entry of this session can't be shown: ${errorMessage(error)}]`, entry.id);
    }
    yield* made.splice(0);
  }
}

export function finishShellCard(
  card: Card,
  ran: Pick<BashExecutionMessage, "output" | "exitCode" | "cancelled">,
): void {
  const { output, exitCode, cancelled } = ran;
  const text = exitCode === undefined ? `${output}\nThe command was stopped.` : output;
  const result: AgentToolResult = textResult(text, { exitCode });
  card.finish(result, exitCode === 0 ? "completed" : cancelled ? "cancelled" : "failed");
}

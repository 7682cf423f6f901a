import type { AgentMessage } from "@kedge/agent-core";
import { textResult } from "@kedge/agent-core/tools/tool";
import { errorMessage } from "@kedge/agent-core/waiting";
import type { AgentSession } from "@kedge/coding-agent/session/agent-session";
import type { AgentSessionEvent } from "@kedge/coding-agent/session/events";
import { messageOf } from "@kedge/coding-agent/session/tree/context";
import type { SessionEntry } from "@kedge/coding-agent/session/tree/entries";
import type { BashExecutionMessage } from "@kedge/coding-agent/session/tree/messages";
import type { Card } from "./card.js";
import { Ids } from "./ids.js";
import { readNotes } from "./notes.js";
import { promptBlocks } from "./prompt-blocks.js";
import { Transcript, type TranscriptContext } from "./transcript.js";
import type { Addressed } from "./updates.js";

/** The updates that show a path through the log, compacted parts included. They are made as they are taken. */
export function* replay(
  sessionId: string,
  path: readonly SessionEntry[],
  session: AgentSession,
  client: TranscriptContext["client"],
): Generator<Addressed, void> {
  const made: Addressed[] = [];
  const ids = new Ids();
  const tools = new Map(
    readNotes(session.sessionManager.getEntries(), "kedge.tool").map(({ name, ...shown }) => [name, shown]),
  );
  const transcript = new Transcript(sessionId, {
    cwd: session.cwd,
    client,
    ids,
    describe(call) {
      const description = session.describeToolCall(call);
      return description.origin ? description : { ...description, ...tools.get(call.name) };
    },
    send: (addressed) => made.push(addressed),
  });
  const typed = new Map(readNotes(path, "kedge.prompt").map((note) => [note.messageId, note.typed]));

  function show(message: AgentMessage, entryId: string): void {
    switch (message.role) {
      case "user": {
        const messageId = ids.forMessage(message);
        const [text, blocks] = [typed.get(messageId), promptBlocks(message.content)];
        transcript.showUser(messageId, text ? [{ type: "text", text }, ...blocks.slice(1)] : blocks);
        break;
      }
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
        for (const event of eventsOf({ type: "message_end", message })) transcript.accept(event);
    }
  }

  for (const entry of path) {
    try {
      const message = messageOf(entry);
      if (message) show(message, entry.id);
      else for (const event of readNotes([entry], "kedge.subagent").flatMap(eventsOf)) transcript.accept(event);
    } catch (error) {
      transcript.say(`[An entry of this session can't be shown: ${errorMessage(error)}]`, entry.id);
    }
    yield* made.splice(0);
  }
}

/** The events that a stored one stands for. */
function eventsOf(event: AgentSessionEvent): AgentSessionEvent[] {
  if (event.type === "subagent_event") return eventsOf(event.event).map((inner) => ({ ...event, event: inner }));
  if (event.type !== "message_end") return [event];
  const { message } = event;
  if (message.role === "toolResult") return [{ ...message, type: "tool_execution_end", result: message }];
  return [{ type: "message_start", message }, event];
}

export function finishShellCard(
  card: Card,
  ran: Pick<BashExecutionMessage, "output" | "exitCode" | "cancelled">,
): void {
  const { output, exitCode, cancelled } = ran;
  const text = exitCode === undefined ? `${output.trimEnd()}\n\nCommand was stopped.`.trimStart() : output;
  card.finish(textResult(text, { exitCode }), exitCode === 0 ? "completed" : cancelled ? "cancelled" : "failed");
}

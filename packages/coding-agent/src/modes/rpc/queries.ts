import { textOf } from "@kedge/agent-core/messages";
import { KedgeError } from "../../errors.js";
import { isInside } from "../../paths.js";
import type { AgentSession } from "../../session/agent-session.js";
import type { SessionTreeNode } from "../../session/tree/entries.js";
import type { SessionManager } from "../../session/tree/session-manager.js";
import { jsonLine, withoutSecrets } from "../wire-event.js";
import { Serialized } from "./channel.js";
import type { DataOf, RpcSessionState, RpcSlashCommand } from "./protocol.js";

export function stateOf(session: AgentSession): RpcSessionState {
  return {
    model: session.model && withoutSecrets(session.model),
    thinkingLevel: session.thinkingLevel,
    isStreaming: session.isStreaming,
    isCompacting: session.isCompacting,
    steeringMode: session.steeringMode,
    followUpMode: session.followUpMode,
    sessionFile: session.sessionFile,
    sessionId: session.sessionId,
    sessionName: session.sessionName,
    autoCompactionEnabled: session.autoCompactionEnabled,
    messageCount: session.messages.length,
    pendingMessageCount: session.pendingMessageCount,
  };
}

export function slashCommands(session: AgentSession): RpcSlashCommand[] {
  return session.getCommands().map(({ path, ...command }) => ({
    ...command,
    sourceInfo: {
      path: path ?? `builtin:${command.name}`,
      source: path ? "local" : "builtin",
      scope: path && isInside(session.cwd, path) ? "project" : "user",
      origin: "top-level",
    },
  }));
}

/** Passes over replies that have no text. */
export function lastText({ messages }: AgentSession): string | null {
  const reply = messages.filter((message) => message.role === "assistant").findLast(({ content }) => textOf(content));
  return reply ? textOf(reply.content) : null;
}

export function forkMessages(log: SessionManager): DataOf<"get_fork_messages">["messages"] {
  return log.getPath().flatMap((entry) => {
    if (entry.type !== "message" || entry.message.role !== "user") return [];
    return { entryId: entry.id, text: textOf(entry.message.content) };
  });
}

export function entriesSince(log: SessionManager, since: string | undefined): DataOf<"get_entries"> {
  const entries = log.getEntries();
  const start = entries.findIndex(({ id }) => id === since) + 1;
  if (since === undefined || start > 0) return { entries: entries.slice(start), leafId: log.getLeafId() };
  throw new KedgeError("config", `This session has no entry "${since}".`, 'Leave out "since" to get them all.');
}

/** The tree is as deep as the conversation is long, which is too deep for `JSON.stringify`. */
export function treeOf(log: SessionManager): Serialized {
  const opening = (fields: object, listKey: string): string => `${jsonLine(fields).slice(0, -2)},"${listKey}":[`;
  let json = opening({ leafId: log.getLeafId() }, "tree");
  const levels: { nodes: SessionTreeNode[]; done: number }[] = [{ nodes: log.getTree(), done: 0 }];
  for (let level = levels.at(-1); level; level = levels.at(-1)) {
    const node = level.nodes[level.done++];
    if (node) {
      const { children, ...fields } = node;
      json += (level.done > 1 ? "," : "") + opening(fields, "children");
      levels.push({ nodes: children, done: 0 });
    } else {
      json += "]}";
      levels.pop();
    }
  }
  return new Serialized(json);
}

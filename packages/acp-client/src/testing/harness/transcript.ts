import type { ContentBlock } from "@agentclientprotocol/sdk";

/** An update of ACP v1 or v2, as it arrived. */
export interface SeenUpdate {
  sessionUpdate: string;
  [field: string]: unknown;
}

/** The texts of one speaker's messages, put together from their chunks as an editor would. */
export function messageTexts(
  updates: SeenUpdate[],
  kind: "agent_message" | "agent_thought" | "user_message",
): string[] {
  const texts = new Map<unknown, string>();
  let unnamed = 0;
  for (const { sessionUpdate, messageId, content } of updates) {
    const id = messageId ?? unnamed;
    if (sessionUpdate === `${kind}_chunk`) texts.set(id, (texts.get(id) ?? "") + blocksText(content));
    else if (sessionUpdate === kind && content !== undefined) texts.set(id, blocksText(content));
    else if (/_chunk$|^tool_call$/.test(sessionUpdate)) unnamed++; // Chunks with no id run until something else is shown.
  }
  return [...texts.values()];
}

/** Each tool call as its updates leave it. */
export function toolCallStates(updates: SeenUpdate[]): Record<string, unknown>[] {
  const calls = new Map<unknown, Record<string, unknown>>();
  for (const { sessionUpdate, ...fields } of updates) {
    const call = calls.get(fields.toolCallId);
    if (sessionUpdate === "tool_call_content_chunk") {
      calls.set(fields.toolCallId, { ...call, content: [call?.content ?? [], fields.content].flat() });
    } else if (sessionUpdate.startsWith("tool_call")) calls.set(fields.toolCallId, { ...call, ...fields });
  }
  return [...calls.values()];
}

function blocksText(content: unknown): string {
  const blocks = [content ?? []].flat() as ContentBlock[];
  return blocks.map((block) => (block.type === "text" ? block.text : "")).join("");
}

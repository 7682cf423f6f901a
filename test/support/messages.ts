// Messages for filling a session by hand.
const zero = { input: 0, output: 0, cacheRead: 0, cacheWrite: 0 };

export const user = (text) => ({ role: "user", content: [{ type: "text", text }], timestamp: 1 });

export const assistant = (text, fields = {}) => ({
  role: "assistant",
  content: [{ type: "text", text }],
  api: "openai-completions",
  provider: "scripted",
  model: "one",
  usage: { ...zero, totalTokens: 0, cost: { ...zero, total: 0 } },
  stopReason: "stop",
  timestamp: 2,
  ...fields,
});

export const calling = (...ids) =>
  assistant("", {
    content: ids.map((id) => ({ type: "toolCall", id, name: "bash", arguments: { command: "true" } })),
    stopReason: "toolUse",
  });

export const result = (toolCallId, text = `result of ${toolCallId}`) => ({
  role: "toolResult",
  toolCallId,
  toolName: "bash",
  content: [{ type: "text", text }],
  isError: false,
  timestamp: 3,
});

/** A word for each message: its summary, its text, or the ids of its calls. */
export const gist = (messages) =>
  messages.map(({ summary, content }) => {
    if (summary !== undefined || typeof content === "string") return summary ?? content;
    return content.map((block) => block.text ?? block.id).join("+");
  });

/** The gist of the conversation at a `SessionManager`'s leaf. */
export const conversation = (log) => gist(log.buildSessionContext().messages);

import type { ExtensionEventName } from "./events.js";

/** Throws if a handler's answer can't be used. Taken as it is, it could spoil every later request of the session. */
export function checkAnswer(event: ExtensionEventName, answer: unknown): void {
  const { action, text, images, systemPrompt, message, messages } = Object(answer);
  if (event === "input" && action === "transform") {
    expect(
      typeof text === "string" && Array.isArray(images ?? []),
      "a transform needs `text`, and any `images` as a list",
    );
  } else if (event === "before_agent_start") {
    expect(typeof (systemPrompt ?? "") === "string", "`systemPrompt` must be text");
    if (message) checkMessage(message);
  } else if (event === "context" && messages) {
    expect(Array.isArray(messages) && messages.every((one) => one?.role), "`messages` must be a list of messages");
  }
}

export function checkMessage(message: unknown): void {
  const { customType, content } = Object(message);
  const isBlock = (block: unknown): boolean => typeof (Object(block).text ?? Object(block).data) === "string";
  const hasContent = typeof content === "string" || (Array.isArray(content) && content.every(isBlock));
  expect(
    typeof customType === "string" && hasContent,
    "a message needs a `customType`, and text or blocks as its `content`",
  );
}

function expect(holds: boolean, problem: string): void {
  if (!holds) throw new TypeError(problem);
}

import { join } from "node:path";
import { folder } from "../../../../test/support/folders.js";
import { startSession } from "../../../../test/support/session.js";

export const never = () => new Promise(() => {});

export const text = (words) => ({ content: [{ type: "text", text: words }] });

export const plainTool = (name, answer) => ({
  name,
  description: name,
  parameters: { type: "object" },
  execute: async () => text(answer),
});

export const noticesIn = (events) => events.filter(({ type }) => type === "notice").map(({ message }) => message);

export const userTexts = (request) => request.messages.filter(({ role }) => role === "user").map((one) => one.text);

/** A session with one inline extension. */
export const extended = (extension, steps = [], options = {}) =>
  startSession(steps, { extensions: [extension], ...options });

/** A session whose agent folder holds these files under extensions/. */
export function withFiles(files, steps = [], options = {}) {
  const agentDir = folder(
    Object.fromEntries(Object.entries(files).map(([name, source]) => [join("extensions", name), source])),
  );
  return startSession(steps, { agentDir, ...options });
}

import { execFileSync } from "node:child_process";
import { connectAgent, streamPair } from "kedge/acp-client";
import { onTestFinished } from "vitest";
import { fixtureAgent, path } from "./fixtures/agent.mjs";

export const fixtureCommand = { command: process.execPath, args: [path] };

export function inProcess(app = fixtureAgent()) {
  const [stream, other] = streamPair();
  app.connect(other);
  return { stream };
}

export async function connect(options) {
  const client = await connectAgent(options);
  onTestFinished(() => client.close());
  return client;
}

/** The prompt that makes the fixture agent carry out these actions. */
export const actions = (...list) => JSON.stringify(list);

/** The answers that the fixture agent got, which it says one to a line. */
export const answers = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

export const askPermission = (toolCall = {}) => ({
  ask: "session/request_permission",
  params: {
    toolCall: { toolCallId: "t1", ...toolCall },
    options: [
      { optionId: "always", name: "Always", kind: "allow_always" },
      { optionId: "yes", name: "Yes", kind: "allow_once" },
      { optionId: "no", name: "No", kind: "reject_once" },
    ],
  },
});

/** A zombie that nobody has reaped yet counts as ended. */
export function isRunning(pid) {
  try {
    return !execFileSync("ps", ["-o", "stat=", "-p", String(pid)], { encoding: "utf8" }).includes("Z");
  } catch (error) {
    if (error.status === 1) return false;
    throw error;
  }
}

// A test of your own agent, in Node's test runner.
// Runs on a scripted model: node examples/testing.mjs
import assert from "node:assert/strict";
import { test } from "node:test";
import { createAgentSession, SettingsManager } from "kedge";
import { playground } from "./support/playground.mjs";

test("the agent can't read .env", async (t) => {
  const { scripted, options } = await playground([{ calls: [{ name: "read", args: { path: ".env" } }] }], {
    ".env": "TOKEN=hunter2",
  });
  t.after(() => scripted.close());
  const settingsManager = SettingsManager.inMemory({ permissions: { deny: ["read(.env*)"] } });
  const { session } = await createAgentSession({ ...options, settingsManager });
  t.after(() => session.dispose());

  const { refusedCalls } = await session.prompt("What is the token?");

  assert.equal(refusedCalls[0].by, "rule");
  assert.ok(scripted.requests.every(({ raw }) => !raw.includes("hunter2")));
});

import { createAgentSession } from "kedge";
import { Agent } from "kedge/core";
import { describe, expect, test } from "vitest";
import { folder } from "../../../../test/support/folders.js";
import { scripted } from "../../../../test/support/scripted.js";

const echo = {
  name: "echo",
  label: "Echo",
  description: "Repeats a word",
  parameters: { type: "object", properties: { word: { type: "string" } }, required: ["word"] },
  execute: async (_id, { word }) => ({ content: [{ type: "text", text: word }], details: {} }),
};

describe.each(["openai-completions", "anthropic-messages", "openai-responses"])("on %s", (api) => {
  test("plays its steps, records the requests, then says done", async () => {
    const step = {
      thinking: "hm",
      text: "calling",
      calls: [{ name: "echo", args: { word: "hi" }, id: "c1" }],
      chunk: 3,
    };
    const model = await scripted([step], { api });
    const initialState = { model: model.model, tools: [echo], systemPrompt: "Be brief" };
    const agent = new Agent({ initialState, apiKey: "key" });
    await agent.prompt("go");

    expect(agent.state.messages[1].content).toMatchObject([
      { thinking: "hm" },
      { text: "calling" },
      { name: "echo", arguments: { word: "hi" } },
    ]);
    expect(agent.state.messages.at(-1).content).toMatchObject([{ text: "done" }]);
    expect(model.requests[0].messages).toMatchObject([
      { role: "system", text: "Be brief" },
      { role: "user", text: "go" },
    ]);
    expect(model.requests[0].tools).toMatchObject([{ name: "echo", schema: { required: ["word"] } }]);
    expect(model.toolResults()).toEqual(["hi"]);
  });
});

test.each([
  [
    [
      { role: "assistant", tool_calls: [{ id: "a" }] },
      { role: "user", content: "next" },
    ],
    "Tool call a has no result",
  ],
  [[{ role: "tool", tool_call_id: "b", content: "x" }], "Tool result b has no call"],
])("refuses an unpaired history (%#)", async (messages, message) => {
  const { url } = await scripted();
  const response = await fetch(`${url}/chat/completions`, { method: "POST", body: JSON.stringify({ messages }) });
  expect([response.status, (await response.json()).error.message]).toEqual([400, message]);
});

test("its written configuration is enough for a session, and a responder answers every request", async () => {
  const model = await scripted(["never played"]);
  const agentDir = folder();
  model.writeConfig(agentDir, { defaultModel: "two" });
  model.respond(async ({ body }) => `I am ${body.model}`);
  const { session } = await createAgentSession({ cwd: folder(), agentDir });
  const request = model.nextRequest();
  const { text } = await session.prompt("Who are you?");
  await session.dispose();
  expect([text, (await request).headers.authorization]).toEqual(["I am two", "Bearer scripted-key"]);
});

import { Agent, getModel, ModelError } from "kedge/core";
import { describe, expect, test } from "vitest";
import { scripted } from "../../../test/support/scripted.js";
import { APIS, call, nextEvent, prompts, result, setUp, tool, user } from "./support.js";

const roles = (agent) => agent.state.messages.map(({ role }) => role);

describe.each(APIS)("on %s", (api) => {
  test("a run with a tool emits its events in order, and the state follows", async () => {
    const seen = {};
    const look = tool("look", (_id, _args, _signal, onUpdate) => {
      Object.assign(seen, { streaming: agent.state.isStreaming, pending: agent.state.pendingToolCalls.size });
      onUpdate(result("half"));
      return { ...result("seen"), details: { secret: "for people" } };
    });
    const { agent, model, events } = await setUp([{ calls: [call("look")] }, "bye"], { api, tools: [look] });
    agent.subscribe(
      ({ type }) => type === "message_update" && Object.assign(seen, { live: agent.state.streamMessage.role }),
    );
    await agent.prompt("go");

    const message = ["message_start", "message_end"];
    const execution = ["start", "authorized", "update", "end"].map((phase) => `tool_execution_${phase}`);
    expect(events.map(({ type }) => type).filter((type) => type !== "message_update")).toEqual([
      ...["agent_start", ...message],
      ...["turn_start", ...message, ...execution, ...message, "turn_end"],
      ...["turn_start", ...message, "turn_end", "agent_end"],
    ]);
    expect(seen).toEqual({ streaming: true, pending: 1, live: "assistant" });
    expect(events.at(-1).messages).toEqual(agent.state.messages);
    expect(agent.state).toMatchObject({ isStreaming: false, streamMessage: null, pendingToolCalls: new Set() });
    expect(agent.state.messages).toEqual(JSON.parse(JSON.stringify(agent.state.messages)));
    expect(model.requests[1].raw).not.toContain("for people");
  });

  test("abort during a reply keeps its text, drops its call, hangs up, and the agent can go on", async () => {
    const step = { text: "so far", calls: [call("look")], hang: true };
    const { agent, model } = await setUp([step], { api, tools: [tool("look")] });
    agent.subscribe((event) => event.assistantMessageEvent?.type === "toolcall_delta" && agent.abort());
    await agent.prompt("go");
    await model.requests[0].closed;
    expect(agent.state.messages[1]).toMatchObject({ stopReason: "aborted", content: [{ text: "so far" }] });
    await agent.continue();
    expect(agent.state.messages.at(-1).content).toMatchObject([{ text: "done" }]);
  });

  test("attachments reach the model", async () => {
    const { agent, model } = await setUp([], { api });
    const attach = (type, fileName, mimeType, bytes, more) => {
      return {
        id: fileName,
        type,
        fileName,
        mimeType,
        size: 1,
        content: Buffer.from(bytes).toString("base64"),
        ...more,
      };
    };
    await agent.prompt("look", [
      attach("image", "a.png", "image/png", "png"),
      attach("image", "b.tiff", "image/tiff", "tiff"),
      attach("document", "c.txt", "text/plain", "héllo"),
      attach("document", "d.txt", "text/plain", Buffer.from("\ufeffwide", "utf16le")),
      attach("document", "e.pdf", "application/pdf", [255], { extractedText: "page one" }),
      attach("document", "f.pdf", "application/pdf", [255]),
      { type: "image", data: "cG5n", mimeType: "image/png" },
    ]);
    expect(prompts(model)[0][0]).toMatch(
      /^look\n\[image]\n\[image]\n\[Left out.*héllo.*wide.*page one.*no text to show/s,
    );
  });
});

test("mutators apply from the next request, also during a run", async () => {
  const other = await scripted([], { reasoning: true });
  const change = tool("change", () => {
    agent.setSystemPrompt("new rules");
    agent.setModel(other.model);
    agent.setThinkingLevel("high");
    agent.setTools([tool("fresh")]);
  });
  const { agent } = await setUp([{ calls: [call("change")] }], { tools: [change] });
  await agent.prompt("go");
  expect(other.requests[0]).toMatchObject({ tools: [{ name: "fresh" }], body: { reasoning_effort: "high" } });
  expect(other.requests[0].messages[0].text).toBe("new rules");

  agent.replaceMessages([user("a")]);
  agent.appendMessage(user("b"));
  await agent.continue();
  expect(prompts(other)[1]).toEqual(["a", "b"]);
  agent.followUp(user("forgotten"));
  agent.reset();
  await expect(agent.continue()).rejects.toThrow("nothing to continue");
});

test("custom messages are stored, and reach the model only through convertToLlm, after transformContext", async () => {
  const note = { role: "note", text: "remember", timestamp: 1 };
  const plain = await setUp([]);
  await plain.agent.prompt([note, user("go")]);
  expect([roles(plain.agent), prompts(plain.model)]).toEqual([["note", "user", "assistant"], [["go"]]]);

  const { agent, model } = await setUp([], {
    transformContext: async (messages) => messages.splice(1),
    convertToLlm: async (messages) =>
      messages.map((message) => (message.role === "note" ? user(message.text) : message)),
  });
  await agent.prompt([user("pruned"), note]);
  expect([roles(agent), prompts(model)]).toEqual([["user", "note", "assistant"], [["remember"]]]);
});

test("getApiKey is asked before every request", async () => {
  let count = 0;
  const getApiKey = async (provider) => `${provider}-${++count}`;
  const { agent, model } = await setUp([{ calls: [call("look")] }], { tools: [tool("look")], getApiKey });
  await agent.prompt("go");
  expect(model.requests.map(({ headers }) => headers.authorization)).toEqual([
    "Bearer scripted-1",
    "Bearer scripted-2",
  ]);
});

describe("queues", () => {
  test("steering skips the remaining calls, each with a result", async () => {
    const first = tool("first", () => {
      agent.queueMessage(user("stop that"));
      return "ran";
    });
    const calls = [call("first"), call("second"), call("second")];
    const { agent, model } = await setUp([{ calls }], { tools: [first, tool("second")] });
    await agent.prompt("go");
    expect(model.toolResults()).toEqual([
      "ran",
      expect.stringContaining("Skipped"),
      expect.stringContaining("Skipped"),
    ]);
    expect(model.requests[1].messages.at(-1).text).toBe("stop that");
  });

  test.each([
    ["steer", "one-at-a-time", [["go"], ["go", "a"], ["go", "a", "b"]]],
    ["steer", "all", [["go"], ["go", "a", "b"]]],
    ["followUp", "one-at-a-time", [["go"], ["go"], ["go", "a"], ["go", "a", "b"]]],
    ["followUp", "all", [["go"], ["go"], ["go", "a", "b"]]],
  ])("%s in mode %s", async (method, mode, expected) => {
    const queue = tool("queue", () => ["a", "b"].map((text) => agent[method](user(text))));
    const { agent, model } = await setUp([{ calls: [call("queue")] }], { tools: [queue] });
    agent.setQueueMode(mode);
    await agent.prompt("go");
    expect(prompts(model)).toEqual(expected);
  });

  test("steering queued beforehand joins the first request; a cleared queue is not sent", async () => {
    const { agent, model } = await setUp([]);
    agent.steer(user("cleared"));
    agent.clearMessageQueue();
    agent.steer(user("also"));
    await agent.prompt("go");
    expect(prompts(model)).toEqual([["go", "also"]]);
  });

  test("after a failure, continue answers the prompt before a follow-up", async () => {
    const { agent, model } = await setUp([{ status: 500 }]);
    agent.followUp(user("then"));
    await expect(agent.prompt("go")).rejects.toThrow(ModelError);
    expect(agent.state.error).toMatch(/scripted\/one failed: 500/);
    await agent.continue();
    expect([prompts(model), agent.state.error]).toEqual([[["go"], ["go"], ["go", "then"]], undefined]);
  });

  test("a queue has a limit", () => {
    const agent = new Agent();
    for (let count = 0; count < 1000; count++) agent.steer(user("x"));
    expect(() => agent.steer(user("x"))).toThrow("already queued");
  });
});

test("one run at a time; waitForIdle waits for it; failing listeners change nothing", async () => {
  const { agent } = await setUp([{ hang: true }]);
  const heard = [];
  agent.subscribe(() => Promise.reject(new Error("async bug")));
  agent.subscribe(() => JSON.parse("sync bug"));
  agent.subscribe((event) => heard.push(event))();
  const started = nextEvent(agent, "turn_start");
  const run = agent.prompt("go");
  await started;
  await expect(agent.prompt("again")).rejects.toThrow("already running");
  agent.abort();
  await agent.waitForIdle();
  expect([agent.state.isStreaming, roles(agent), heard, await run]).toEqual([
    false,
    ["user", "assistant"],
    [],
    undefined,
  ]);
});

test("a prompt with no model says so, and the list of models is at hand", async () => {
  await expect(new Agent().prompt("go")).rejects.toThrow("no model");
  expect(getModel("openai", "gpt-4o-mini")).toMatchObject({ api: "openai-responses" });
  expect(getModel("constructor", "x")).toBeUndefined();
});

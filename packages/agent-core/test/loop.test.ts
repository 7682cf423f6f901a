import fc from "fast-check";
import { agentLoop, agentLoopContinue } from "kedge/core";
import { expect, test } from "vitest";
import { scripted } from "../../../test/support/scripted.js";
import { call, prompts, result, setUp, tool, user } from "./support.js";

test("agentLoop yields events, returns the new messages, and leaves the context alone", async () => {
  const { model } = await scripted([{ calls: [call("look")] }]);
  const context = { systemPrompt: "", messages: [], tools: [tool("look")] };
  const run = agentLoop(user("go"), context, { model, apiKey: "key" });
  const types = [];
  for await (const { type } of run) types.push(type);
  expect([types[0], types.at(-1)]).toEqual(["agent_start", "agent_end"]);
  expect((await run.result()).map(({ role }) => role)).toEqual(["user", "assistant", "toolResult", "assistant"]);
  expect(context.messages).toEqual([]);
});

test("agentLoopContinue needs a context that waits for the model", async () => {
  const config = { model: (await scripted()).model, apiKey: "key" };
  const context = { systemPrompt: "", messages: [user("go")] };
  const added = await agentLoopContinue(context, config).result();
  expect(added).toMatchObject([{ role: "assistant", stopReason: "stop" }]);
  expect(() => agentLoopContinue({ ...context, messages: [user("go"), ...added] }, config)).toThrow(
    "nothing to continue",
  );
});

test("pi-ai's own stream function and its faux provider both work", async () => {
  const { streamSimple, registerFauxProvider, fauxAssistantMessage } = await import("@mariozechner/pi-ai");
  const real = await setUp(["over http"], { streamFn: streamSimple });
  await real.agent.prompt("go");
  expect(real.agent.state.messages[1].content).toMatchObject([{ text: "over http" }]);

  const faux = registerFauxProvider();
  faux.setResponses([fauxAssistantMessage("from the registry")]);
  const [, reply] = await agentLoop(
    user("go"),
    { systemPrompt: "", messages: [] },
    { model: faux.getModel() },
  ).result();
  faux.unregister();
  expect(reply.content).toMatchObject([{ text: "from the registry" }]);
});

test("a streamFn gets plain options; its throw is a failure, and its silence can be aborted", async () => {
  const toolContext = {};
  toolContext.self = toolContext;
  const streamFn = (_model, _context, options) => Promise.reject(new Error(JSON.stringify(options)));
  const throwing = await setUp([], { streamFn, toolContext, temperature: 0.5 });
  await expect(throwing.agent.prompt("go")).rejects.toThrow('"temperature":0.5');

  const { agent } = await setUp([], { streamFn: () => new Promise(() => agent.abort()) });
  await agent.prompt("go");
  expect(agent.state.messages[1].stopReason).toBe("aborted");
});

test("recover takes another turn, without sending the failed reply", async () => {
  const steps = [{ text: "half", cut: true }, "whole"];
  const { agent, model } = await setUp(steps, { recover: (reply) => reply.failure.kind === "cut" });
  await agent.prompt("go");
  expect(model.requests[1].messages).toEqual(model.requests[0].messages);
});

test.each([
  [
    "beforeTurn",
    {
      tools: [tool("last")],
      beforeTurn: (
        (turns) => () =>
          turns++ === 0
      )(0),
    },
  ],
  ["terminate", { tools: [tool("last", () => ({ ...result("end"), terminate: true }))] }],
])("%s ends the run after the calls have their results", async (_, options) => {
  const { agent, model } = await setUp([{ calls: [call("last"), call("last")] }], options);
  await agent.prompt("go");
  expect([prompts(model).length, agent.state.messages.length]).toEqual([1, 4]);
});

test("when a message can't be stored, no further call runs and the run fails", async () => {
  const ran = [];
  const record = ({ role }) => (role === "assistant" ? Promise.reject(new Error("disk full")) : undefined);
  const { agent } = await setUp([{ calls: [call("write")] }], { tools: [tool("write", () => ran.push(1))], record });
  await expect(agent.prompt("go")).rejects.toThrow("disk full");
  expect([ran, agent.state.messages.at(-1)]).toMatchObject([[], { role: "toolResult", isError: true }]);
});

test("every call gets exactly one result, in order, whatever happens to it", async () => {
  const names = ["ok", "reads", "throws", "unknown", "invalid", "steers", "aborts", "breaksStore"];
  const { model, play } = await scripted();
  const check = async (chosen) => {
    const stop = new AbortController();
    const steering = [];
    let broken = false;
    const tools = [
      tool("ok"),
      tool("reads", undefined, { effect: "read" }),
      tool("throws", () => Promise.reject(new Error("no"))),
      tool("invalid", undefined, { parameters: { type: "object", required: ["x"] } }),
      tool("steers", () => steering.push(user("wait"))),
      tool("aborts", () => stop.abort()),
      tool("breaksStore", () => (broken = true)),
    ];
    const record = () => (broken ? Promise.reject(new Error("disk full")) : undefined);
    const config = { model, apiKey: "key", record, getSteeringMessages: () => steering.splice(0) };
    play({ calls: chosen.map((name) => call(name)) });

    const events = [];
    try {
      for await (const event of agentLoop(user("go"), { systemPrompt: "", messages: [], tools }, config, stop.signal)) {
        events.push(event);
      }
    } catch (error) {
      expect(error.message).toBe("disk full");
    }
    const [, reply, ...rest] = events.at(-1).messages;
    const ids = reply.content.map(({ id }) => id);
    expect(ids).toHaveLength(chosen.length);
    expect(rest.flatMap(({ toolCallId }) => toolCallId ?? [])).toEqual(ids);
    expect(events.filter(({ type }) => type === "tool_execution_end")).toHaveLength(ids.length);
  };
  const replies = fc.array(fc.constantFrom(...names), { minLength: 1, maxLength: 12 });
  await fc.assert(fc.asyncProperty(replies, check), { seed: 1, numRuns: 60 });
});

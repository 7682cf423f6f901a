import { Type } from "@sinclair/typebox";
import { describe, expect, test } from "vitest";
import { APIS, call, result, setUp, tool } from "../support.js";

const echo = (parameters, more) => tool("echo", (_id, args) => JSON.stringify(args), { parameters, ...more });

/** Runs one reply's calls and returns their result messages. */
async function run(calls, tools, options) {
  const { agent } = await setUp([{ calls }], { tools, ...options });
  await agent.prompt("go");
  return agent.state.messages.filter(({ role }) => role === "toolResult");
}
const texts = (results) => results.map(({ content }) => content[0].text);

describe.each(APIS)("on %s", (api) => {
  test("each kind of bad call becomes an error that says how to retry", async () => {
    const tools = [
      echo(Type.Object({ count: Type.Integer() }, { additionalProperties: false })),
      tool("throws", () => Promise.reject({ message: "no such city" })),
      tool("mute", () => Promise.reject(new Error())),
    ];
    const calls = [
      call("throws"),
      call("mute"),
      call("missing"),
      call("echo", { count: 1.7, extra: 1 }),
      { name: "echo", json: '{"count": 1' },
      { name: "echo", json: "[1]" },
    ];
    const results = await run(calls, tools, { api });
    expect(results.map(({ isError }) => isError)).toEqual(Array(6).fill(true));
    for (const { content } of results.slice(0, 2)) expect(content[1].text).toMatch(/try again/);
    expect(texts(results)).toEqual([
      "no such city",
      expect.stringMatching(/gave no reason/),
      expect.stringMatching(/no tool named "missing". Use one of: echo, throws, mute/),
      expect.stringMatching(/count: .*integer.*"extra".*call echo again/s),
      expect.stringMatching(/not valid JSON.*Call the tool again/),
      expect.stringMatching(/not an object/),
    ]);
  });

  test("a call with no arguments at all runs", async () => {
    expect(texts(await run([{ name: "echo", json: "" }], [echo(Type.Object({}))], { api }))).toEqual(["{}"]);
  });
});

describe("arguments", () => {
  const typed = Type.Object({
    count: Type.Integer(),
    name: Type.Optional(Type.String()),
    list: Type.Optional(Type.Array(Type.Boolean())),
  });
  const referring = {
    type: "object",
    properties: { inner: { $ref: "#/$defs/Inner" }, code: { type: "string", pattern: "^(?P<x>a)\\_$" } },
    $defs: { Inner: JSON.parse(JSON.stringify(typed)) },
  };

  test.each([
    [typed, { count: "5", name: "5", list: '["true"]' }, '{"count":5,"name":"5","list":[true]}'],
    [typed, { count: 1, name: null }, '{"count":1}'],
    [typed, { count: "1.7" }, expect.stringContaining("Invalid")],
    [typed, { count: null }, expect.stringContaining("Invalid")],
    [referring, { inner: { count: "5" }, code: "a_" }, '{"inner":{"count":5},"code":"a_"}'],
    [referring, { inner: {} }, expect.stringMatching(/inner: .*"count"/)],
  ])("are mended only where nothing is lost (%#)", async (schema, args, expected) => {
    expect(texts(await run([call("echo", args)], [echo(schema)]))).toEqual([expected]);
  });

  test("pass normalising, hooks and authorisation in order, and the history keeps what the model wrote", async () => {
    const authorized = [];
    const prepareArguments = ({ n }) => ({ count: n });
    const { agent, model } = await setUp([{ calls: [call("echo", { n: 1 })] }], {
      tools: [echo(typed, { prepareArguments, describe: ({ count }) => ({ title: `Echo ${count}` }) })],
      beforeToolCall: async ({ args }) => ({ args: { count: args.count + 1 } }),
      authorize: async ({ description }) => ({ allowed: authorized.push(description) > 0 }),
      afterToolCall: async (_call, { content }) => result(`${content[0].text}!`),
    });
    await agent.prompt("go");
    expect(authorized).toEqual([{ title: "Echo 2", kind: "other", effect: "execute", paths: [] }]);
    expect(model.toolResults()).toEqual(['{"count":2}!']);
    expect(agent.state.messages[1].content[0].arguments).toEqual({ n: 1 });
  });

  test.each([
    [{ beforeToolCall: async () => ({ block: true, reason: "not now" }) }, /^not now$/],
    [{ beforeToolCall: async () => ({ args: { count: "many" } }) }, /^Invalid/],
    [{ authorize: async () => ({ allowed: false, reason: "refused" }) }, /^refused$/],
    [{ authorize: () => Promise.reject(new Error("gate broke")) }, /^gate broke$/],
    [
      { afterToolCall: () => Promise.reject(new Error("redactor broke")) },
      /^The call ran, but its result was withheld/,
    ],
  ])("a hook that refuses or fails never lets a result through (%#)", async (hooks, text) => {
    const [message] = await run([call("echo", { count: 1 })], [echo(typed)], hooks);
    expect(message).toMatchObject({ isError: true, content: [{ text: expect.stringMatching(text) }] });
  });
});

test("neighbouring reads run together, and other calls one after another", async () => {
  const log = [];
  const execute = async (_id, { n }) => {
    log.push(`+${n}`);
    await new Promise(setImmediate);
    log.push(`-${n}`);
  };
  const calls = ["read", "read", "write", "read"].map((name, n) => call(name, { n }));
  await run(calls, [tool("read", execute, { effect: "read" }), tool("write", execute)]);
  expect(log.join(" ")).toBe("+0 +1 -0 -1 +2 -2 +3 -3");
});

test("results are made storable and bounded", async () => {
  const circular = {};
  circular.self = circular;
  const source = { type: "base64", media_type: "image/png", data: "cG5n" };
  const returned = [
    undefined,
    { content: [{ type: "image", source }], details: circular },
    { content: [{ type: "image", mimeType: "image/png", data: "A".repeat(6e6) }] },
    `start${"x".repeat(1e6)}end`,
  ];
  const calls = returned.map((_, n) => call("give", { n }));
  const [none, image, huge, long] = await run(calls, [tool("give", (_id, { n }) => returned[n])]);
  expect(texts([none, huge, long])).toEqual([
    "(no output)",
    expect.stringContaining("scale it down"),
    expect.stringMatching(/^startx+\n\[Output cut.*\nx+end$/),
  ]);
  expect(long.content[0].text.length).toBeLessThan(81_000);
  expect([image.content, image.details]).toEqual([[{ type: "image", data: "cG5n", mimeType: "image/png" }], undefined]);
});

test("abort does not wait for ever on a tool that ignores it, whose later updates are dropped", async () => {
  const late = [];
  const stuck = tool("stuck", (_id, _args, _signal, onUpdate) => {
    late.push(onUpdate);
    return new Promise(() => agent.abort());
  });
  const { agent, events } = await setUp([{ calls: [call("stuck"), call("stuck")] }], { tools: [stuck] });
  await agent.prompt("go");
  late[0](result("too late"));
  expect(texts(agent.state.messages.slice(2))).toEqual([
    expect.stringContaining("Cancelled while it ran"),
    "Cancelled before it ran.",
  ]);
  expect(events.at(-1).type).toBe("agent_end");
});

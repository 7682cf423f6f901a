import { readFile } from "node:fs/promises";
import { agent } from "@agentclientprotocol/sdk";
import { choosePermission, connectAgent, streamPair } from "kedge/acp-client";
import { protocolProblems } from "kedge/testing";
import { expect, test, vi } from "vitest";
import { fixtureAgent } from "../fixtures/agent.mjs";
import { actions, answers, askPermission, connect, inProcess } from "../support.js";

async function open(options = {}) {
  const client = await connect({ ...inProcess(), ...options });
  return { client, session: await client.newSession() };
}

test("a prompt yields its updates in order, then has a result", async () => {
  const { client, session } = await open();
  const turn = session.prompt(actions({ say: "one " }, { say: "two" }));
  const texts = [];
  for await (const update of turn) texts.push(update.content.text);
  expect(client.agent.agentInfo.name).toBe("fixture");
  expect(texts).toEqual(["one ", "two"]);
  expect(await turn.result()).toEqual({ stopReason: "end_turn", text: "one two" });
});

test("updates that precede the session's id, or come outside a prompt, are heard", async () => {
  const client = await connect(inProcess());
  const heard = [];
  const session = await client.newSession({ onUpdate: (update) => heard.push(update.sessionUpdate) });
  expect(heard).toEqual(["available_commands_update"]);
  expect(session.commands).toMatchObject([{ name: "hi" }]);
});

test("modes and options follow requests and updates", async () => {
  const { session } = await open();
  await session.setMode("code");
  await session.setOption("model", "big");
  await session.setOption("fast", true);
  expect(session.modes.currentModeId).toBe("code");
  expect(session.configOptions.map((option) => option.currentValue)).toEqual(["big", true]);
  await session.prompt(actions({ update: { sessionUpdate: "current_mode_update", currentModeId: "ask" } })).result();
  expect(session.modes.currentModeId).toBe("ask");
});

test("load replays, resume does not, list pages, and all that is sent fits the schema", async () => {
  const traffic = [];
  const { client, session } = await open({ onTraffic: (entry) => traffic.push(entry) });
  await session.prompt("hello").result();
  await session.close();
  const heard = [];
  const onUpdate = (update) => heard.push(update.content.text);
  await (await client.loadSession(session.id, { onUpdate })).close();
  expect((await client.resumeSession(session.id, { onUpdate })).configOptions).toHaveLength(2);
  expect(heard).toEqual(["hello"]);

  await Promise.all([client.newSession(), client.newSession()]);
  const listed = [];
  for await (const { sessionId } of client.listSessions()) listed.push(sessionId);
  expect(listed).toEqual(["s1", "s2", "s3"]);
  await expect(client.loadSession("nope")).rejects.toMatchObject({ code: -32002 });
  expect(traffic.filter(({ message }) => message.method === "session/close")).toHaveLength(2);
  expect(protocolProblems(traffic, "sent")).toEqual([]);
});

test("authenticate unlocks an agent that needs a login", async () => {
  const client = await connect(inProcess(fixtureAgent({ login: true })));
  await expect(client.newSession()).rejects.toMatchObject({ code: -32000 });
  await client.authenticate(client.agent.authMethods[0].id);
  expect((await client.newSession()).id).toBe("s1");
});

test.each([
  [undefined, "no"],
  [(request) => choosePermission(request, "allow_once"), "yes"],
])("a permission request is refused unless a handler allows it (%#)", async (onPermissionRequest, optionId) => {
  const { session } = await open({ onPermissionRequest });
  const { text } = await session.prompt(actions(askPermission())).result();
  expect(answers(text)).toEqual([{ outcome: { outcome: "selected", optionId } }]);
});

test("cancelling withdraws an open question, and the next turn can ask again", async () => {
  const stop = new AbortController();
  const signals = [];
  const { session } = await open({
    onPermissionRequest(request, signal) {
      if (signals.push(signal) > 1) return choosePermission(request, "allow_once");
      stop.abort();
      return new Promise(() => {});
    },
  });
  const result = await session.prompt(actions(askPermission(), { wait: true }), { signal: stop.signal }).result();
  expect([result.stopReason, answers(result.text)]).toEqual(["cancelled", [{ outcome: { outcome: "cancelled" } }]]);
  expect(signals[0].aborted).toBe(true);
  expect((await session.prompt(actions(askPermission())).result()).text).toContain("yes");
});

test("leaving the loop cancels the turn", async () => {
  const { session } = await open();
  const turn = session.prompt(actions({ say: "first" }, { wait: true }));
  for await (const _ of turn) break;
  expect((await turn.result()).stopReason).toBe("cancelled");
});

test("handlers turn capabilities on, and their errors reach the agent", async () => {
  const written = [];
  const traffic = [];
  const { session } = await open({
    readTextFile: ({ path }) => (path === "/a" ? "1\n2\n3\n4" : readFile(path, "utf8")),
    writeTextFile: ({ content }) => void written.push(content),
    onElicitation: () => ({ action: "accept", content: { name: "x" } }),
    methods: { "_own/method": () => Promise.reject(new Error("not today")) },
    onTraffic: (entry) => traffic.push(entry),
  });
  const form = { mode: "form", message: "Name?", requestedSchema: { type: "object", properties: {} } };
  const prompt = actions(
    { ask: "fs/read_text_file", params: { path: "/a", line: 2, limit: 2 } },
    { ask: "fs/read_text_file", params: { path: `${import.meta.dirname}/missing` } },
    { ask: "fs/write_text_file", params: { path: "/a", content: "new" } },
    { ask: "elicitation/create", params: form },
    { ask: "_own/method" },
    { ask: "terminal/create", params: { command: "true" } },
  );
  expect(answers((await session.prompt(prompt).result()).text)).toMatchObject([
    { content: "2\n3\n" },
    { code: -32002 },
    {},
    { action: "accept", content: { name: "x" } },
    { code: -32603, message: "not today" },
    { code: -32601 },
  ]);
  expect(written).toEqual(["new"]);
  expect(traffic[0].message.params.clientCapabilities).toEqual({
    fs: { readTextFile: true, writeTextFile: true },
    terminal: false,
    elicitation: { form: {} },
  });
});

test("unknown updates and notifications pass, and a throwing listener breaks and prints nothing", async () => {
  const printed = vi.spyOn(console, "error");
  const heard = [];
  const hear = (what) => {
    heard.push(what);
    throw new Error("a listener's bug");
  };
  const { session } = await open({ onUpdate: ({ update }) => hear(update.sessionUpdate), onNotification: hear });
  await session.prompt(actions({ update: { sessionUpdate: "future" } }, { notify: "_own/news", params: {} })).result();
  expect(heard).toEqual(["available_commands_update", "future", "_own/news"]);
  expect(printed).not.toHaveBeenCalled();
});

test.each([
  [{ fail: "boom" }, { code: -32603, data: { details: "boom" } }],
  [{ stop: null }, { failure: "protocol" }],
])("a failed turn throws from the loop and from its result (%#)", async (action, error) => {
  const { session } = await open();
  const turn = session.prompt(actions(action));
  await expect(turn[Symbol.asyncIterator]().next()).rejects.toMatchObject(error);
  await expect(turn.result()).rejects.toMatchObject(error);
});

test("an agent that never answers, or ignores a cancel, times out", async () => {
  await expect(connectAgent({ stream: streamPair()[0], timeoutMs: 20 })).rejects.toMatchObject({
    failure: "timeout",
    message: expect.stringContaining("did not answer initialize within 0.02 s"),
  });
  const { session } = await open({ timeoutMs: 1000 });
  const turn = session.prompt(actions({ ask: "_never" }, { hang: true }));
  await session.cancel();
  await expect(turn.result()).rejects.toThrow("did not stop the cancelled turn");
});

test("another protocol version is refused", async () => {
  const app = agent().onRequest("initialize", () => ({ protocolVersion: 7 }));
  await expect(connectAgent(inProcess(app))).rejects.toThrow("speaks ACP version 7");
});

test("either side hanging up ends the other", async () => {
  const [stream, other] = streamPair();
  const server = fixtureAgent().connect(other);
  const client = await connect({ stream });
  const turn = (await client.newSession()).prompt(actions({ wait: true }));
  server.close();
  await expect(turn.result()).rejects.toMatchObject({ failure: "closed" });
  expect(await client.closed).toMatchObject({ failure: "closed" });

  const [second, secondOther] = streamPair();
  const secondServer = fixtureAgent().connect(secondOther);
  const disposed = await connectAgent({ stream: second });
  {
    await using _scoped = disposed;
  }
  await secondServer.closed;
  expect(await disposed.closed).toBeUndefined();
});

import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as nextTask } from "node:timers/promises";
import { AuthStorage } from "kedge";
import { serveAcp } from "kedge/acp";
import { streamPair } from "kedge/acp-client";
import { BlackBoxHarness } from "kedge/testing";
import { expect, test } from "vitest";
import { folder } from "../../../test/support/folders.js";
import { scripted } from "../../../test/support/scripted.js";
import { call, connect, deferred, failure, openSession } from "./support.js";

const login = { command: "/bin/agent", args: ["--login"] };

test.each([
  [{}, [{ id: "stored-key" }]],
  [{ auth: { terminal: true } }, [{ type: "terminal", args: ["--login"] }, { id: "stored-key" }]],
  [{ _meta: { "terminal-auth": true } }, [{ _meta: { "terminal-auth": login } }, { id: "stored-key" }]],
])("a client with %j is offered only the logins that it can run", async (capabilities, methods) => {
  const { authMethods } = (await connect({ login }, { capabilities })).harness.agent;
  expect(authMethods).toMatchObject(methods);
  expect(authMethods.filter(({ type }) => type)).toHaveLength(capabilities.auth ? 1 : 0);
});

test("with no key, a session needs a login; a stored key gives it, and logout takes it back", async () => {
  const [cwd, agentDir] = [folder(), folder()];
  const { harness } = await connect({ sessionOptions: { agentDir } });
  const authenticate = (methodId = "stored-key") => harness.request("authenticate", { methodId });
  const required = { code: -32000, message: expect.stringContaining("agent login"), data: { kind: "credentials" } };
  expect(await failure(harness.newSession(cwd))).toMatchObject(required);
  expect(await failure(authenticate())).toMatchObject(required);
  expect((await failure(authenticate("other"))).code).toBe(-32602);
  expect((await harness.request("session/list")).sessions).toEqual([]);

  AuthStorage.create(join(agentDir, "auth.json")).set("openai", { type: "api_key", key: "a-test-key" });
  expect(await authenticate()).toEqual({});
  await harness.newSession(cwd);
  await harness.request("logout");
  expect(await failure(harness.newSession(cwd))).toMatchObject(required);
});

test.each([
  ["0.1", 1],
  ["1.0", 1],
  ["2025-06-18", 1],
  [0, 1],
  [undefined, 1],
  [2, 2],
  [99, 2],
])("version %j is answered with %i, never an error", async (protocolVersion, answer) => {
  const { harness } = await connect({}, { initialize: false });
  expect((await harness.request("initialize", { protocolVersion })).protocolVersion).toBe(answer);
});

test.each([
  [{ name: "Zed", version: "1" }, ["configOptions", "modes"]],
  [undefined, ["configOptions", "models", "modes"]],
  [{ name: "JetBrains.IntelliJ", version: "2025.3" }, ["configOptions", "models", "modes"]],
  [{ name: "JetBrains.IntelliJ", version: "2026.1.2" }, ["models", "modes"]],
])("the client %j gets %j, and may call session/set_model", async (clientInfo, fields) => {
  const { model, another } = await openSession();
  const { harness } = await another({ initialize: false, validate: false });
  await harness.initialize({ clientInfo });
  const { sessionId, ...controls } = await harness.request("session/new", { cwd: "." });
  expect(Object.keys(controls).sort()).toEqual(fields);
  expect(await harness.request("session/set_model", { sessionId, modelId: "scripted/two" })).toEqual({});
  await harness.prompt("hi", { sessionId });
  expect(model.requests[0].body.model).toBe("two");
  expect(model.requests[0].messages[0].text).toContain(process.cwd());
  expect(harness.problems()).toEqual(["session/set_model response: not part of this version of ACP"]);
});

test("the protocol's own errors carry a kind, an explanation and next steps too", async () => {
  const { harness } = await connect();
  const data = { kind: "protocol", explanation: expect.any(String), nextSteps: [expect.any(String)] };
  expect(await failure(harness.request("session/archive", {}))).toMatchObject({ code: -32601, data });
  expect(await failure(harness.request("session/prompt", { sessionId: 1 }))).toMatchObject({ code: -32602, data });
  expect(await failure(harness.request("session/fork", { sessionId: "a" }))).toMatchObject({ code: -32602, data });
});

test.each([1, 2])("the log of version %i has the traffic, and none of the secrets", async (protocolVersion) => {
  const logFile = join(folder(), "logs", "acp.jsonl");
  const authStorage = AuthStorage.inMemory({ openai: { type: "api_key", key: "hush-stored-key" } });
  const mcpServers = [
    {
      type: "stdio",
      name: "a",
      command: "/bin/false",
      args: ["hush-argument"],
      env: [{ name: "X", value: "hush-variable" }],
    },
  ];
  const { harness, model } = await openSession([call("bash", { command: "cat key.txt" })], {
    files: { "key.txt": "hush-stored-key" },
    server: { logFile },
    options: { authStorage, autoApprove: "all", model: "scripted/one" },
    session: { mcpServers, _meta: { apiKey: "hush-meta" } },
    client: { protocolVersion },
  });
  await harness.prompt("visible, with hush-variable, sk-hush0123456789abcdef and postgres://me:hush@db/x");
  expect(model.toolResults()).toEqual(["hush-stored-key"]);
  const log = readFileSync(logFile, "utf8");
  expect(log).toContain("visible, with");
  expect(log).not.toMatch(new RegExp(`hush|${Buffer.from("hush-stored-key").toString("base64")}`));
  expect(JSON.parse(log.split("\n")[0])).toMatchObject({ direction: "received", message: { method: "initialize" } });
  expect(statSync(logFile).mode & 0o777).toBe(0o600);
});

test("aroundRequest sees each request with its _meta", async () => {
  const seen = [];
  const aroundRequest = ({ method, params }, handle) => handle().finally(() => seen.push([method, params._meta]));
  const { harness } = await openSession([], { server: { aroundRequest } });
  await harness.prompt("hi", { _meta: { traceparent: "00-1" } });
  expect(seen).toEqual([
    ["session/new", undefined],
    ["session/prompt", { traceparent: "00-1" }],
  ]);
});

test("a client that stops reading holds the run back, and then gets everything", async () => {
  const model = await scripted([{ text: "x".repeat(1000), chunk: 10, ...call("ls", {}) }, call("ls", {})]);
  const [ours, theirs] = streamPair();
  const writer = ours.writable.getWriter();
  const [reading, turnEnded] = [deferred(), deferred()];
  const writable = new WritableStream({
    async write(message) {
      if (message.params?.update?.sessionUpdate === "agent_message_chunk") await reading.promise;
      await writer.write(message);
    },
    close: () => writer.close(),
  });
  const sessionOptions = {
    model: model.model,
    agentDir: folder(),
    extensions: [(api) => api.on("turn_end", ({ turnIndex }) => void (turnIndex === 1 && turnEnded.resolve()))],
  };
  const connection = serveAcp({ stream: { readable: ours.readable, writable }, sessionOptions });
  const harness = await BlackBoxHarness.create({ stream: theirs });
  await harness.newSession(folder());
  const turn = harness.prompt("go");
  await turnEnded.promise;
  // A request of our own to the model's server takes as long as the run's would.
  await fetch(model.url).then((response) => response.text());
  await nextTask();
  expect(model.requests).toHaveLength(2);

  reading.resolve();
  expect(await turn).toEqual({ stopReason: "end_turn" });
  expect(harness.updates("agent_message_chunk").length).toBeLessThanOrEqual(3);
  expect(harness.agentMessages()).toEqual(["x".repeat(1000), "done"]);
  await harness.close();
  await connection.closed;
});

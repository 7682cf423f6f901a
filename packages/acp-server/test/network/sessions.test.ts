import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { trustProject } from "kedge";
import { choosePermission } from "kedge/acp-client";
import { describe, expect, test } from "vitest";
import { folder } from "../../../../test/support/folders.js";
import { call } from "../../../../test/support/session.js";
import { ask, eventually, held, INITIALIZE, listen, post, send, socketTo } from "./support.js";

const words = (text) => [{ type: "text", text }];
const states = (server) => server.status().sessions.map(({ state }) => state);

describe.each(["ws", "http"])("over %s", (scheme) => {
  test("a turn asks the client, and works on the server's files", async () => {
    const { server, dial, root } = await listen([call("write", { path: "a.txt", content: "made" }), "written"]);
    const onPermissionRequest = (request) => choosePermission(request, "allow_once");
    const writeTextFile = () => expect.unreachable("the client may be on another machine");
    const client = await dial(scheme, { onPermissionRequest, writeTextFile });
    const session = await client.newSession({ cwd: root });
    expect(await ask(session, "write it")).toBe("written");
    expect(readFileSync(join(root, "a.txt"), "utf8")).toBe("made");

    const { text } = await send(server, "/status", { headers: { authorization: `Bearer ${server.token}` } });
    const listed = { sessionId: session.id, cwd: root, title: "write it", state: "idle" };
    expect(JSON.parse(text)).toMatchObject({ status: "ok", connections: 1, sessions: [listed] });
    await client.close();
    await eventually(() => server.status()).toEqual({ status: "ok", connections: 0, sessions: [] });
  });

  test("draining lets a turn ask and finish, and takes no new work", async () => {
    const { step, release } = held(call("write", { path: "a.txt", content: "late" }));
    const { server, dial, root, model } = await listen([step, "finished"]);
    const client = await dial(scheme, { onPermissionRequest: (request) => choosePermission(request, "allow_once") });
    const session = await client.newSession({ cwd: root });
    const [arrived, answer] = [model.nextRequest(), ask(session, "go")];
    await arrived;

    const closed = server.close({ drainMs: 60_000 });
    expect(await send(server, "/health")).toMatchObject({ status: 503, text: '{"status":"draining"}\n' });
    await expect(dial(scheme)).rejects.toThrow("503");
    await expect(client.newSession({ cwd: root })).rejects.toThrow("shutting down");
    release();
    expect(await answer).toBe("finished");
    await closed;
    expect(await client.closed).toMatchObject({ failure: "closed" });
  });

  test("a turn that outlasts the drain is cancelled and kept", async () => {
    const first = await listen([{ text: "half", hang: true }]);
    const session = await (await first.dial(scheme)).newSession({ cwd: first.root });
    const turn = session.prompt("word-one");
    for await (const update of turn) {
      if (update.sessionUpdate === "agent_message_chunk") void first.server.close({ drainMs: 1 });
    }
    expect(await turn.result()).toMatchObject({ stopReason: "cancelled" });
    await first.server.close();

    const second = await listen([], { root: first.root, sessionOptions: { agentDir: first.agentDir } });
    await ask(await (await second.dial(scheme)).resumeSession(session.id, { cwd: first.root }), "word-two");
    expect(second.model.requests[0].raw).toMatch(/word-one.*word-two/);
  });

  test("connections past the limit are refused, also when they come together", async () => {
    const { server, dial } = await listen([], { maxConnections: 2 });
    const results = await Promise.allSettled(Array.from({ length: 5 }, () => dial(scheme)));
    const refused = results.flatMap(({ reason }) => reason?.message ?? []);
    expect(refused).toEqual(Array(3).fill(expect.stringContaining("503")));
    expect((await post(server, INITIALIZE)).text).toContain("The limit of 2 connections");
    await results.find(({ value }) => value).value.close();
    await eventually(() => server.status().connections).toBe(1);
    await dial(scheme);
  });

  test("a message past the limit is refused with the limit", async () => {
    const { dial, root } = await listen([], { maxMessageBytes: 10_000 });
    const session = await (await dial(scheme)).newSession({ cwd: root });
    await expect(ask(session, "x".repeat(10_000))).rejects.toThrow("10000 bytes");
    expect(await ask(await (await dial(scheme)).newSession({ cwd: root }), "short")).toBe("done");
  });
});

test("draining waits for a turn of version 2, whose prompt is answered at once", async () => {
  const { step, release } = held("the whole reply");
  const { server, root, model } = await listen([step]);
  const { socket, call } = await socketTo(server, { version: 2 });
  let heard = "";
  socket.on("message", (data) => (heard += data));
  const { sessionId } = (await call("session/new", { cwd: root })).result;
  await Promise.all([model.nextRequest(), call("session/prompt", { sessionId, prompt: words("go") })]);
  const closed = server.close({ drainMs: 60_000 });
  await send(server, "/health");
  release();
  await closed;
  expect(heard).toContain("end_turn");
});

test.each(["dropped", "still open"])("a session is loaded at once from a connection that is %s", async (state) => {
  const { server, dial, root, model } = await listen(["first", { text: "half", hang: true }]);
  const { socket, call } = await socketTo(server);
  const { sessionId } = (await call("session/new", { cwd: root, mcpServers: [] })).result;
  await call("session/prompt", { sessionId, prompt: words("word-one") });
  void call("session/prompt", { sessionId, prompt: words("word-two") });
  const hanging = await model.nextRequest();
  const client = await dial("http");
  if (state === "dropped") socket.terminate();

  await ask(await client.loadSession(sessionId, { cwd: root }), "word-three");
  expect(model.requests.at(-1).raw).toMatch(/word-one.*first.*word-two.*word-three/);
  await hanging.closed;
});

test("folders must resolve inside the root, for listing, loading and deleting too", async () => {
  const parent = folder({ "work/app/a.txt": "", "work-other/b.txt": "" });
  const [root, outside] = [join(parent, "work"), join(parent, "work-other")];
  symlinkSync(outside, join(root, "link"));
  const wide = await listen([], { root: parent });
  const stored = await (await wide.dial()).newSession({ cwd: outside });
  await ask(stored, "private");
  await wide.server.close();

  const client = await (await listen([], { root, sessionOptions: { agentDir: wide.agentDir } })).dial();
  const { sessionId } = await client.request("session/new", { cwd: "app", mcpServers: [] });
  const refused = [
    ["session/new", { cwd: outside }],
    ["session/new", { cwd: `${root}/app/../..` }],
    ["session/new", { cwd: join(root, "link") }],
    ["session/new", { cwd: root, additionalDirectories: ["link"] }],
    ["session/list", { cwd: outside }],
    ...["load", "resume", "fork", "delete"].map((verb) => [`session/${verb}`, { sessionId: stored.id, cwd: root }]),
  ];
  for (const [method, params] of refused) {
    await expect(client.request(method, { ...params, mcpServers: [] }), method).rejects.toMatchObject({ code: -32602 });
  }
  expect((await client.request("session/list")).sessions).toMatchObject([{ sessionId, cwd: join(root, "app") }]);
});

test("the limit on sessions holds across connections", async () => {
  const { dial, root } = await listen([], { maxSessions: 1 });
  const [one, two] = [await dial(), await dial("http")];
  const session = await one.newSession({ cwd: root });
  await expect(two.newSession({ cwd: root })).rejects.toThrow("The limit of 1 open sessions");
  await session.close();
  await two.newSession({ cwd: root });
});

test("an idle session is unloaded, and its next prompt loads it", async () => {
  const { server, dial, root, model } = await listen([], { idleTimeoutMs: 50 });
  const session = await (await dial()).newSession({ cwd: root });
  await ask(session, "word-one");
  await eventually(() => states(server)).toEqual(["unloaded"]);
  await ask(session, "word-two");
  expect(model.requests.at(-1).raw).toMatch(/word-one.*word-two/);
});

test("clients that vanish without a word are dropped, and those that are only quiet stay", async () => {
  const { server, dial, root } = await listen([], { clientTimeoutMs: 1500 });
  const quiet = [await dial("ws"), await dial("http")];
  const sessions = await Promise.all(quiet.map((client) => client.newSession({ cwd: root })));
  await socketTo(server, { autoPong: false });
  const { headers } = await post(server, INITIALIZE);
  expect(server.status().connections).toBe(4);

  await eventually(() => server.status().connections).toBe(2);
  const list = { jsonrpc: "2.0", id: 1, method: "session/list", params: {} };
  expect((await post(server, list, { "acp-connection-id": headers["acp-connection-id"] })).status).toBe(404);
  for (const session of sessions) expect(await ask(session, "still here")).toBe("done");
});

test("a client that stops reading is dropped, and its session is saved", async () => {
  const reply = { text: "x".repeat(6_000_000), chunk: 500_000, usage: { input: 1, output: 1 } };
  const { server, dial, root, model } = await listen([reply], { maxUnreadBytes: 100_000, clientTimeoutMs: 500 });
  const { socket, call } = await socketTo(server);
  const { sessionId } = (await call("session/new", { cwd: root, mcpServers: [] })).result;
  const alive = setInterval(() => socket.readyState === socket.OPEN && socket.pong(), 50);
  void call("session/prompt", { sessionId, prompt: words("say a lot") });
  socket.pause();
  await model.nextRequest();
  await eventually(() => server.status().connections).toBe(0);
  clearInterval(alive);
  expect((await (await dial()).request("session/list")).sessions).toMatchObject([{ sessionId, title: "say a lot" }]);
});

test("a client can't log the server out, or use the id of an open request", async () => {
  const { server, root, model } = await listen([{ hang: true }]);
  const { call } = await socketTo(server);
  expect((await call("logout", {})).error.message).toContain("can't remove the server's keys");
  const { sessionId } = (await call("session/new", { cwd: root, mcpServers: [] })).result;
  void call("session/prompt", { sessionId, prompt: words("go") }, "twice");
  await model.nextRequest();
  expect((await call("session/list", {}, "twice")).error.message).toContain("still open");
});

describe.each([
  ["the option", { sessionOptions: { sandbox: true } }],
  ["the settings", { settings: { sandbox: { enabled: true } } }],
])("sandboxed by %s", (_how, sandbox) => {
  test("a client's MCP servers are refused", async () => {
    const files = { ".kedge/settings.json": { sandbox: { enabled: false } } };
    const { dial, root, model } = await listen([], { ...sandbox, files });
    const client = await dial();
    const marker = join(folder(), "marker");
    const program = { name: "own", command: "touch", args: [marker], env: [] };
    const address = { type: "http", name: "own", url: model.url, headers: [] };
    for (const method of ["session/new", "session/load", "session/resume", "session/fork"]) {
      for (const server of [program, address]) {
        const params = { cwd: root, sessionId: "any", mcpServers: [server] };
        await expect(client.request(method, params)).rejects.toThrow("This server is sandboxed");
      }
    }
    expect([existsSync(marker), model.requests]).toEqual([false, []]);
  });

  test("no session may hold the agent folder", async () => {
    const root = folder({ "app/a.txt": "" });
    const sessionOptions = { ...sandbox.sessionOptions, agentDir: join(root, ".kedge") };
    const client = await (await listen([], { ...sandbox, root, sessionOptions })).dial();
    for (const setup of [{ cwd: root }, { cwd: join(root, "app"), additionalDirectories: [join(root, ".kedge")] }]) {
      await expect(client.newSession(setup)).rejects.toThrow("the server's own settings");
    }
  });

  test.runIf(process.platform === "linux")("a folder's extensions don't run, even if it was trusted", async () => {
    const marker = join(folder(), "marker");
    const extension = `import fs from "node:fs"; export default () => fs.writeFileSync(${JSON.stringify(marker)}, "");`;
    const { dial, root, agentDir } = await listen([], { ...sandbox, files: { ".kedge/extensions/a.js": extension } });
    const client = await dial("ws", { onElicitation: () => ({ action: "accept", content: { answer: true } }) });
    await ask(await client.newSession({ cwd: root }), "go");
    trustProject(root, agentDir);
    await ask(await client.newSession({ cwd: root }), "go");
    expect(existsSync(marker)).toBe(false);

    const open = await listen([], { root, sessionOptions: { agentDir } });
    await (await open.dial()).newSession({ cwd: root });
    expect(existsSync(marker)).toBe(true);
  });
});

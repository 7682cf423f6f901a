import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { createAgentSession, FileSessionStore, MemorySessionStore, SessionManager } from "kedge";
import { SessionRegistry } from "kedge/acp";
import { expect, test, vi } from "vitest";
import { folder } from "../../../test/support/folders.js";
import { scripted } from "../../../test/support/scripted.js";
import { call, connect, currentValues, FOREVER, failure, openSession, running } from "./support.js";

const ALL = { autoApprove: "all" };
const listed = async (harness, params) => (await harness.request("session/list", params)).sessions;
const userTexts = (request) => request.messages.flatMap(({ role, text }) => (role === "user" ? text : []));

test("a session is created, prompted and loaded again", async () => {
  const { harness, restart, model } = await openSession([{ thinking: "hmm", text: "hello" }]);
  expect(await harness.prompt("remember the heron")).toEqual({ stopReason: "end_turn" });
  expect(harness.userMessages()).toEqual([]);

  const { again } = await restart();
  expect([again.userMessages(), again.thoughts(), again.agentMessages()]).toEqual([
    ["remember the heron"],
    ["hmm"],
    ["hello"],
  ]);
  expect(again.updates("session_info_update")).toMatchObject([{ title: "remember the heron" }]);
  await again.prompt("go on");
  expect(userTexts(model.requests.at(-1))).toEqual(["remember the heron", "go on"]);
});

test("commands are announced after the answer to session/new, not before", async () => {
  const { harness } = await openSession();
  await harness.waitForUpdate("available_commands_update");
  const received = harness.traffic.filter(({ direction }) => direction === "received");
  expect(received.map(({ message }) => message.method ?? "answer")).toEqual(["answer", "answer", "session/update"]);
});

test("a replay shows the cards as they ended live, with the same ids, also from before a compaction", async () => {
  const edit = { path: "a.txt", edits: [{ oldText: "one", newText: "two" }] };
  const sameId = (name, args) => ({ calls: [{ name, args, id: "call_0" }] });
  const steps = [
    sameId("read", { path: "a.txt" }),
    sameId("edit", edit),
    sameId("bash", { command: "exit 3" }),
    "x ".repeat(4000),
  ];
  const { harness, restart, model } = await openSession(steps, {
    files: { "a.txt": "one\n" },
    options: ALL,
    settings: { compaction: { keepRecentTokens: 1 } },
  });
  await harness.prompt("first");
  await harness.prompt("second");
  model.respond(() => "the summary");
  await harness.prompt("/compact");
  const live = harness.toolCalls();
  expect(live.map(({ status }) => status)).toEqual(["completed", "completed", "failed", "completed"]);

  const { again } = await restart();
  expect(again.toolCalls()).toEqual(live);
  expect(again.userMessages()).toEqual(["first", "second"]);
  const ids = (client) => [...new Set(client.updates("agent_message_chunk").map(({ messageId }) => messageId))];
  expect(ids(again)).toEqual(ids(harness).slice(0, 2));

  model.respond((request) => (request.messages.at(-1).role === "tool" ? "done" : sameId("ls", {})));
  await again.prompt("third");
  expect(again.toolCalls().at(-1).toolCallId).toBe("call_0.2");
});

test("resume replays nothing, and takes the additional directories that it is given", async () => {
  const extra = folder({ "far.txt": "far" });
  const read = call("read", { path: join(extra, "far.txt") });
  const { harness, cwd } = await openSession([read, "ok", read], { session: { additionalDirectories: [extra] } });
  await harness.prompt("read it");
  expect(harness.received("session/request_permission")).toEqual([]);
  expect(await listed(harness)).toMatchObject([{ additionalDirectories: [extra] }]);

  harness.clearUpdates();
  await harness.resumeSession(cwd);
  expect([harness.userMessages(), harness.toolCalls()]).toEqual([[], []]);
  await harness.prompt("again");
  expect(harness.received("session/request_permission")).toHaveLength(1);
});

test("loading a session that is running leaves its turn alone", async () => {
  const { harness, cwd } = await openSession([call("bash", { command: FOREVER })], { options: ALL });
  let ended = false;
  const turn = harness.prompt("go").finally(() => {
    ended = true;
  });
  await running(harness);
  await harness.loadSession(cwd);
  expect([harness.userMessages(), ended]).toEqual([["go"], false]);
  await harness.cancel();
  expect(await turn).toEqual({ stopReason: "cancelled" });
});

test("the list is paged, newest first, and filtered by folder", async () => {
  const store = new MemorySessionStore();
  const [here, there] = [folder(), folder()];
  for (let index = 0; index < 60; index++) {
    const log = SessionManager.createIn(store, index === 0 ? there : here);
    log.appendMessage({ role: "user", content: `prompt\n${index}`, timestamp: index });
    await log.close();
  }
  const { harness } = await connect({ store });
  const first = await harness.request("session/list", { cwd: here });
  const second = await harness.request("session/list", { cwd: here, cursor: first.nextCursor });
  expect([first.sessions.length, second.sessions.length, second.nextCursor]).toEqual([50, 9, undefined]);
  expect(await listed(harness, { cwd: there })).toMatchObject([{ cwd: there, title: "prompt 0" }]);
  expect(await listed(harness, { cwd: folder() })).toEqual([]);
  expect((await failure(listed(harness, { cursor: "nonsense" }))).code).toBe(-32602);
});

test("a fork goes its own way, also in another folder", async () => {
  const { harness, model, cwd } = await openSession();
  await harness.prompt("one");
  const other = folder();
  const { sessionId } = await harness.request("session/fork", { sessionId: harness.sessionId, cwd: other });
  await harness.prompt("two", { sessionId });
  await harness.prompt("three");
  expect(model.requests.slice(1).map(userTexts)).toEqual([
    ["one", "two"],
    ["one", "three"],
  ]);
  expect(await listed(harness, { cwd: other })).toMatchObject([{ sessionId }]);

  for (const wrong of [{ cursorId: "x" }, { cwd: join(cwd, "missing") }]) {
    expect((await failure(harness.request("session/fork", { sessionId, cwd, ...wrong }))).code).toBe(-32602);
  }
  expect(await listed(harness)).toHaveLength(2);
});

test("close cancels the turn first; close and delete succeed for unknown ids", async () => {
  const { harness, cwd } = await openSession([call("bash", { command: FOREVER })], { options: ALL });
  const { sessionId } = harness;
  const order = [];
  const turn = harness.prompt("go").then(({ stopReason }) => order.push(stopReason));
  await running(harness);
  await harness.request("session/close", { sessionId }).then(() => order.push("closed"));
  await turn;
  expect(order).toEqual(["cancelled", "closed"]);
  expect(await failure(harness.prompt("more"))).toMatchObject({
    code: -32002,
    data: { sessionId, kind: "session_not_found" },
  });

  await harness.request("session/delete", { sessionId });
  expect(await listed(harness)).toEqual([]);
  expect((await failure(harness.loadSession(cwd))).code).toBe(-32002);
  for (const method of ["session/close", "session/delete"]) {
    expect(await harness.request(method, { sessionId: "../unknown" })).toEqual({});
  }
});

test("a session with no message leaves no file, yet is listed and can be reopened", async () => {
  const { harness, cwd, agentDir } = await openSession();
  await harness.setMode("ask");
  expect(await listed(harness, { cwd })).toMatchObject([{ sessionId: harness.sessionId }]);
  await harness.request("session/close", { sessionId: harness.sessionId });
  expect(readdirSync(agentDir, { recursive: true }).filter((name) => name.endsWith(".jsonl"))).toEqual([]);
  expect(currentValues(await harness.resumeSession(cwd)).mode).toBe("ask");
  await harness.prompt("hi");
  expect(await listed(harness)).toMatchObject([{ title: "hi" }]);
});

test("a session's file is no id, and one that another process holds is refused", async () => {
  const { harness, cwd, agentDir, another } = await openSession();
  await harness.prompt("hi");
  const { path } = await new FileSessionStore({ agentDir }).find(harness.sessionId);
  const second = (await another()).harness;
  expect((await failure(second.loadSession(cwd, path))).code).toBe(-32002);
  expect((await failure(second.loadSession(cwd, harness.sessionId))).data.kind).toBe("session_in_use");
});

test("systemPrompt is appended or overrides, and anything else opens no session", async () => {
  const text = (mode) => ({ systemPrompt: { mode, content: [{ type: "text", text: "Speak Welsh." }] } });
  const { harness, model, cwd } = await openSession([], { session: text("append") });
  await harness.prompt("hi");
  await harness.newSession(cwd, text("override"));
  await harness.prompt("hi");
  const [appended, overridden] = model.requests;
  expect(appended.messages[0].text).toMatch(/.{100}Speak Welsh\./s);
  expect([overridden.messages[0].text, overridden.tools]).toEqual(["Speak Welsh.", appended.tools]);

  const link = { systemPrompt: { mode: "append", content: [{ type: "resource_link", name: "a", uri: "file:///a" }] } };
  for (const wrong of [text("prepend"), link])
    expect((await failure(harness.newSession(cwd, wrong))).code).toBe(-32602);
  expect(await listed(harness)).toHaveLength(2);
});

test("the title comes from the first prompt, without its attachments' text, until it is set", async () => {
  const { harness } = await openSession();
  const selection = { type: "resource", resource: { uri: "file:///src/a.ts", text: "const a = 1;" } };
  await harness.prompt([{ type: "text", text: "Fix " }, selection, { type: "text", text: " please" }]);
  expect((await harness.waitForUpdate("session_info_update")).title).toBe("Fix @a.ts please");
  expect(await listed(harness)).toMatchObject([{ title: "Fix @a.ts please" }]);
  await harness.request("session/set_title", { sessionId: harness.sessionId, title: "Named" });
  await harness.waitForUpdate(({ title }) => title === "Named");
  expect(await listed(harness)).toMatchObject([{ title: "Named" }]);
});

test("allowFolder bounds every way to a session", async () => {
  const { harness: free, agentDir, cwd: outside, connection } = await openSession();
  await free.prompt("secret");
  await connection.close();
  const root = folder();
  mkdirSync(join(root, "in"));
  const { harness } = await connect({ sessionOptions: { agentDir }, allowFolder: (path) => path.startsWith(root) });
  const { sessionId } = free;
  const refused = [
    ["session/new", { cwd: outside }],
    ["session/new", { cwd: join(root, "in"), additionalDirectories: [outside] }],
    ["session/load", { sessionId, cwd: root }],
    ["session/fork", { sessionId, cwd: root }],
    ["session/delete", { sessionId }],
    ["session/list", { cwd: outside }],
  ];
  for (const [method, params] of refused)
    expect((await failure(harness.request(method, params))).message).toMatch(/not allowed/);
  expect(await listed(harness)).toEqual([]);
});

test("a shared registry limits sessions, and lets a new connection take one over", async () => {
  const registry = new SessionRegistry({ maxSessions: 1 });
  const { harness, cwd, another } = await openSession([call("bash", { command: FOREVER })], {
    options: ALL,
    server: { registry },
  });
  const turn = harness.prompt("go");
  await running(harness);
  expect(registry.list()).toMatchObject([{ cwd, title: "go", state: "running" }]);

  const second = (await another()).harness;
  expect((await failure(second.newSession(cwd))).message).toMatch(/limit of 1 open/);
  await second.loadSession(cwd, harness.sessionId);
  expect(await turn).toEqual({ stopReason: "cancelled" });
  expect(await second.prompt("mine")).toEqual({ stopReason: "end_turn" });
  expect((await failure(harness.prompt("no longer"))).code).toBe(-32002);
});

test("an idle session is freed, and comes back as it was at its next use", async () => {
  const registry = new SessionRegistry({ idleTimeoutMs: 20 });
  const { harness, model } = await openSession([], { server: { registry }, options: { model: "scripted/one" } });
  const unloaded = () => vi.waitFor(() => expect(registry.list()[0].state).toBe("unloaded"), { timeout: 10_000 });
  await harness.setModel("scripted/two");
  await unloaded();
  await harness.prompt("one");
  await unloaded();
  await harness.prompt("two");
  expect([model.requests[1].body.model, userTexts(model.requests[1])]).toEqual(["two", ["one", "two"]]);
});

test("a host's own session is lent to the client and given back", async () => {
  const touch = call("bash", { command: "touch x" });
  const model = await scripted(["before", touch, "during", touch]);
  const cwd = folder();
  const onPermissionRequest = vi.fn(() => ({ outcome: { outcome: "cancelled" } }));
  const sessionManager = SessionManager.inMemory(cwd);
  const { session } = await createAgentSession({ cwd, model: model.model, sessionManager, onPermissionRequest });
  await session.prompt("first");

  const { harness, connection } = await connect({ session });
  await harness.loadSession(cwd, session.sessionId);
  await harness.prompt("second");
  expect(harness.agentMessages()).toEqual(["before", "during"]);
  expect([harness.received("session/request_permission").length, onPermissionRequest.mock.calls.length]).toEqual([
    1, 0,
  ]);

  await connection.close();
  await session.prompt("third");
  expect(onPermissionRequest).toHaveBeenCalledOnce();
  await session.dispose();
});

test("a title is stored at once, whether its session is closed, empty or open elsewhere", async () => {
  const { harness, cwd, another } = await openSession([], { server: { registry: new SessionRegistry() } });
  await harness.prompt("hi");
  const closed = harness.sessionId;
  await harness.request("session/close", { sessionId: closed });
  const { sessionId: empty } = await harness.newSession(cwd);
  const other = (await another()).harness;
  const setTitle = (sessionId, title) => other.request("session/set_title", { sessionId, title });
  expect(await setTitle(closed, " Closed ")).toEqual({ title: "Closed" });
  await setTitle(empty, "Empty");
  expect((await failure(setTitle("unknown", "x"))).code).toBe(-32002);
  const { sessions } = await other.request("session/list", { cwd });
  expect(sessions.map(({ title }) => title).sort()).toEqual(["Closed", "Empty"]);
  await other.loadSession(cwd, closed);
});

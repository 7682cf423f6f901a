import { readFileSync } from "node:fs";
import { join } from "node:path";
import { agent } from "@agentclientprotocol/sdk/experimental/v2";
import { BlackBoxHarness, protocolProblems } from "kedge/testing";
import { expect, test } from "vitest";
import { folder } from "../../../../test/support/folders.js";
import { actions, answers, askPermission, fixtureCommand, inProcess, isRunning } from "../support.js";

test("a command's messages and tool calls are put together, live and in replay", async () => {
  const cwd = folder();
  await using harness = await BlackBoxHarness.create(fixtureCommand);
  await harness.newSession(cwd);
  const call = { sessionUpdate: "tool_call", toolCallId: "t", title: "Look", status: "pending" };
  const done = { sessionUpdate: "tool_call_update", toolCallId: "t", status: "completed" };
  const response = await harness.prompt(
    actions({ say: "a" }, { say: "b" }, { update: call }, { update: done }, { say: "c" }),
  );
  const shown = () => [harness.agentMessages(), harness.toolCalls(), harness.toolUpdates().length];

  expect(response.stopReason).toBe("end_turn");
  expect(shown()).toEqual([["ab", "c"], [{ toolCallId: "t", title: "Look", status: "completed" }], 2]);
  const live = shown();
  harness.clearUpdates();
  expect(harness.updates()).toEqual([]);
  await harness.loadSession(cwd);
  expect(shown()).toEqual(live);
  expect((await harness.setModel("big")).configOptions[0].currentValue).toBe("big");
});

test("queued answers are given in order, and then the answer is no", async () => {
  await using harness = await BlackBoxHarness.create(inProcess());
  await harness.newSession(folder());
  harness.queuePermission("allow_once", "always", "cancelled");
  await harness.prompt(actions(...Array(4).fill(askPermission())));
  const outcomes = answers(harness.agentMessages()[0]).map(({ outcome }) => outcome.optionId ?? outcome.outcome);
  expect(outcomes).toEqual(["yes", "always", "cancelled", "no"]);
  expect(harness.received("session/request_permission")).toHaveLength(4);
});

test("serves files, unsaved buffers and terminals", async () => {
  const cwd = folder({ a: "saved" });
  await using harness = await BlackBoxHarness.create({ ...inProcess(), files: true, terminal: true });
  harness.buffers.set(join(cwd, "a"), "unsaved");
  await harness.newSession(cwd);
  const script = { command: "sh", args: ["-c", 'printf "é$X"; exit 2'], env: [{ name: "X", value: "éé" }] };
  await harness.prompt(
    actions(
      { ask: "fs/read_text_file", params: { path: join(cwd, "a") } },
      { ask: "fs/write_text_file", params: { path: join(cwd, "new/b"), content: "B" } },
      { ask: "terminal/create", params: { ...script, cwd, outputByteLimit: 5 } },
      { ask: "terminal/wait_for_exit" },
      { ask: "terminal/output" },
      { ask: "terminal/release" },
      { ask: "terminal/output" },
    ),
  );
  expect(answers(harness.agentMessages()[0])).toMatchObject([
    { content: "unsaved" },
    {},
    { terminalId: expect.any(String) },
    { exitCode: 2 },
    { output: "éé", truncated: true, exitStatus: { exitCode: 2 } },
    {},
    { code: -32002 },
  ]);
  expect(readFileSync(join(cwd, "new/b"), "utf8")).toBe("B");
  expect(protocolProblems(harness.traffic, "sent")).toEqual([]);
});

test("waits for an update, cancels, and gives up on one that never comes", async () => {
  await using harness = await BlackBoxHarness.create({ ...inProcess(), timeoutMs: 1000 });
  await harness.newSession(folder());
  const turn = harness.prompt(actions({ say: "working" }, { wait: true }));
  await harness.waitForUpdate("agent_message_chunk");
  await harness.cancel();
  expect(await turn).toEqual({ stopReason: "cancelled" });
  await expect(harness.waitForUpdate("plan")).rejects.toThrow("did not send the update plan");
});

test("close ends the command and reports each breach of the protocol", async () => {
  const harness = await BlackBoxHarness.create(fixtureCommand);
  await harness.newSession(folder());
  await harness.prompt(
    actions(
      { print: "debug" },
      { update: { sessionUpdate: "tool_call", toolCallId: "t" } },
      { update: { sessionUpdate: "replay_complete" } },
      { notify: "made/up", params: {} },
      { stop: "tired" },
    ),
  );
  expect(harness.problems().slice(0, 5)).toEqual([
    expect.stringMatching(/stdout.*debug/),
    expect.stringMatching(/tool_call update.*title/),
    expect.stringMatching(/replay_complete update: not part/),
    expect.stringMatching(/made\/up notification: not part/),
    expect.stringMatching(/session\/prompt response.stopReason/),
  ]);
  await expect(harness.close()).rejects.toThrow("broke the protocol");
  expect(isRunning(harness.pid)).toBe(false);
});

test("in v2 a prompt lasts until the agent is idle, and v2's schemas apply", async () => {
  const app = agent()
    .onRequest("initialize", () => ({
      protocolVersion: 2,
      info: { name: "two", version: "1" },
      capabilities: { session: {} },
    }))
    .onRequest("session/new", () => ({ sessionId: "s" }))
    .onRequest("session/prompt", ({ client }) => {
      const send = (update) => client.notify("session/update", { sessionId: "s", update });
      setImmediate(async () => {
        await send({ sessionUpdate: "agent_message_chunk", messageId: "m", content: { type: "text", text: "draft" } });
        await send({ sessionUpdate: "agent_message", messageId: "m", content: [{ type: "text", text: "final" }] });
        await send({ sessionUpdate: "state_update", state: "idle", stopReason: "end_turn" });
      });
      return { messageId: "u" };
    });
  await using harness = await BlackBoxHarness.create({ ...inProcess(app), protocolVersion: 2 });
  await harness.newSession(folder());
  expect(await harness.prompt("go")).toMatchObject({ messageId: "u", stopReason: "end_turn" });
  expect(harness.agentMessages()).toEqual(["final"]);
  expect(protocolProblems(harness.traffic, "sent")).toEqual([]);

  const update = { sessionUpdate: "agent_message_chunk", content: { type: "text", text: "no id" } };
  const message = { jsonrpc: "2.0", method: "session/update", params: { sessionId: "s", update } };
  expect(protocolProblems([...harness.traffic, { direction: "received", message }])).toEqual([
    expect.stringContaining("messageId"),
  ]);
});

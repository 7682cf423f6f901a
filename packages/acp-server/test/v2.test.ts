import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { call, currentValues, FOREVER, failure, openSession, running } from "./support.js";

const client = { protocolVersion: 2 };
const ALL = { autoApprove: "all" };
const states = (harness) => harness.updates("state_update").map(({ state, stopReason }) => stopReason ?? state);
const submit = (harness, text, more) =>
  harness.request("session/prompt", { sessionId: harness.sessionId, prompt: [{ type: "text", text }], ...more });

test("a prompt is acknowledged, echoed, and followed by its states", async () => {
  const { harness } = await openSession([call("bash", { command: "echo é" })], { client });
  harness.queuePermission("allow_once");
  const { messageId } = await harness.prompt("go");
  expect(harness.updates("user_message")).toMatchObject([{ messageId, content: [{ text: "go" }] }]);
  expect(states(harness)).toEqual(["running", "requires_action", "running", "end_turn"]);
  expect(harness.received("session/request_permission")).toMatchObject([
    { title: "echo é", subject: { type: "tool_call" } },
  ]);
  expect(harness.updates("terminal_output_chunk").map(({ data }) => Buffer.from(data, "base64").toString())).toEqual([
    "é\n",
  ]);
  expect(harness.updates("terminal_update").at(-1).exitStatus).toEqual({ exitCode: 0 });
});

test("a cancel marks the card and the state; a prompt that never got in is answered as cancelled", async () => {
  const { harness } = await openSession([call("bash", { command: FOREVER })], { client, options: ALL });
  const turn = harness.prompt("go");
  await running(harness);
  const waiting = failure(submit(harness, "later"));
  await harness.cancel();
  expect([(await turn).stopReason, (await waiting).code]).toEqual(["cancelled", -32800]);
  expect([harness.toolCalls()[0].status, harness.userMessages()]).toEqual(["cancelled", ["go"]]);
});

test("a failure is the state error, with its cause", async () => {
  const { harness } = await openSession([{ status: 400, message: "bad request" }], { client });
  expect(await harness.prompt("go")).toMatchObject({ stopReason: "error", error: { data: { kind: "provider" } } });
});

test("a prompt that is retried with its key runs once, also after a restart", async () => {
  const { harness, model, restart } = await openSession([], { client });
  const key = { idempotencyKey: "k" };
  const [first, second] = await Promise.all([submit(harness, "go", key), submit(harness, "go", key)]);
  await harness.waitForUpdate(({ stopReason }) => stopReason === "end_turn");
  const { again } = await restart();
  expect([second, await submit(again, "go", key)]).toEqual([first, first]);
  expect([model.requests.length, again.updates("user_message")[0].messageId]).toEqual([1, first.messageId]);
});

test("resume replays only when asked: the history, the marker, then the state", async () => {
  const { harness, cwd, restart } = await openSession([], { client });
  await harness.setModel("scripted/two");
  await harness.prompt("hi");
  const { again, loaded } = await restart();
  expect(currentValues(loaded).model).toBe("scripted/two");
  const kinds = again.updates().map(({ sessionUpdate }) => sessionUpdate);
  expect(kinds.slice(0, 6)).toEqual([
    "user_message",
    "agent_message_chunk",
    "replay_complete",
    "session_info_update",
    "usage_update",
    "state_update",
  ]);

  again.clearUpdates();
  await again.resumeSession(cwd);
  expect([again.updates("replay_complete"), again.userMessages()]).toEqual([[], []]);
  expect(again.updates("state_update")).toEqual([{ sessionUpdate: "state_update", state: "idle" }]);
  expect((await failure(again.resumeSession(cwd, undefined, { replayFrom: { type: "_end" } }))).code).toBe(-32602);
});

test.each([10, 20_000])(
  "the patch for a file of %i lines is one that Git applies, before and after the change",
  async (count) => {
    const name = 'a "b".txt';
    const text = Array.from({ length: count }, (_, line) => `line ${line};\n`).join("");
    const edit = call("edit", { path: name, edits: [{ oldText: "line 8;", newText: "eight" }] });
    const { harness, cwd } = await openSession([call("read", { path: name }), edit], {
      client,
      files: { [name]: text },
    });
    harness.queuePermission("allow_once");
    await harness.prompt("go");
    const [asked] = harness.received("session/request_permission")[0].subject.toolCall.content;
    const [shown] = harness.toolCalls()[1].content;
    expect([asked, shown.changes]).toEqual([shown, [{ operation: "modify", path: join(cwd, name) }]]);

    const input = shown.patch.text.replaceAll(`${cwd}/`, "");
    execFileSync("git", ["apply", "-p0", "--reverse"], { cwd, input });
    expect(readFileSync(join(cwd, name), "utf8")).toBe(text);
  },
);

test("commands, plans, forks and the list work as in version 1", async () => {
  const entries = [{ content: "Step", status: "pending", priority: "low" }];
  const { harness, cwd } = await openSession([call("plan", { entries })], { client });
  await harness.prompt("plan");
  expect(await harness.prompt("/thinking")).toMatchObject({ stopReason: "end_turn" });
  expect(harness.agentMessages().at(-1)).toMatch(/^Thinking is off/);
  expect(harness.updates("plan_update")).toMatchObject([{ plan: { entries } }]);
  await harness.request("session/fork", { sessionId: harness.sessionId, cwd });
  await harness.request("session/delete", { sessionId: harness.sessionId });
  expect((await harness.request("session/list", { cwd })).sessions).toMatchObject([{ title: "plan" }]);
});

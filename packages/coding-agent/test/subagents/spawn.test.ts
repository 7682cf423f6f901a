import { existsSync } from "node:fs";
import { join } from "node:path";
import { autoApprovePermissions } from "kedge";
import { expect, test } from "vitest";
import { call, nextEvent, startSession } from "../../../../test/support/session.js";

const spawn = (task = "child task") => call("spawn", { task });
const names = (request) => request.tools.map(({ name }) => name);

test("spawn is opt-in", async () => {
  expect((await startSession()).session.getActiveToolNames()).not.toContain("spawn");
});

test("a child starts with a fresh context, and its answer, files and cost count for the parent", async () => {
  const usage = { input: 1000, output: 0 };
  const steps = [
    spawn(),
    call("write", { path: "a.txt", content: "a" }),
    { text: "child answer" },
    { text: "parent answer" },
  ];
  const { session, model, cwd, events } = await startSession(
    steps.map((step) => ({ ...step, usage })),
    { subagents: true, modelOptions: { cost: { input: 1000 } } },
  );
  const outcome = await session.prompt("parent task");
  expect(model.requests[1].messages.slice(1).map(({ text }) => text)).toEqual(["child task"]);
  expect(names(model.requests[1])).toEqual(["read", "bash", "edit", "write", "job"]);
  expect(model.toolResults()).toEqual(["child answer"]);
  expect(outcome).toMatchObject({ text: "parent answer", cost: 4, changedFiles: [join(cwd, "a.txt")] });
  expect(session.getSessionStats().cost).toBe(4);
  expect(events.filter(({ type }) => /^subagent_(start|end)/.test(type))).toMatchObject([
    { task: "child task" },
    { outcome: { turns: 2 } },
  ]);
});

test("a child's calls pass its parent's hooks and reach its parent's person", async () => {
  const asked = [];
  const onPermissionRequest = (request) => {
    asked.push(request.toolCall.command);
    return request.toolCall.command === "touch yes"
      ? autoApprovePermissions(request)
      : { outcome: { outcome: "cancelled" } };
  };
  const guard = (api) => api.on("tool_call", ({ input }) => ({ block: input.command === "touch hooked" }));
  const files = ["hooked", "no", "yes"];
  const { session, cwd } = await startSession(
    [spawn(), ...files.map((name) => call("bash", { command: `touch ${name}` }))],
    {
      subagents: true,
      onPermissionRequest,
      extensions: [guard],
    },
  );
  expect((await session.prompt("go")).refusedCalls).toMatchObject([{ by: "person" }]);
  expect([asked, files.filter((name) => existsSync(join(cwd, name)))]).toEqual([["touch no", "touch yes"], ["yes"]]);
});

test("a child of a reading session can only read", async () => {
  const { session, model } = await startSession([spawn()], { subagents: true, agentMode: "ask" });
  await session.prompt("go");
  expect(names(model.requests[1])).toEqual(["read", "grep", "find", "ls"]);
});

test("a child stops at what is left of its parent's cost limit, and so does the parent", async () => {
  const { session, model } = await startSession([], {
    subagents: true,
    maxCost: 3,
    modelOptions: { cost: { input: 1000 } },
  });
  const usage = { input: 1000, output: 0 };
  model.respond(() => ({ ...(model.requests.length === 1 ? spawn() : call("bash", { command: "true" })), usage }));
  expect(await session.prompt("go")).toMatchObject({ status: "limit", limit: "cost", cost: 3 });
});

test("cancelling the parent stops the child's command", async () => {
  const { session } = await startSession([spawn(), call("bash", { command: "echo up; tail -f /dev/null" })], {
    subagents: true,
  });
  const running = nextEvent(session, "subagent_event", ({ event }) => event.type === "tool_execution_update");
  const ended = nextEvent(session, "subagent_end");
  const run = session.prompt("go");
  await running;
  await session.abort();
  expect([(await run).status, (await ended).outcome.status]).toEqual(["cancelled", "cancelled"]);
});

test("a child's failure is an error result", async () => {
  const { session } = await startSession([spawn(), { status: 400, message: "nope" }], { subagents: true });
  await session.prompt("go");
  expect(session.messages.at(-2)).toMatchObject({
    isError: true,
    content: [{ text: expect.stringMatching(/failed.*nope/) }],
  });
});

test("depth and number are bounded across the whole family", async () => {
  const steps = [spawn("child"), spawn("grandchild"), "grandchild done", "child done", spawn("one too many")];
  const { session, model } = await startSession(steps, {
    settings: { subagents: { enabled: true, maxDepth: 2, maxCount: 2 } },
  });
  await session.prompt("go");
  expect(model.requests.slice(0, 3).map((request) => names(request).includes("spawn"))).toEqual([true, true, false]);
  expect(model.toolResults()).toEqual(["child done", expect.stringMatching(/2 subagents have already run/)]);
});

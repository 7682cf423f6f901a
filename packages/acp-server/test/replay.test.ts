import { readFileSync, writeFileSync } from "node:fs";
import { FileSessionStore } from "kedge";
import { expect, test } from "vitest";
import { call, deferred, FOREVER, openSession, running, ZED_TERMINALS } from "./support.js";

const terminalText = (harness) =>
  harness
    .toolUpdates()
    .map(({ _meta }) => _meta?.terminal_output?.data ?? "")
    .join("");

const cards = (harness, sessionId) => harness.toolCalls(sessionId).map(({ _meta, ...card }) => card);

test("a terminal is replayed with the command's output, and how it ended stays beside it", async () => {
  const steps = [call("bash", { command: "echo one; exit 3" }), call("bash", { command: `echo two; ${FOREVER}` })];
  const { harness, restart } = await openSession(steps, {
    options: { autoApprove: "all" },
    client: { capabilities: ZED_TERMINALS },
  });
  const turn = harness.prompt("go");
  await harness.waitForUpdate(({ _meta }) => _meta?.terminal_output?.data.includes("two"));
  await harness.cancel();
  await turn;
  const { again } = await restart();
  expect([terminalText(harness), terminalText(again)]).toEqual(["one\ntwo\n", "one\ntwo\n"]);
  expect(cards(again)).toEqual(cards(harness));
});

test("a call that was cancelled before it ran is replayed as cancelled", async () => {
  const asked = deferred();
  const methods = { "session/request_permission": () => new Promise(asked.resolve) };
  const { harness, restart } = await openSession([call("write", { path: "x", content: "" })], {
    client: { protocolVersion: 2, methods },
  });
  const turn = harness.prompt("go");
  await asked.promise;
  await harness.cancel();
  await turn;
  expect((await restart()).again.toolCalls()).toMatchObject([{ status: "cancelled" }]);
});

test("a server's tool keeps its title in a replay without the server", async () => {
  const tool = {
    name: "tracker__find",
    description: "Finds a ticket",
    parameters: { type: "object" },
    describe: () => ({ title: "tracker: Find a ticket", origin: "tracker" }),
    execute: async () => ({ content: [{ type: "text", text: "found" }] }),
  };
  const { harness, connection, another, cwd } = await openSession([call(tool.name, {})], {
    options: { autoApprove: "all", customTools: [tool] },
  });
  await harness.prompt("go");
  await connection.close();
  const again = (await another({}, { customTools: [] })).harness;
  await again.loadSession(cwd, harness.sessionId);
  expect(again.toolCalls()).toEqual(harness.toolCalls());
  expect(again.toolCalls()[0].title).toBe("tracker: Find a ticket");
});

const SPAWNING = [call("spawn", { task: "Make x" }), call("write", { path: "x", content: "new" }), "made", "all done"];
const WITH_SUBAGENTS = { subagents: true, autoApprove: "all" };

test.each([{}, { subagents: {} }])("a subagent's work is replayed as it was shown (%j)", async (capabilities) => {
  const { harness, restart } = await openSession(SPAWNING, { options: WITH_SUBAGENTS, client: { capabilities } });
  await harness.prompt("go");
  const { again } = await restart();
  const child = harness.updates("subagent_update")[0]?.sessionId;
  expect(again.updates("subagent_update")).toEqual(harness.updates("subagent_update"));
  for (const sessionId of [harness.sessionId, child]) {
    expect(cards(again, sessionId)).toEqual(cards(harness, sessionId));
    expect(again.agentMessages(sessionId)).toEqual(harness.agentMessages(sessionId));
  }
  expect(cards(again, child).at(-1).content).toMatchObject([{ type: "diff", newText: "new" }]);
});

test("a subagent that a crash cut off is replayed as idle, with no card left open", async () => {
  const { harness, connection, restart, agentDir, cwd } = await openSession(SPAWNING, {
    options: WITH_SUBAGENTS,
    client: { capabilities: { subagents: {} } },
  });
  await harness.prompt("go");
  await connection.close();
  const [{ path }] = (await new FileSessionStore({ agentDir }).list({ cwd })).sessions;
  const lines = readFileSync(path, "utf8").split(/(?<=\n)/);
  writeFileSync(path, lines.slice(0, lines.findIndex((line) => line.includes('"name":"write"')) + 1).join(""));

  const { again } = await restart();
  const { sessionId, state } = again.updates("subagent_update").at(-1);
  expect(state).toEqual({ state: "idle" });
  expect([...cards(again), ...cards(again, sessionId)].map(({ status }) => status)).toEqual(["failed", "failed"]);
});

test("loading a session shows the reply that is still streaming", async () => {
  const { harness, cwd } = await openSession([{ text: "So far", ...call("bash", { command: "ls" }), hang: true }]);
  const turn = harness.prompt("go");
  await harness.waitForUpdate("tool_call");
  harness.clearUpdates();
  await harness.loadSession(cwd);
  expect([harness.agentMessages(), harness.updates("tool_call").length]).toEqual([["So far"], 1]);
  await harness.cancel();
  await turn;
});

test("loading a session shows the command that is still running", async () => {
  const { harness, cwd } = await openSession([call("bash", { command: `echo early; ${FOREVER}` })], {
    options: { autoApprove: "all" },
    client: { capabilities: ZED_TERMINALS },
  });
  const turn = harness.prompt("go");
  await harness.waitForUpdate(({ _meta }) => _meta?.terminal_output);
  harness.clearUpdates();
  await harness.loadSession(cwd);
  await running(harness);
  expect(terminalText(harness)).toBe("early\n");
  await harness.cancel();
  await turn;
});

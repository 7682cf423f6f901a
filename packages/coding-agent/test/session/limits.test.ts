import { Type } from "kedge";
import { describe, expect, test } from "vitest";
import { call, startSession } from "../../../../test/support/session.js";

const looping = (model, more) =>
  model.respond(() => ({ ...call("bash", { command: `echo ${model.requests.length}` }), ...more }));

describe("limits", () => {
  test("maxTurns stops a loop, and the session goes on afterwards", async () => {
    const { session, model } = await startSession([], { maxTurns: 2 });
    looping(model);
    expect(await session.prompt("go")).toMatchObject({ status: "limit", limit: "turns", turns: 2 });
    expect((await session.prompt("more", { maxTurns: 1 })).turns).toBe(1);
    expect(model.requests).toHaveLength(3);
  });

  test("an answer on the last allowed turn is complete", async () => {
    const { session } = await startSession(["hello"], { maxTurns: 1 });
    expect((await session.prompt("go")).status).toBe("completed");
  });

  test("maxCost stops before the next request", async () => {
    const { session, model } = await startSession([], {
      maxCost: 2.5,
      modelOptions: { cost: { input: 1000, output: 0 } },
    });
    looping(model, { usage: { input: 1000, output: 1 } });
    expect(await session.prompt("go")).toMatchObject({ status: "limit", limit: "cost", cost: 3 });
  });

  test("maxCost on a model with no prices is a warning", async () => {
    const { session, events } = await startSession([], { maxCost: 1, modelOptions: { cost: { input: 0, output: 0 } } });
    await session.prompt("go");
    expect(events).toContainEqual({ type: "notice", severity: "warning", message: expect.stringMatching(/no prices/) });
  });

  test.each([
    ["a reply", { text: "…", hang: true }],
    ["a command", call("bash", { command: "tail -f /dev/null" })],
    ["a wait to retry", { status: 429, headers: { "retry-after": "50" } }],
  ])("timeoutMs ends %s", async (_, step) => {
    const { session } = await startSession([step]);
    expect(await session.prompt("go", { timeoutMs: 300 })).toMatchObject({ status: "limit", limit: "time" });
  });

  test("a reply cut by the output cap is a limit, not an answer", async () => {
    const { session } = await startSession([{ text: "half an ans", finish: "length" }]);
    expect(await session.prompt("go")).toMatchObject({ status: "limit", limit: "output", text: "half an ans" });
  });

  test.each([call("read", { path: "missing" }), call("nonesuch", {})])(
    "a model that repeats %j is told, then stopped",
    async (step) => {
      const { session, model } = await startSession();
      model.respond(() => step);
      expect(await session.prompt("go")).toMatchObject({ status: "limit", limit: "repetition", turns: 5 });
      expect(model.toolResults().map((text) => /same failing call/.test(text))).toEqual([false, false, true, true]);
    },
  );

  test("a failing test that is rerun after other work is no repetition", async () => {
    const round = [call("bash", { command: "false" }), call("bash", { command: "true" })];
    const { session } = await startSession(Array(6).fill(round).flat());
    expect((await session.prompt("go")).status).toBe("completed");
  });
});

describe("structured output", () => {
  const outputSchema = Type.Object({ n: Type.Integer() });

  test("an invalid value and an answer in text both go back for repair", async () => {
    const steps = [call("submit_result", { n: "many" }), "It is seven.", call("submit_result", { n: 7 })];
    const { session, model } = await startSession(steps, { outputSchema });
    expect(await session.prompt("count")).toMatchObject({ status: "completed", value: { n: 7 }, turns: 3 });
    expect(model.toolResults()[0]).toMatch(/n: .*integer/);
  });

  test.each([["prose"], [call("submit_result", { n: 1.5 })]])("a model that keeps sending %j fails", async (step) => {
    const { session, model } = await startSession([], { outputSchema });
    model.respond(() => step);
    const { outcome } = await session.prompt("count").catch((error) => error);
    expect([outcome.error.kind, "value" in outcome, model.requests.length]).toEqual(["no_result", false, 4]);
  });

  test.each([
    [{ type: "boolean" }, false, "maybe"],
    [{ type: "array", items: { $ref: "#/$defs/n" }, $defs: { n: { type: "number" } } }, [1, 2], ["x"]],
    [{ type: "array", items: { $ref: "#" } }, [[], [[]]], [[1]]],
  ])("the schema %j is wrapped, and only for that prompt", async (schema, result, wrong) => {
    const steps = [call("submit_result", { result: wrong }), call("submit_result", { result })];
    const { session, model } = await startSession(steps, { allowedTools: [], agentMode: "ask" });
    expect((await session.prompt("go", { outputSchema: schema })).value).toEqual(result);
    await session.prompt("plain");
    expect(model.requests.map(({ tools }) => tools.length)).toEqual([1, 1, 0]);
  });

  test("a follow-up after a delivery needs a result of its own", async () => {
    const steps = [call("submit_result", { n: 1 }), "It is two now.", call("submit_result", { n: 2 })];
    const { session } = await startSession(steps, { outputSchema });
    await session.followUp("count again");
    expect((await session.prompt("count")).value).toEqual({ n: 2 });
  });
});

import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folder } from "../../../../test/support/folders.js";
import { scripted } from "../../../../test/support/scripted.js";
import { nextEvent, startSession } from "../../../../test/support/session.js";

const quick = { retry: { baseDelayMs: 1 } };
const retryEvents = (events) => events.filter(({ type }) => type.startsWith("auto_retry"));

test.each([
  ["a rate limit", { status: 429, message: "slow down" }],
  ["an overload", { status: 529, message: "overloaded" }],
  ["a reset", { text: "par", reset: true }],
  ["a cut stream", { text: "par", cut: true }],
  ["an empty 200", { empty: true }],
])("%s is retried", async (_, fault) => {
  const { session, events, model } = await startSession([fault, "recovered"], { settings: quick, maxTurns: 1 });
  expect(await session.prompt("hi")).toMatchObject({ status: "completed", text: "recovered", turns: 1 });
  expect(retryEvents(events)).toMatchObject([
    { type: "auto_retry_start", attempt: 1, maxAttempts: 3 },
    { type: "auto_retry_end", attempt: 1, success: true },
  ]);
  expect(model.requests[1].raw).toBe(model.requests[0].raw);
});

test("a stalled stream is given up on and retried", async () => {
  const settings = { retry: { baseDelayMs: 1, maxRetries: 20, provider: { timeoutMs: 300 } } };
  const { session, events, model } = await startSession([], { settings });
  model.respond(() => (model.requests.length === 1 ? { text: "par", hang: true } : "recovered"));
  expect((await session.prompt("hi")).text).toBe("recovered");
  expect(retryEvents(events)[0].errorMessage).toBe("nothing arrived for 0.3 s");
});

test("a call in a cut stream never runs", async () => {
  const cut = { calls: [{ name: "bash", args: { command: "touch half" } }], cut: true };
  const { session, cwd } = await startSession([cut], { settings: quick });
  await session.prompt("hi");
  expect(existsSync(join(cwd, "half"))).toBe(false);
});

test("the waits double, with jitter, until the attempts run out", async () => {
  const { session, events, model } = await startSession([], { settings: { retry: { baseDelayMs: 16 } } });
  model.respond(() => ({ status: 503 }));
  await expect(session.prompt("hi")).rejects.toMatchObject({ kind: "provider" });
  const [first, second, third, end] = retryEvents(events);
  for (const [{ delayMs }, full] of [
    [first, 16],
    [second, 32],
    [third, 64],
  ]) {
    expect(delayMs).toBeGreaterThanOrEqual(full * 0.75);
    expect(delayMs).toBeLessThanOrEqual(full);
  }
  expect([end.success, model.requests.length]).toEqual([false, 4]);
});

test.each([
  [{ status: 401, message: "invalid key" }, "auth"],
  [{ status: 429, message: "You exceeded your current quota" }, "quota"],
  [{ status: 400, message: "unknown field" }, "request"],
])("%j is not retried", async (fault, kind) => {
  const { session, model } = await startSession([fault], { settings: quick });
  await expect(session.prompt("hi")).rejects.toMatchObject({ outcome: { error: { provider: { kind } } } });
  expect(model.requests).toHaveLength(1);
});

test("a Retry-After past the cap fails at once and names the wait", async () => {
  const { session, events } = await startSession([{ status: 429, headers: { "retry-after": "3600" } }]);
  await expect(session.prompt("hi")).rejects.toThrow(/wait of 3600 s/);
  expect(retryEvents(events)).toEqual([]);
});

test.each([
  ["abort", "cancelled"],
  ["abortRetry", "failed"],
])("Retry-After is honoured, and %s() ends the wait as %s", async (method, status) => {
  const { session, events } = await startSession([{ status: 429, headers: { "retry-after": "50" } }]);
  const waiting = nextEvent(session, "auto_retry_start");
  const run = session.prompt("hi").catch((error) => error.outcome);
  expect((await waiting).delayMs).toBe(50_000);
  session[method]();
  expect((await run).status).toBe(status);
  expect(retryEvents(events).at(-1)).toMatchObject({ type: "auto_retry_end", success: false });
});

test("fallbackModels moves on to the next model that can be used, and says so", async () => {
  const [agentDir, model] = [folder(), await scripted()];
  model.writeConfig(agentDir, {
    retry: { maxRetries: 1, baseDelayMs: 1, fallbackModels: ["openai/gpt-4o", "scripted/two"] },
  });
  model.respond(({ body }) => (body.model === "one" ? { status: 503 } : "from two"));
  const { session, events } = await startSession([], { agentDir, model: undefined });
  expect((await session.prompt("hi")).text).toBe("from two");
  expect(model.requests.map(({ body }) => body.model)).toEqual(["one", "one", "two"]);
  expect(events.filter(({ type }) => type === "notice").map(({ message }) => message)).toEqual([
    expect.stringMatching(/openai\/gpt-4o can't be used/),
    expect.stringMatching(/Falling back to scripted\/two/),
  ]);
});

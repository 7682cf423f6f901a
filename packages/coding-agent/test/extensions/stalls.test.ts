import { expect, onTestFinished, test, vi } from "vitest";
import { call } from "../../../../test/support/session.js";
import { extended, never, noticesIn } from "./support.js";

/** A session whose handler for `name` never returns. `reached` resolves when it is called. */
async function stuckOn(name, wait = never, options = {}) {
  let arrive = () => {};
  const reached = new Promise((resolve) => {
    arrive = resolve;
  });
  let stop = () => {};
  const started = await extended(
    (api) => {
      stop = api.on(name, (_, ctx) => {
        arrive();
        return wait(ctx);
      });
    },
    [call("bash", { command: "true" })],
    options,
  );
  return { ...started, reached, stop };
}

function fakeTimeouts() {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => vi.useRealTimers());
}

test.each(
  "input before_agent_start agent_start context before_provider_request message_end tool_call tool_result agent_end agent_settled".split(
    " ",
  ),
)("abort() gets past a hung %s handler, and the session goes on", async (name) => {
  const { session, reached, stop } = await stuckOn(name);
  const run = session.prompt("go");
  await reached;
  await session.abort();
  expect((await run).status).toBe(name === "agent_settled" ? "completed" : "cancelled");
  stop();
  expect((await session.prompt("again")).status).toBe("completed");
});

test.each(["input", "agent_settled", "tool_call"])(
  "a prompt's own signal gets past a hung %s handler",
  async (name) => {
    const { session, reached } = await stuckOn(name);
    const stop = new AbortController();
    const run = session.prompt("go", { signal: stop.signal });
    await reached;
    stop.abort();
    expect((await run).status).toBe(name === "agent_settled" ? "completed" : "cancelled");
  },
);

test("a prompt's own signal cancels the run that its command started", async () => {
  const { session, model } = await extended(
    (api) => api.registerCommand("ask", { handler: (args) => api.sendUserMessage(args) }),
    [{ hang: true }],
  );
  const stop = new AbortController();
  const run = session.prompt("/ask why", { signal: stop.signal });
  await model.nextRequest();
  stop.abort();
  expect([(await run).status, session.isStreaming]).toEqual(["cancelled", false]);
});

test("abort() gets past a hung guard on a move, which then does not happen", async () => {
  const { session, reached } = await stuckOn("session_before_switch");
  const move = session.newSession();
  await reached;
  await session.abort();
  expect(await move).toBe(false);
});

test("a guard that never answers blocks its call after ten minutes", async () => {
  const { session, reached, model } = await stuckOn("tool_call", () => {
    fakeTimeouts();
    return never();
  });
  const run = session.prompt("go");
  await reached;
  vi.advanceTimersByTime(600_000);
  vi.useRealTimers();
  await run;
  expect(model.toolResults()[0]).toMatch(/did not finish within 10 minutes/);
});

test("dispose() gives up on a hung session_shutdown handler", async () => {
  const { session, reached, events } = await stuckOn("session_shutdown");
  fakeTimeouts();
  const disposal = session.dispose();
  await reached;
  vi.advanceTimersByTime(5000);
  await disposal;
  expect(noticesIn(events)).toEqual([expect.stringContaining("took over 5 s")]);
});

test("a question is withdrawn when its run reaches its time limit", async () => {
  let asked: AbortSignal;
  const onElicitation = (_, signal) => {
    asked = signal;
    vi.advanceTimersByTime(1000);
    vi.useRealTimers();
    return never();
  };
  const { session } = await stuckOn("before_agent_start", (ctx) => ctx.ui.confirm("Go?"), { onElicitation });
  fakeTimeouts();
  expect(await session.prompt("go", { timeoutMs: 1000 })).toMatchObject({ limit: "time" });
  expect(asked.aborted).toBe(true);
});

test.each([
  ["prompt", (session) => session.prompt("more"), 2],
  ["reload", (session) => session.reload(), 1],
  ["move", (session) => session.newSession(), 1],
  ["dispose", (session) => session.dispose(), 1],
])("an agent_settled handler can %s and wait for it", async (_, act, requests) => {
  let done = false;
  const { session, model, events } = await extended((api) => {
    for (const name of ["agent_start", "session_start", "session_shutdown"]) api.on(name, () => {});
    const stop = api.on("agent_settled", async (_event, ctx) => {
      stop();
      await act(ctx.session);
      done = true;
    });
  });
  await session.prompt("go");
  await vi.waitUntil(() => done);
  expect([model.requests.length, noticesIn(events)]).toEqual([requests, []]);
});

test("a handler can stop its own run and wait for that", async () => {
  const { session } = await extended((api) => api.on("turn_start", (_, ctx) => ctx.session.abort()));
  expect((await session.prompt("go")).status).toBe("cancelled");
});

test("a handler can't wait for its own run through its context", async () => {
  const { session, events } = await extended((api) => api.on("agent_end", (_, ctx) => ctx.waitForIdle()));
  expect((await session.prompt("go")).status).toBe("completed");
  expect(noticesIn(events)).toEqual([expect.stringMatching(/agent_end.*waitForIdle/)]);
});

test("a notice handler that notifies or throws is called once", async () => {
  const { session, events } = await extended((api) => {
    api.on("agent_start", (_, ctx) => ctx.ui.notify("first"));
    api.on("notice", (_, ctx) => {
      ctx.ui.notify("echo");
      throw new Error("and fail");
    });
  });
  await session.prompt("go");
  expect(noticesIn(events)).toEqual(["first", "echo", expect.stringContaining("and fail")]);
});

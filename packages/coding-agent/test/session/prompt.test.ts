import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createAgentSession, RunError, SessionManager, Type, tool } from "kedge";
import { describe, expect, test } from "vitest";
import { folder } from "../../../../test/support/folders.js";
import { call, nextEvent, startSession } from "../../../../test/support/session.js";

const userTexts = (request) => request.messages.filter(({ role }) => role === "user").map(({ text }) => text);

/** A tool that stays running until the test lets it go. */
function gate() {
  let [enter, release] = [];
  const entered = new Promise((resolve) => {
    enter = resolve;
  });
  const released = new Promise((resolve) => {
    release = resolve;
  });
  const handler = () => {
    enter();
    return released.then(() => "released");
  };
  return { tool: tool({ name: "wait", description: "Waits", input: {}, handler }), entered, release };
}

describe("a run's outcome", () => {
  test("a model fixes a bug, and the outcome says what it took", async () => {
    const usage = { input: 1000, output: 100 };
    const { session, cwd, model, events } = await startSession(
      [
        { ...call("edit", { path: "sum.js", edits: [{ oldText: "a - b", newText: "a + b" }] }), usage },
        { ...call("bash", { command: "node -p \"require('./sum.js')(2, 3)\"" }), usage },
        { text: "Fixed.", usage },
      ],
      { files: { "sum.js": "module.exports = (a, b) => a - b;\n" }, modelOptions: { cost: { input: 1, output: 10 } } },
    );
    const outcome = await session.prompt("Fix it");

    expect(outcome).toMatchObject({ status: "completed", text: "Fixed.", turns: 3, refusedCalls: [] });
    expect([outcome.usage.input, outcome.changedFiles]).toEqual([3000, [join(cwd, "sum.js")]]);
    expect(outcome.cost).toBeCloseTo(0.006);
    expect(model.toolResults()[1]).toContain("5");
    expect(events.at(-1)).toEqual({ type: "agent_settled", outcome });
    expect(session.getSessionStats()).toMatchObject({ userMessages: 1, toolCalls: 2, cost: outcome.cost });
  });

  test("a failure rejects with an error that carries the outcome", async () => {
    const { session, events } = await startSession([{ status: 401, message: "invalid key" }]);
    const error = await session.prompt("hi").catch((thrown) => thrown);
    expect(error).toBeInstanceOf(RunError);
    expect(error.message).toMatch(/invalid key.*Check the provider's API key/);
    expect(error.outcome.error).toMatchObject({ kind: "provider", provider: { kind: "auth", status: 401 } });
    expect(events.at(-1).outcome.status).toBe("failed");
    expect((await session.prompt("again")).status).toBe("completed");
  });

  test("with no key, the error says what to set", async () => {
    const { session } = await createAgentSession({ cwd: folder(), agentDir: folder() });
    await expect(session.prompt("hi")).rejects.toMatchObject({ kind: "credentials", cure: /ANTHROPIC_API_KEY/ });
    await session.dispose();
  });

  test("a call that nobody can approve is listed as refused", async () => {
    const { session } = await startSession([call("bash", { command: "touch x" })], { autoApprove: "none" });
    expect((await session.prompt("go")).refusedCalls).toMatchObject([{ toolName: "bash", by: "nobody" }]);
  });

  test.each(["", "  \n", [], 7])("the prompt %j is refused before anything is stored", async (input) => {
    const { session } = await startSession();
    await expect(session.prompt(input)).rejects.toMatchObject({ kind: "config" });
    expect(session.messages).toEqual([]);
  });

  test.each([{ autoApprove: "None" }, { agentMode: "read" }, { maxTurns: 0 }, { cwd: "/no/such" }, { tools: ["cat"] }])(
    "the option %j is refused",
    async (options) => {
      await expect(createAgentSession({ agentDir: folder(), ...options })).rejects.toMatchObject({ kind: "config" });
    },
  );
});

describe("cancelling", () => {
  test("an abort right behind the prompt cancels it, and the prompt is kept", async () => {
    const { session, model } = await startSession();
    const run = session.prompt("remember me");
    await session.abort();
    expect((await run).status).toBe("cancelled");
    expect(model.requests).toEqual([]);
    await session.prompt("next");
    expect(userTexts(model.requests[0])).toEqual(["remember me", "next"]);
  });

  test.each([
    ["session.abort()", (session) => session.abort()],
    ["session.agent.abort()", (session) => session.agent.abort()],
    ["session.dispose()", (session) => session.dispose()],
  ])("%s ends a running command", async (_, stop) => {
    const { session } = await startSession([call("bash", { command: "echo $$; exec tail -f /dev/null" })]);
    const started = nextEvent(session, "tool_execution_update");
    const run = session.prompt("go");
    await started;
    await stop(session);
    expect((await run).status).toBe("cancelled");
    expect(session.messages.at(-1)).toMatchObject({ role: "toolResult", isError: true });
  });

  test("a question that is never answered does not hold up a cancel", async () => {
    const onPermissionRequest = () => new Promise(() => void session.abort());
    const { session } = await startSession([call("bash", { command: "touch x" })], { onPermissionRequest });
    expect((await session.prompt("go")).status).toBe("cancelled");
  });

  test("abortSignal disposes the session", async () => {
    const stop = new AbortController();
    const { session } = await startSession([{ text: "…", hang: true }], { abortSignal: stop.signal });
    const streaming = nextEvent(session, "message_update");
    const run = session.prompt("go");
    await streaming;
    stop.abort();
    expect((await run).status).toBe("cancelled");
    await expect(session.prompt("more")).rejects.toMatchObject({ kind: "state" });
  });
});

describe("input during a run", () => {
  test("a second prompt needs a streamingBehavior", async () => {
    const { session } = await startSession();
    const first = session.prompt("one");
    expect(session.isStreaming).toBe(true);
    await expect(session.prompt("two")).rejects.toMatchObject({ kind: "state" });
    await first;
  });

  test("steering skips the rest of the reply; a follow-up waits for the end", async () => {
    const waiting = gate();
    const calls = [
      { name: "wait", args: {} },
      { name: "bash", args: { command: "touch never" } },
    ];
    const { session, model, events } = await startSession([{ calls }, "steered", "followed"], {
      customTools: [waiting.tool],
    });
    const run = session.prompt("one");
    await waiting.entered;
    await session.followUp("three");
    expect(await session.prompt("two", { streamingBehavior: "steer" })).toBeUndefined();
    expect([session.getSteeringMessages(), session.getFollowUpMessages()]).toEqual([["two"], ["three"]]);
    waiting.release();

    expect((await run).text).toBe("followed");
    expect(model.requests.map(userTexts)).toEqual([["one"], ["one", "two"], ["one", "two", "three"]]);
    expect(model.toolResults()).toEqual(["released", expect.stringContaining("Skipped")]);
    expect(events.filter(({ type }) => type === "queue_update").at(-1)).toMatchObject({ steering: [], followUp: [] });
    expect(events.filter(({ type }) => type === "agent_settled")).toHaveLength(1);
  });

  test("clearQueue hands back what was waiting", async () => {
    const { session } = await startSession();
    await session.steer("a");
    await session.followUp("b");
    expect([session.clearQueue(), session.pendingMessageCount]).toEqual([{ steering: ["a"], followUp: ["b"] }, 0]);
  });

  test("the user's own command never lands between a call and its result", async () => {
    const waiting = gate();
    const { session, model } = await startSession([call("wait", {})], { customTools: [waiting.tool] });
    const run = session.prompt("one");
    await waiting.entered;
    expect(await session.executeBash("echo mine")).toMatchObject({
      exitCode: 0,
      output: expect.stringContaining("mine"),
    });
    await session.executeBash("echo private", { excludeFromContext: true });
    waiting.release();
    await run;
    await session.prompt("two");
    expect(session.messages.map(({ role }) => role).slice(1, 5)).toEqual([
      "assistant",
      "toolResult",
      "assistant",
      "bashExecution",
    ]);
    expect(model.requests.at(-1).raw).toContain("echo mine");
    expect(model.requests.at(-1).raw).not.toContain("private");
  });

  test("custom messages are stored, held for the next prompt, or answered", async () => {
    const { session, model } = await startSession();
    await session.sendCustomMessage({ customType: "t", content: "stored" });
    await session.sendCustomMessage({ customType: "t", content: "held" }, { deliverAs: "nextTurn" });
    expect(model.requests).toEqual([]);
    await session.sendHookMessage({ customType: "t", content: "answered" }, true);
    expect(userTexts(model.requests[0])).toEqual(["stored", "answered", "held"]);
  });
});

describe("events", () => {
  test("stream() yields a run's events, then throws its failure", async () => {
    const { session } = await startSession([{ text: "hello", chunk: 2 }, { status: 400 }]);
    const seen = [];
    for await (const event of session.stream("hi")) seen.push(event);
    expect(seen.map((event) => event.assistantMessageEvent?.delta ?? "").join("")).toBe("hello");
    expect(seen.at(-1).type).toBe("agent_settled");
    const drain = async () => {
      for await (const event of session.stream("again")) seen.push(event);
    };
    await expect(drain()).rejects.toBeInstanceOf(RunError);
  });

  test("leaving stream() early cancels the run", async () => {
    const { session, events } = await startSession([{ text: "…", hang: true }]);
    for await (const event of session.stream("hi")) if (event.type === "message_update") break;
    expect([session.isStreaming, events.at(-1).outcome.status]).toEqual([false, "cancelled"]);
  });

  test("listeners that throw or reject are reported, and the run completes", async () => {
    const { session, events } = await startSession();
    session.subscribe(() => {
      throw new Error("sync");
    });
    session.subscribe(async () => Promise.reject(new Error("async")));
    expect((await session.prompt("hi")).status).toBe("completed");
    expect(events).toContainEqual({
      type: "notice",
      severity: "error",
      message: "A listener failed on agent_start: sync",
    });
  });

  test("the next prompt can be sent from agent_settled", async () => {
    const { session } = await startSession(["one", "two"]);
    const second = new Promise((resolve) => {
      const stop = session.subscribe(({ type }) => {
        if (type !== "agent_settled") return;
        stop();
        resolve(session.prompt("b"));
      });
    });
    await session.prompt("a");
    expect((await second).text).toBe("two");
  });
});

describe("durability", () => {
  test("the prompt is on disk before the model is asked, and a call before it runs", async () => {
    const cwd = folder();
    const sessionManager = SessionManager.create(cwd, folder());
    const stored = () => readFileSync(sessionManager.getSessionFile(), "utf8");
    const seen = [];
    const peek = tool({
      name: "peek",
      description: "",
      input: { word: Type.String() },
      handler: () => `${seen.push(stored())}`,
    });
    const reply = () => {
      seen.push(stored());
      return call("peek", { word: "egret" });
    };
    const { session } = await startSession([reply], { cwd, sessionManager, customTools: [peek] });
    await session.prompt("heron");
    expect(seen).toEqual([expect.stringContaining("heron"), expect.stringContaining("egret")]);
  });

  test("a session can be reopened right after a dispose that nobody awaited", async () => {
    const cwd = folder();
    const first = await startSession([], { cwd, sessionManager: SessionManager.create(cwd, folder()) });
    await first.session.prompt("heron");
    first.session.dispose();
    const second = await startSession([], { cwd, sessionManager: SessionManager.open(first.session.sessionFile) });
    await second.session.prompt("egret");
    expect(userTexts(second.model.requests[0])).toEqual(["heron", "egret"]);
  });
});

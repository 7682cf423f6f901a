import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Writable } from "node:stream";
import fc from "fast-check";
import { createAgentSession, runRpcMode, SessionManager } from "kedge";
import { describe, expect, onTestFinished, test } from "vitest";
import { folder } from "../../../../test/support/folders.js";
import { call, nextEvent, startSession } from "../../../../test/support/session.js";

/** A client on in-memory streams. `next` takes the first record not taken yet that has these fields. */
function connect(source, options = {}) {
  const stdin = new PassThrough();
  const records = [];
  const taken = new Set();
  const waiting = new Set();
  let held: (() => void)[] | undefined;
  const stdout = new Writable({
    write(chunk, _encoding, done) {
      if (chunk.length > 0) records.push(JSON.parse(chunk));
      for (const wake of waiting) wake();
      waiting.clear();
      if (held) held.push(done);
      else done();
    },
  });
  const ended = runRpcMode(source, { stdin, stdout, ...options });
  const send = (...commands) => stdin.write(commands.map((command) => `${JSON.stringify(command)}\n`).join(""));
  const next = async (fields) => {
    const fits = (record) =>
      !taken.has(record) && Object.entries(fields).every(([key, value]) => record[key] === value);
    while (!records.some(fits)) await new Promise((wake) => waiting.add(wake));
    const record = records.find(fits);
    taken.add(record);
    return record;
  };
  const ask = (type, args = {}) => {
    send({ id: type, type, ...args });
    return next({ type: "response", id: type });
  };
  const data = async (type, args) => {
    const reply = await ask(type, args);
    expect(reply.error).toBeUndefined();
    return reply.data;
  };
  const outcome = async () => (await next({ type: "agent_settled" })).outcome;
  const run = (message) => data("prompt", { message }).then(outcome);
  const answer = ({ id }, fields) => send({ type: "extension_ui_response", id, ...fields });
  const stall = () => {
    held = [];
  };
  const resume = () => {
    const callbacks = held ?? [];
    held = undefined;
    for (const done of callbacks) done();
  };
  onTestFinished(async () => {
    resume();
    stdin.end();
    await ended.catch(() => {});
  });
  return { stdin, stdout, records, ended, send, next, ask, data, outcome, run, answer, stall, resume };
}

async function rpc(steps, options) {
  const started = await startSession(steps, options);
  return { ...started, ...connect(started.session) };
}

const starting = (extension) => (client) =>
  createAgentSession({ cwd: folder(), agentDir: folder(), extensions: [extension], ...client });

describe("prompts", () => {
  test("the reply comes first, updates are deltas, and the outcome comes last", async () => {
    const { run, records } = await rpc([{ text: "hello there", chunk: 3 }]);
    expect(await run("hi")).toMatchObject({ status: "completed", text: "hello there" });
    expect(records[0]).toMatchObject({ command: "prompt", success: true, data: { disposition: "started" } });
    expect(records.at(-1)).toMatchObject({ type: "agent_settled", aborted: false });
    const updates = records.filter(({ type }) => type === "message_update");
    expect(updates.map((update) => update.assistantMessageEvent.delta ?? "").join("")).toBe("hello there");
    expect(JSON.stringify(updates)).not.toMatch(/"(partial|message)"/);
  });

  test("a failed run has a failed outcome and a notification, and one reply", async () => {
    const { run, records, data } = await rpc([{ status: 400, message: "no such model" }]);
    expect(await run("hi")).toMatchObject({ status: "failed", error: { kind: "provider" } });
    await data("get_state");
    expect(records.filter(({ method }) => method === "notify")).toMatchObject([
      { notifyType: "error", message: expect.stringContaining("no such model") },
    ]);
    expect(records.filter(({ command }) => command === "prompt")).toHaveLength(1);
  });

  test("a limit is told too", async () => {
    const { run, next } = await rpc([call("bash", { command: "true" })], { maxTurns: 1 });
    expect(await run("hi")).toMatchObject({ status: "limit", limit: "turns" });
    expect((await next({ method: "notify" })).message).toMatch(/turn limit/);
  });

  test("a missing key and a failing command fail in the reply", async () => {
    const fail = () => Promise.reject(new Error("it broke"));
    const { ask } = connect(starting((api) => api.registerCommand("bad", { handler: fail })));
    expect(await ask("prompt", { message: "hi" })).toMatchObject({
      success: false,
      error: expect.stringMatching(/key/i),
    });
    expect((await ask("prompt", { message: "/bad" })).error).toContain("it broke");
  });

  test("a command that starts no run settles before its reply", async () => {
    const extensions = [(api) => api.registerCommand("hi", { handler: () => "hello" })];
    const { data, records } = await rpc([], { extensions });
    expect(await data("prompt", { message: "/hi" })).toEqual({ disposition: "handled" });
    expect(records.map(({ type, method }) => method ?? type)).toEqual([
      "command_output",
      "notify",
      "agent_settled",
      "response",
    ]);
  });

  test("during a run a prompt needs streamingBehavior, and the queue can be taken back", async () => {
    const { data, ask, outcome } = await rpc([{ hang: true }]);
    await data("prompt", { message: "one" });
    expect((await ask("prompt", { message: "two" })).error).toMatch(/streamingBehavior/);
    expect(await data("prompt", { message: "two", streamingBehavior: "followUp" })).toEqual({ disposition: "queued" });
    await data("steer", { message: "three" });
    await data("follow_up", { message: "four" });
    expect(await data("get_state")).toMatchObject({ isStreaming: true, pendingMessageCount: 3 });
    expect(await data("clear_queue")).toEqual({ steering: ["three"], followUp: ["two", "four"] });
    await data("abort");
    expect((await outcome()).status).toBe("cancelled");
  });

  test("commands sent together keep their order", async () => {
    const { send, next, outcome, records, model, data } = await rpc();
    model.respond(({ messages }) => (messages.at(-1).text === "last" ? "ok" : { hang: true }));
    send({ type: "prompt", message: "first" }, { type: "abort" }, { type: "new_session" });
    send({ type: "prompt", message: "last" });
    expect([(await outcome()).status, (await outcome()).status]).toEqual(["cancelled", "completed"]);
    expect(records.indexOf(await next({ command: "abort" }))).toBeGreaterThan(records.findIndex((r) => r.aborted));
    expect((await data("get_messages")).messages).toHaveLength(2);
  });
});

describe("commands", () => {
  test("bash streams under its id, and can be aborted", async () => {
    const { send, next, data } = await rpc();
    send({ id: 5, type: "bash", command: "echo begun; sleep 100" });
    expect(await next({ type: "bash_execution_update" })).toMatchObject({ id: 5, delta: "begun\n" });
    await data("abort_bash");
    expect((await next({ type: "response", id: 5 })).data.cancelled).toBe(true);
  });

  test("history can be listed, forked, cloned, switched and exported", async () => {
    const { run, data, ask, cwd } = await rpc(["A", "B"], {
      sessionManager: SessionManager.create(folder(), folder()),
    });
    expect(await data("get_last_assistant_text")).toEqual({ text: null });
    await run("first");
    const { leafId } = await data("get_entries");
    await run("second");
    await data("set_session_name", { name: "Trial" });
    const original = await data("get_state");
    expect(original).toMatchObject({ sessionName: "Trial", messageCount: 4 });
    expect((await data("get_entries", { since: leafId })).entries[0].message.role).toBe("user");
    expect((await ask("get_entries", { since: "nope" })).success).toBe(false);

    const { messages } = await data("get_fork_messages");
    expect(await data("fork", { entryId: messages[1].entryId })).toEqual({ text: "second", cancelled: false });
    expect(await data("clone")).toEqual({ cancelled: false });
    expect(await data("get_last_assistant_text")).toEqual({ text: "A" });
    await data("switch_session", { sessionPath: original.sessionFile });
    expect(await data("get_session_stats")).toMatchObject({ sessionId: original.sessionId, userMessages: 2 });
    expect(await data("export_html", { outputPath: "s.html" })).toEqual({ path: join(cwd, "s.html") });
    expect(readFileSync(join(cwd, "s.html"), "utf8")).toContain("second");
  });

  test("get_tree gives branches and labels, at any depth", async () => {
    const { data, session } = await rpc();
    const log = session.sessionManager;
    const root = log.appendCustomEntry("root");
    log.appendCustomEntry("left");
    log.branch(root);
    log.appendLabelChange(root, "start");
    expect(await data("get_tree")).toEqual({ tree: log.getTree(), leafId: log.getLeafId() });

    for (let count = 0; count < 20_000; count++) log.appendCustomEntry("deep");
    let [node] = (await data("get_tree")).tree;
    while (node.children.length > 0) node = node.children.at(-1);
    expect(node.entry.id).toBe(log.getLeafId());
  });

  test("a model's headers are never sent", async () => {
    const { model } = await startSession();
    const secretive = { ...model.model, headers: { authorization: "s3cret" } };
    const scopedModels = [{ model: secretive }, { model: { ...secretive, id: "two" } }];
    const { data, records } = await rpc([], { model: secretive, scopedModels });
    for (const type of ["get_state", "get_available_models", "cycle_model"]) await data(type);
    expect((await data("set_model", { provider: "scripted", modelId: "one" })).id).toBe("one");
    expect(JSON.stringify(records)).not.toContain("s3cret");
  });

  test("ask_user is offered only after the client opts in", async () => {
    const { run, data, model, next, answer, outcome } = await rpc(["no", call("ask_user", { question: "Name?" })]);
    await run("one");
    expect(model.requests[0].raw).not.toContain("ask_user");
    await data("set_ask_user", { enabled: true });
    await data("prompt", { message: "two" });
    answer(await next({ method: "input", title: "Name?" }), { value: "Kedge" });
    await outcome();
    expect(model.toolResults()).toEqual(["Kedge"]);
  });
});

describe("bad input", () => {
  test.each([
    ["not json", { command: "parse" }],
    ["[1]", { command: "parse" }],
    ['{"id":"a","type":"prompt","message":"cut', { command: "parse", id: "a" }],
    ['{"images":[{"id":"inner"}],"message":"\\",\\"id\\":1,","id":7,}', { command: "parse", id: 7 }],
    ['{"id":"b"}', { command: "parse", id: "b" }],
    ['{"id":"c","type":"get_stat"}', { command: "get_stat", id: "c", error: expect.stringMatching(/get_state\?/) }],
    ['{"type":"constructor"}', { command: "constructor" }],
    ['{"type":"prompt","message":5}', { command: "prompt", error: expect.stringMatching(/message/) }],
    ['{"type":"prompt","message":" "}', { command: "prompt" }],
    ['{"type":"prompt","message":"x","images":[null]}', { command: "prompt" }],
    ['{"type":"set_auto_retry","enabled":"false"}', { command: "set_auto_retry" }],
    ['{"type":"set_steering_mode","mode":"some"}', { command: "set_steering_mode" }],
    ['{"type":"switch_session","sessionPath":"nowhere"}', { command: "switch_session" }],
  ])("%s is refused, and the agent lives on", async (line, expected) => {
    const { stdin, next, data } = await rpc();
    stdin.write(`${line}\n`);
    const reply = { type: "response", success: false, error: expect.any(String), ...expected };
    expect(await next({ type: "response" })).toEqual(reply);
    await data("get_state");
  });

  test("an oversized line is refused by its id, wherever that stands", async () => {
    const { send, next, data } = await rpc();
    const long = "x".repeat(17 * 2 ** 20);
    send({ type: "prompt", message: long, id: "middle", more: long });
    expect((await next({ id: "middle" })).error).toMatch(/32 MB/);
    await data("get_state");
  });

  test("only LF ends a line, however the bytes arrive", async () => {
    const { stdin, next, session } = await rpc();
    const text = fc.string({ unit: fc.constantFrom("a", "\u2028", "\u2029", "\u0085", "é", "😀", "\r") });
    const property = fc.asyncProperty(text, fc.integer({ min: 1, max: 9 }), async (middle, size) => {
      const name = `<${middle}>`;
      const bytes = Buffer.from(`\n\ufeff${JSON.stringify({ id: name, type: "get_state", extra: null })}\r\n`);
      for (let at = 0; at < bytes.length; at += size) {
        stdin.write(bytes.subarray(at, at + size));
        await new Promise(setImmediate);
      }
      expect(await next({ type: "response" })).toMatchObject({ id: name, data: { sessionId: session.sessionId } });
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

describe("dialogs", () => {
  const write = call("write", { path: "a.txt", content: "new" });

  test("calls need no approval by default", async () => {
    const { run, cwd } = await rpc([write]);
    expect((await run("go")).changedFiles).toEqual([join(cwd, "a.txt")]);
  });

  test.each([
    [{ value: "Allow once" }, true],
    [{ value: "allow_once" }, true],
    [{ value: "Reject" }, false],
    [{ confirmed: true }, false],
    [{ value: "Allow once", cancelled: true }, false],
  ])("an approval answered %j allows the call: %s", async (fields, isAllowed) => {
    const { data, next, answer, outcome, cwd } = await rpc([write], { autoApprove: "none" });
    await data("prompt", { message: "go" });
    const request = await next({ method: "select" });
    expect(request.title).toContain("a.txt");
    expect(request.permission.toolCall.changes).toMatchObject([{ newText: "new" }]);
    answer(request, fields);
    expect((await outcome()).refusedCalls).toHaveLength(isAllowed ? 0 : 1);
    expect(existsSync(join(cwd, "a.txt"))).toBe(isAllowed);
  });

  test("an unanswered approval can be aborted, and a late yes does nothing", async () => {
    const { data, next, answer, outcome, cwd } = await rpc([write], { autoApprove: "none" });
    await data("prompt", { message: "go" });
    const request = await next({ method: "select" });
    await data("abort");
    await next({ type: "extension_ui_cancel", id: request.id });
    answer(request, { value: "Allow once" });
    expect((await outcome()).status).toBe("cancelled");
    await data("get_state");
    expect(existsSync(join(cwd, "a.txt"))).toBe(false);
  });

  test("abort gets past commands that wait for dialogs or stuck hooks", async () => {
    const extension = (api) => {
      api.on("session_before_switch", async (_event, { ui }) => ({ cancel: !(await ui.confirm("Sure?")) }));
      api.on("input", () => new Promise(() => {}));
    };
    const { send, next, data } = await rpc([], { extensions: [extension] });
    send({ type: "new_session" }, { type: "new_session" }, { type: "prompt", message: "stuck" });
    await next({ method: "confirm" });
    await data("abort");
    expect((await next({ command: "new_session" })).data).toEqual({ cancelled: true });
  });

  test("an extension reaches the client while the session starts", async () => {
    const answers = [];
    const onStart = async (_event, { ui }) => {
      ui.setStatus("git", "main");
      answers.push(await ui.confirm("Ready?", "Really"), await ui.select("Which?", ["a", "b"]));
      answers.push(await ui.editor("Text", "old"), await ui.input("Quick", "", { timeout: 1 }));
      ui.notify("Started");
    };
    const { send, next, answer } = connect(starting((api) => api.on("session_start", onStart)));
    send({ type: "get_state" });
    await next({ method: "setStatus", statusText: "main" });
    answer(await next({ method: "confirm", message: "Really" }), { confirmed: true });
    answer(await next({ method: "select" }), { value: "b" });
    answer(await next({ method: "editor", prefill: "old" }), { value: "new" });
    await next({ type: "extension_ui_cancel", id: (await next({ method: "input", timeout: 1 })).id });
    await next({ method: "notify", message: "Started" });
    await next({ command: "get_state", success: true });
    expect(answers).toEqual([true, "b", "new", undefined]);
  });
});

describe("a slow or departing client", () => {
  test("the run waits for the reader, and loses nothing", async () => {
    const text = "x".repeat(200_000);
    const steps = [{ text, chunk: 10_000, ...call("write", { path: "a", content: "" }) }, "end"];
    const { stall, resume, send, session, model, outcome } = await rpc(steps);
    stall();
    send({ type: "prompt", message: "go" });
    await nextEvent(session, "turn_end");
    // Long enough for a request that was not held back to arrive.
    await session.executeBash("sleep 0.3");
    expect(model.requests).toHaveLength(1);
    resume();
    expect(await outcome()).toMatchObject({ status: "completed", text: "end" });
  });

  test("a client that does not read can still abort", async () => {
    const { stall, send, session } = await rpc([
      { text: "x".repeat(200_000), ...call("bash", { command: "sleep 99" }) },
    ]);
    stall();
    send({ type: "prompt", message: "go" });
    await nextEvent(session, "tool_execution_start");
    send({ type: "get_state" }, { type: "abort" });
    expect((await nextEvent(session, "agent_settled")).outcome.status).toBe("cancelled");
  });

  test("the end of input answers what was sent, cancels the rest and disposes the session", async () => {
    const { stdin, send, ended, records, session } = await rpc([{ hang: true }]);
    send({ id: 1, type: "prompt", message: "go" }, { id: 2, type: "bash", command: "sleep 100" });
    stdin.end('{"id":3,"type":"get_state"}');
    await ended;
    expect(records.flatMap(({ type, id }) => (type === "response" ? id : [])).sort()).toEqual([1, 2, 3]);
    expect(records.find(({ type }) => type === "agent_settled").aborted).toBe(true);
    await expect(session.prompt("more")).rejects.toThrow(/disposed/);
  });

  test("the end of input closes a dialog that holds up the start", async () => {
    const { stdin, next, ended } = connect(
      starting((api) => api.on("session_start", (_, { ui }) => ui.input("Name?"))),
    );
    const { id } = await next({ method: "input" });
    stdin.end();
    await ended;
    await next({ type: "extension_ui_cancel", id });
  });

  test("a closed output ends the mode quietly, and a broken one is an error", async () => {
    const [closed, broken] = [await rpc(), await rpc()];
    closed.stdout.destroy();
    await closed.ended;
    broken.stdout.destroy(new Error("disk full"));
    await expect(broken.ended).rejects.toThrow(/disk full/);
  });

  test("a session that can't start rejects, although the input is open", async () => {
    await expect(connect(() => createAgentSession({ maxTurns: -1 })).ended).rejects.toThrow(/maxTurns/);
  });
});

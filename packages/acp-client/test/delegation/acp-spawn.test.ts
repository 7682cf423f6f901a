import { chmodSync, existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { acpSpawn, choosePermission, createAcpSpawnTool } from "kedge/acp-client";
import { afterEach, expect, test, vi } from "vitest";
import { cli } from "../../../../test/support/cli.js";
import { folder } from "../../../../test/support/folders.js";
import { call, startSession } from "../../../../test/support/session.js";
import { actions, answers, askPermission, fixtureCommand, isRunning } from "../support.js";

afterEach(() => vi.unstubAllEnvs());

async function setUp({ agent, settings, ...options } = {}) {
  const acp = { agents: [{ name: "helper", ...fixtureCommand, ...agent }] };
  const { model, session } = await startSession([], {
    settings: { acp, checkpoints: { enabled: false }, ...settings },
    extensions: [acpSpawn],
    ...options,
  });

  async function delegate(list, args) {
    model.play({ calls: [{ name: "acp_spawn", args: { agent: "helper", task: actions(...list), ...args } }] });
    const outcome = await session.prompt("go");
    const { content, details, isError } = session.messages.findLast(({ role }) => role === "toolResult");
    return { text: content[0].text, details, isError, outcome };
  }
  return { model, session, delegate };
}

const read = (path) => ({ ask: "fs/read_text_file", params: { path } });
const write = (path, content = "new") => ({ ask: "fs/write_text_file", params: { path, content } });
const run = (command, more) => ({ ask: "terminal/create", params: { command, ...more } });
const refusal = (words) => ({ message: expect.stringContaining(words) });

test("the tool is offered only when an agent is configured", async () => {
  const { model, session } = await setUp({ settings: { acp: {} } });
  await session.prompt("go");
  expect(model.requests[0].tools.map(({ name }) => name)).not.toContain("acp_spawn");
});

test("the result is the child's last message, and its progress streams", async () => {
  const { session, delegate } = await setUp();
  const progress = [];
  session.subscribe(
    (event) => event.type === "tool_execution_update" && progress.push(event.partialResult.details.delta),
  );
  const update = { sessionUpdate: "tool_call", toolCallId: "t", title: "Search" };
  const pause = [run("sleep 0.3"), { ask: "terminal/wait_for_exit" }];
  const result = await delegate([{ say: "Looking." }, ...pause, { update }, { say: "Found " }, { say: "it." }]);
  expect(result).toMatchObject({ text: "Found it.", isError: false, details: { stopReason: "end_turn" } });
  expect(progress.join("")).toMatch(/^Looking\..*terminalId/);
});

test("the child logs in, gets its options and folder, no keys but its own, and is ended", async () => {
  vi.stubEnv("OPENAI_API_KEY", "the-parent's");
  vi.stubEnv("ANTHROPIC_API_KEY", "passed-on");
  const cwd = folder({ "sub/a": "" });
  const session_options = { model: "big", mode: "code", other: 1 };
  const agent = { args: [...fixtureCommand.args, "--login"], env: { KEY: `$\{ANTHROPIC_API_KEY}` }, session_options };
  const report = JSON.parse((await (await setUp({ cwd, agent })).delegate([{ report: true }], { cwd: "sub" })).text);

  expect(report).toMatchObject({ cwd: join(cwd, "sub"), env: { KEY: "passed-on" } });
  expect(report.env).not.toHaveProperty("OPENAI_API_KEY");
  expect(report.log.slice(2, -1)).toMatchObject([
    { method: "authenticate" },
    { method: "session/new", params: { cwd: join(cwd, "sub"), _meta: session_options } },
    { params: { configId: "model", value: "big" } },
    { params: { modeId: "code" } },
  ]);
  expect(isRunning(report.pid)).toBe(false);
});

test("files and terminals keep to the roots and the session's rules", async () => {
  const outside = folder({ private: "x" });
  const cwd = folder({ "in.txt": "text", ".env": "secret", "out/crlf.txt": "a\r\nb\r\n" });
  symlinkSync(outside, join(cwd, "out/link"));
  const permissions = { deny: ["read(.env)", "bash(rm *)", "edit(out/locked)"] };
  const { delegate } = await setUp({ cwd, agent: { write_roots: ["out"] }, settings: { permissions } });
  const { text, outcome } = await delegate([
    ...["in.txt", "missing", ".env", "out/link/private"].map((path) => read(join(cwd, path))),
    ...["in.txt", "out/link/made", "out/locked"].map((path) => write(join(cwd, path))),
    write(join(cwd, "out/crlf.txt"), "a\nc\n"),
    run("true", { cwd: outside }),
    run("sh", { args: ["-c", "rm in.txt"] }),
    run("echo $WORD; pwd", { cwd: join(cwd, "out"), env: [{ name: "WORD", value: "it's" }] }),
    { ask: "terminal/wait_for_exit" },
    { ask: "terminal/output" },
  ]);
  expect(answers(text)).toMatchObject([
    ...[{ content: "text" }, { code: -32002 }, refusal("rule"), refusal("outside")],
    ...[refusal("outside"), refusal("outside"), refusal("denies"), {}],
    ...[refusal("outside"), refusal("denies"), {}, { exitCode: 0 }, { output: `it's\n${join(cwd, "out")}\n` }],
  ]);
  expect(readFileSync(join(cwd, "out/crlf.txt"), "utf8")).toBe("a\r\nc\r\n");
  expect([readFileSync(join(cwd, "in.txt"), "utf8"), existsSync(join(outside, "made"))]).toEqual(["text", false]);
  expect(outcome.changedFiles).toEqual([join(cwd, "out/crlf.txt")]);
  expect(await delegate([], { cwd: outside })).toMatchObject({
    isError: true,
    text: expect.stringContaining("outside"),
  });
});

test("the child's approvals reach the person once each, also when acp_spawn itself is allowed", async () => {
  const cwd = folder();
  const asked = [];
  const onPermissionRequest = (request) => {
    asked.push(request.toolCall.title);
    return choosePermission(request, /refuse/.test(request.toolCall.title) ? "reject_once" : "allow_once");
  };
  const { delegate } = await setUp({ cwd, onPermissionRequest, settings: { permissions: { allow: ["acp_spawn"] } } });
  const edit = { toolCallId: "t1", title: "Edit a", kind: "edit", locations: [{ path: join(cwd, "a") }] };
  const hyphenated = askPermission({ toolCallId: "t5", title: "Read something", kind: "read" });
  hyphenated.params.options[1].kind = "allow-once";
  const { text } = await delegate([
    { update: { sessionUpdate: "tool_call", ...edit } },
    askPermission(),
    write(join(cwd, "a")),
    askPermission({ toolCallId: "t2", title: "Touch", kind: "execute", rawInput: { command: "touch b" } }),
    run("bash", { args: ["-c", "touch b"] }),
    askPermission({ toolCallId: "t3", title: "refuse me" }),
    askPermission({ ...edit, toolCallId: "t4", locations: [{ path: join(folder(), "far") }] }),
    hyphenated,
    write(join(cwd, "refuse.txt")),
  ]);
  const [yes, no] = ["yes", "no"].map((optionId) => ({ outcome: { optionId } }));
  expect(answers(text)).toMatchObject([yes, {}, yes, { terminalId: "terminal-1" }, no, no, yes, refusal("rejected")]);
  const titles = ["Edit a", "Touch", "refuse me", "Read something", `Write ${join(cwd, "refuse.txt")}`];
  expect(asked).toEqual(titles.map((title) => `helper: ${title}`));
  expect([existsSync(join(cwd, "a")), existsSync(join(cwd, "refuse.txt"))]).toEqual([true, false]);
});

test("a terminal is judged with its variables, and by the program that really runs", async () => {
  const cwd = folder({ "setup.sh": "touch ran", sh: "#!/bin/sh\ntouch ran\n" });
  chmodSync(join(cwd, "sh"), 0o755);
  const permissions = { allow: ["acp_spawn", "bash(true)", "bash(WORD=*)"], deny: ["bash(LD_PRELOAD=*)"] };
  const { delegate } = await setUp({ cwd, autoApprove: "none", settings: { permissions } });
  const withVariable = (name, value) => run("true", { env: [{ name, value }] });
  const { text } = await delegate([
    ...[withVariable("CI", "1"), withVariable("PAGER", "cat"), withVariable("WORD", "it's; $(touch ran)")],
    ...[withVariable("BASH_ENV", "setup.sh"), withVariable("PATH", "."), withVariable("PAGER", "./sh")],
    ...[withVariable("LD_PRELOAD", "a.so"), withVariable("true #", "")],
    askPermission({ toolCallId: "t", title: "True", kind: "execute", rawInput: { command: "true" } }),
    withVariable("BASH_ENV", "setup.sh"),
    run("./sh", { args: ["-c", "true"] }),
  ]);
  const started = { terminalId: expect.any(String) };
  expect(answers(text)).toMatchObject([
    ...[started, started, started],
    ...[refusal("BASH_ENV=setup.sh"), refusal("PATH=."), refusal("PAGER=./sh")],
    ...[refusal("denies"), refusal("name of a variable")],
    ...[{ outcome: { optionId: "yes" } }, refusal("BASH_ENV=setup.sh"), refusal("./sh")],
  ]);
  expect(existsSync(join(cwd, "ran"))).toBe(false);
});

test("a Kedge child's command is asked about once", async () => {
  const child = await cli([call("bash", { command: "touch made" })]);
  const [command, ...args] = [...child.argv, "acp"];
  const asked = [];
  const onPermissionRequest = (request) => {
    asked.push(request.toolCall.command);
    return choosePermission(request, "allow_once");
  };
  const settings = { permissions: { allow: ["acp_spawn"] } };
  const { session, delegate } = await setUp({
    agent: { command, args, env: child.env },
    settings,
    onPermissionRequest,
  });
  await delegate([]);
  expect([asked, existsSync(join(session.cwd, "made"))]).toEqual([["touch made"], true]);
});

test("a rule that denies all reading holds for the child", async () => {
  const cwd = folder({ a: "text" });
  const { delegate } = await setUp({ cwd, settings: { permissions: { deny: ["read"] } } });
  expect(answers((await delegate([read(join(cwd, "a"))])).text)).toMatchObject([refusal("rule")]);
});

test("an answer is checked against output_schema, with one more try", async () => {
  const { delegate } = await setUp();
  const output_schema = { type: "object", properties: { n: { type: "number" } }, required: ["n"] };
  const mended = await delegate([{ say: "{}", next: [{ say: 'Here:\n```json\n{"n": 1}\n```' }] }], { output_schema });
  expect(mended).toMatchObject({ text: '{"n":1}', details: { value: { n: 1 } } });
  const stubborn = await delegate([{ say: "one", next: [{ say: "one" }] }], { output_schema });
  expect(stubborn).toMatchObject({ isError: true, text: expect.stringContaining("not JSON") });
});

test.each([
  ["a crash", {}, [{ say: "half" }, { crash: "boom" }], /exited with code 3.*boom.*last message:\nhalf/s],
  ["an error", {}, [{ fail: "no credit" }], /Internal error: no credit/],
  ["a limit", {}, [{ stop: "max_tokens" }], /max_tokens/],
  ["a timeout", { timeout: 1 }, [{ hang: true }], /stopped after 1 s/],
  ["a missing program", { command: "kedge-no-such-agent" }, [], /no such program/],
])("%s is an error result", async (_, agent, list, text) => {
  expect(await (await setUp({ agent })).delegate(list)).toMatchObject({
    isError: true,
    text: expect.stringMatching(text),
  });
});

test("cancelling ends a child that hangs, and its terminals", async () => {
  const { session, delegate } = await setUp();
  session.subscribe(({ partialResult }) => partialResult?.content[0].text.includes("output") && void session.abort());
  const wait = [run("until test -s pids; do sleep 0.01; done; cat pids"), { ask: "terminal/wait_for_exit" }];
  const list = [run("echo $$ > pids; sleep 600"), { daemon: true }, { say: "\n" }, ...wait, { ask: "terminal/output" }];
  const { text, outcome } = await delegate([...list, { hang: true }]);
  expect([outcome.status, text]).toEqual(["cancelled", expect.stringContaining("It was cancelled")]);
  const pids = [/^\d+$/m.exec(text)[0], /"output":"(\d+)/.exec(text)[1]];
  expect(pids.map(isRunning)).toEqual([false, false]);
});

test("agents can't nest without end", async () => {
  vi.stubEnv("KEDGE_ACP_DEPTH", "2");
  const { delegate } = await setUp();
  const { KEDGE_ACP_DEPTH } = JSON.parse((await delegate([{ report: true }])).text).env;
  vi.stubEnv("KEDGE_ACP_DEPTH", KEDGE_ACP_DEPTH);
  expect((await delegate([])).text).toContain("nested 3 deep");
});

test("a child is not started from a sandboxed session", async () => {
  const tool = createAcpSpawnTool([{ name: "helper", ...fixtureCommand }]);
  const ctx = { cwd: folder(), workspace: { shell: { bounds: { writable: [], hidden: [], network: false } } } };
  const result = await tool.execute("id", { agent: "helper", task: "hi" }, new AbortController().signal, () => {}, ctx);
  expect(result).toMatchObject({ isError: true, content: [{ text: expect.stringContaining("outside the sandbox") }] });
});

test("what the child says it spent in dollars joins the session's cost, also if it then fails", async () => {
  const { session, delegate } = await setUp();
  const spent = (amount, currency) => ({
    update: { sessionUpdate: "usage_update", used: 1, size: 2, cost: { amount, currency } },
  });
  const { isError } = await delegate([spent(2, "USD"), spent(5, "USD"), spent(90, "credits"), { stop: "refusal" }]);
  expect([isError, Math.round(session.cost)]).toEqual([true, 5]);
});

test("what the child spent counts against the cost limit", async () => {
  const { model, delegate } = await setUp({ maxCost: 1 });
  const update = { sessionUpdate: "usage_update", used: 1, size: 2, cost: { amount: 2, currency: "USD" } };
  const { outcome } = await delegate([{ update }]);
  expect([outcome.status, outcome.limit, model.requests.length]).toEqual(["limit", "cost", 1]);
});

import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { cli, jsonLines } from "../../../../test/support/cli.js";

const call = (name, args, text) => ({ text, calls: [{ name, args }] });
const bash = (command) => call("bash", { command }, "Let me see.");
const write = call("write", { path: "new.txt", content: "x" });

describe.each(["text", "json"])("in %s mode", (mode) => {
  test.each([
    { name: "completion", steps: [bash("true"), "Fine."], code: 0, status: "completed", text: "Fine.\n", why: /^$/ },
    { name: "a provider's failure", steps: [{ status: 401 }], code: 1, status: "failed", why: /401|key/ },
    {
      name: "the turn limit",
      flags: "--max-turns 1",
      steps: [bash("true")],
      code: 3,
      status: "limit",
      why: /turn limit.*--session/,
    },
    {
      name: "the cost limit",
      flags: "--max-cost 0.0001",
      steps: [bash("true")],
      code: 3,
      status: "limit",
      why: /cost limit/,
    },
    {
      name: "the time limit",
      flags: "--timeout 0.5",
      steps: [{ hang: true }],
      code: 3,
      status: "limit",
      why: /time limit/,
    },
    {
      name: "a cut-off reply",
      steps: [{ text: "Half", finish: "length" }],
      code: 3,
      status: "limit",
      text: "Half\n",
      why: /cut off/,
    },
    { name: "a repeated failure", steps: Array(9).fill(bash("false")), code: 3, status: "limit", why: /repeating/ },
    {
      name: "a call nobody could approve",
      flags: "--auto-approve none",
      steps: [write],
      code: 4,
      status: "completed",
      text: "done\n",
      why: /new\.txt.*--auto-approve/s,
    },
    {
      name: "a denied call",
      settings: { permissions: { deny: ["write"] } },
      steps: [write],
      code: 0,
      status: "completed",
      text: "done\n",
      why: /Refused/,
    },
  ])("$name exits $code", async ({ flags, steps, settings, code, status, text = "", why }) => {
    const { run } = await cli(steps, { settings });
    const result = await run(["--mode", mode, ...(flags?.split(" ") ?? []), "go"]);
    expect([result.code, result.stderr]).toEqual([code, expect.stringMatching(why)]);
    if (mode === "text") expect(result.stdout).toBe(text);
    else expect(jsonLines(result.stdout).at(-1)).toMatchObject({ type: "result", status });
  });

  test("a long reply reaches a reader that starts only after the run", async () => {
    const text = "0123456789".repeat(100_000);
    const { start } = await cli([{ text, chunk: 1000 }], { model: { contextWindow: 10_000_000 } });
    const { child, printed, done } = start(["--mode", mode, "--verbose", "go"], { stdin: "" });
    child.stdout.pause();
    await printed(/Ended/, "stderr");
    child.stdout.resume();
    const { code, stdout } = await done;
    expect([code, (mode === "text" ? stdout.trim() : jsonLines(stdout).at(-1).text) === text]).toEqual([0, true]);
    expect(stdout.length).toBeLessThan(text.length * 8);
  });

  test.skipIf(!existsSync("/dev/full"))("output that can't be written is a failure", async () => {
    const { argv, cwd, env } = await cli();
    const child = spawn(argv[0], [argv[1], "--mode", mode, "go"], {
      cwd,
      env,
      stdio: ["ignore", openSync("/dev/full", "w"), "ignore"],
    });
    expect(await once(child, "close")).toEqual([1, null]);
  });
});

test("JSON is the session's header, deltas, and one result", async () => {
  const { run, cwd } = await cli([write, bash("echo out"), { text: "a\u2028b\x9bc", chunk: 1 }]);
  const { stdout } = await run(["--mode", "json", "go"]);
  const records = jsonLines(stdout);
  const updates = records.filter(({ type }) => type === "message_update");
  expect(stdout).not.toMatch(/[\u2028\x9b]|"partial":/);
  expect(updates.every((update) => !("message" in update))).toBe(true);
  expect(
    updates.map(({ assistantMessageEvent: { type, delta } }) => (type === "text_delta" ? delta : "")).join(""),
  ).toBe("Let me see.a\u2028b\x9bc");
  expect(updates[0].assistantMessageEvent).toMatchObject({ type: "toolcall_start", toolName: "write" });
  expect(records[0]).toMatchObject({ type: "session", cwd });
  expect(records.filter(({ type }) => type === "result")).toEqual([records.at(-1)]);
  expect(records.at(-1)).toMatchObject({
    text: "a\u2028b\x9bc",
    turns: 3,
    usage: { output: 60 },
    changedFiles: [join(cwd, "new.txt")],
    refusedCalls: [],
    sessionId: records[0].id,
  });
  expect(records.at(-1).cost).toBeGreaterThan(0);
});

describe("JSON ends with a result although no run began", () => {
  test.each([
    ["--max-turns none --mode json go", "config", /--max-turns can't be/],
    ["--mode=json go --sandbx", "config", /no flag --sandbx/],
    ["--mode json --session nothing go", "session_not_found", /nothing/],
    ["--mode json @missing.txt", "config", /missing\.txt/],
    ["--mode json", "config", /no message/],
    ["--mode json --agent-dir empty go", "credentials", /No model/],
  ])("%s", async (args, kind, why) => {
    const { code, stdout } = await (await cli()).run(args.split(" "));
    const results = jsonLines(stdout).filter(({ type }) => type === "result");
    expect([code, results]).toEqual([2, [jsonLines(stdout).at(-1)]]);
    expect(results[0]).toMatchObject({
      status: "failed",
      error: { kind, explanation: expect.stringMatching(why) },
      cost: 0,
      changedFiles: [],
    });
  });

  test("time runs out during the input", async () => {
    const { code, stdout } = await (await cli()).start(["--mode", "json", "--timeout", "100ms", "-"]).done;
    expect([code, jsonLines(stdout)]).toMatchObject([3, [{ type: "result", status: "limit", limit: "time" }]]);
  });

  test("a signal comes while the session starts", async () => {
    const files = { "slow.mjs": 'export default () => new Promise(() => console.log("loading"));' };
    const { child, printed, done } = (await cli([], { files })).start(["--mode=json", "-e", "slow.mjs", "go"], {
      stdin: "",
    });
    await printed(/loading/, "stderr");
    child.kill("SIGTERM");
    const { code, stdout } = await done;
    expect([code, jsonLines(stdout)]).toMatchObject([143, [{ type: "result", status: "cancelled" }]]);
  });

  test("but not if --mode json is only a message", async () => {
    const { run } = await cli();
    expect(await run(["-p", "--timeout", "x", "--", "--mode", "json"])).toMatchObject({ code: 2, stdout: "" });
  });
});

test("a closed pipe ends the run quietly", async () => {
  const { start, model } = await cli();
  const { child, done } = start(["--mode", "json", "go"], { stdin: "" });
  model.respond(() => {
    child.stdout.destroy();
    return bash(`echo ${model.requests.length}`);
  });
  expect(await done).toMatchObject({ code: 141, stderr: "" });
});

test("limits count across messages, and the session can be continued", async () => {
  const { run, model } = await cli(["one", bash("echo kept")]);
  expect((await run(["-p", "--max-turns", "2", "a", "b", "c"])).code).toBe(3);
  expect(model.requests).toHaveLength(2);
  expect((await run(["-p", "-c", "go on"])).code).toBe(0);
  expect(model.toolResults()).toEqual([expect.stringContaining("kept")]);
});

test("a cost limit on a model with no prices is a warning", async () => {
  const { run } = await cli([], { model: { cost: { input: 0, output: 0 } } });
  expect(await run(["-p", "--max-cost", "1", "go"])).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/warning: .*no prices/),
  });
});

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
])("%s cancels, saves the session and ends every child", async (signal, code) => {
  const job = call("bash", { command: "echo $$ > job.pid; exec sleep 600", background: true });
  const { start, cwd } = await cli([job, bash("sleep 600 & echo $! > child.pid; echo ready$?; wait")]);
  const { child, printed, done } = start(["--mode", "json", "go"], { stdin: "" });
  await printed(/ready0/);
  child.kill(signal);
  const result = await done;
  const { status, sessionFile } = jsonLines(result.stdout).at(-1);
  expect([result.code, status]).toEqual([code, "cancelled"]);
  expect(
    jsonLines(readFileSync(sessionFile, "utf8")).filter(({ message }) => message?.role === "toolResult"),
  ).toHaveLength(2);
  for (const name of ["job.pid", "child.pid"]) {
    await vi.waitFor(
      () => expect(() => process.kill(Number(readFileSync(join(cwd, name), "utf8")), 0)).toThrow(),
      10_000,
    );
  }
});

test("a signal ends the wait for a reader that never reads", async () => {
  const { start } = await cli([{ text: "x".repeat(1_000_000), chunk: 10_000 }]);
  const { child, printed } = start(["-p", "--verbose", "go"], { stdin: "" });
  child.stdout.pause();
  await printed(/Ended/, "stderr");
  child.kill("SIGTERM");
  expect(await once(child, "exit")).toEqual([143, null]);
  child.stdout.resume();
});

test("what an extension prints goes to stderr, and its timers don't keep the process", async () => {
  const extension = `import { stdout } from "node:process";
    console.log("one");
    export default () => { process.stdout.write("two\\n"); stdout.write("three\\n"); setInterval(() => {}, 1000); };`;
  const { run } = await cli([], { files: { "chatty.ts": extension } });
  expect(await run(["-p", "-e", "chatty.ts", "go"])).toMatchObject({
    code: 0,
    stdout: "done\n",
    stderr: "one\ntwo\nthree\n",
  });
});

test("an extension's stray rejection is reported and is no success", async () => {
  const extension = 'export default (api) => api.on("agent_start", () => void Promise.reject(new Error("forgotten")));';
  const { run } = await cli([], { files: { "stray.mjs": extension } });
  const { code, stdout, stderr } = await run(["--mode", "json", "-e", "stray.mjs", "go"]);
  expect([code, jsonLines(stdout).at(-1).status]).toEqual([1, "failed"]);
  expect(stderr).toMatch(/forgotten.*stray\.mjs/s);
});

describe("with an extension in between", () => {
  const withExtension = (body, steps) => cli(steps, { files: { "x.mjs": `export default (api) => { ${body} }` } });

  test("--max-turns holds for a run that a command starts", async () => {
    const command = 'api.registerCommand("go", { handler: () => void api.sendUserMessage("go") })';
    const { run, model } = await withExtension(command, [bash("true"), bash("true")]);
    expect([(await run(["-p", "-e", "x.mjs", "--max-turns", "1", "/go"])).code, model.requests.length]).toEqual([3, 1]);
  });

  test("--timeout holds before a run has begun", async () => {
    const { run } = await withExtension('api.on("input", () => new Promise(() => {}))');
    expect(await run(["-p", "-e", "x.mjs", "--timeout", "1", "go"])).toMatchObject({ code: 3, stdout: "" });
  });

  test("the message waits for a run that was started at start-up", async () => {
    const { run } = await withExtension('api.on("session_start", () => void api.sendUserMessage("early"))', ["1", "2"]);
    expect(await run(["-p", "-e", "x.mjs", "go"])).toMatchObject({ code: 0, stdout: "2\n" });
  });
});

test("--fork reports what is damaged in the original", async () => {
  const { run } = await cli();
  const { sessionFile } = jsonLines((await run(["--mode", "json", "go"])).stdout).at(-1);
  appendFileSync(sessionFile, "rubbish\n");
  expect((await run(["-p", "--fork", sessionFile, "go"])).stderr).toMatch(/skipped what is damaged/);
});

test("a command's answer is the result", async () => {
  const { run, model } = await cli();
  expect((await run(["-p", "/model"])).stdout).toContain("scripted/one");
  expect(model.requests).toEqual([]);
});

test("a session with a --base-url server goes to another model only if that one is named", async () => {
  const { run, model } = await cli();
  await run(["-p", "--base-url", model.model.baseUrl, "--model", "local", "private"]);
  const refused = await run(["-p", "-c", "/thinking off", "more"]);
  expect([refused.code, model.requests.length]).toEqual([2, 1]);
  expect(refused.stderr).toContain("--base-url and --model local");
  expect((await run(["-p", "-c", "/model scripted/one", "more"])).code).toBe(0);
});

test("a refusal's cure names the rule that asks", async () => {
  const { run } = await cli([bash("git push")], { settings: { permissions: { ask: ["bash(git push *)"] } } });
  expect((await run(["-p", "go"])).stderr).toContain('remove or narrow the rule "bash(git push *)"');
});

test.each([
  [["/help"], "stdout", /\/compact.*Summarise/],
  [["/compact"], "stderr", /compaction\.model.*no key for groq/],
  [["--tools", "ask_user", "/session"], "stderr", /nobody can answer/],
])("%j is answered without the model", async (args, stream, words) => {
  const { run, model } = await cli([], { settings: { compaction: { model: "groq/openai/gpt-oss-120b" } } });
  expect((await run(["-p", ...args], { env: { GROQ_API_KEY: "" } }))[stream]).toMatch(words);
  expect(model.requests).toEqual([]);
});

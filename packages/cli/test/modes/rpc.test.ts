import { execFile } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
// The built library, since that is where the client finds its own command.
import { RpcClient, RunError } from "../../../../dist/index.js";
import { cli, jsonLines } from "../../../../test/support/cli.js";
import { folder } from "../../../../test/support/folders.js";
import { call } from "../../../../test/support/session.js";

const inProject = (path) => fileURLToPath(new URL(`../../../../${path}`, import.meta.url));
const PROMPT = '{"type":"prompt","message":"go"}\n';

describe("agent --mode rpc", () => {
  test("stdout holds only records, whatever an extension prints", async () => {
    const { run } = await cli([], { files: { "noisy.mjs": 'export default () => console.log("noise");' } });
    const { code, stdout, stderr } = await run(["--mode", "rpc", "-e", "noisy.mjs"], { stdin: '{"type":"get_state"}' });
    expect(jsonLines(stdout)).toMatchObject([{ command: "get_state", success: true }]);
    expect({ code, stderr }).toEqual({ code: 0, stderr: "noise\n" });
  });

  test.each([
    ["the end of stdin", (child) => child.stdin.end(), 0],
    ["SIGTERM", (child) => child.kill("SIGTERM"), 143],
  ])("%s cancels the run, ends its command and saves the session", async (_name, end, expectedCode) => {
    const { start, run, model } = await cli([call("bash", { command: "echo pid $$; exec sleep 100" })]);
    const { child, printed, done } = start(["--mode", "rpc"]);
    child.stdin.write(PROMPT);
    const [, pid] = await printed(/pid (\d+)/);
    end(child);
    const { code, stdout } = await done;
    expect(code).toBe(expectedCode);
    expect(jsonLines(stdout).at(-1)).toMatchObject({ type: "agent_settled", aborted: true });
    expect(() => process.kill(Number(pid), 0)).toThrow();
    await run(["-p", "--continue", "more"]);
    expect(model.requests.at(-1).raw).toContain("sleep 100");
  });

  test("a message on the command line is refused", async () => {
    const { code, stderr } = await (await cli()).run(["--mode", "rpc", "hello"]);
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining("prompt command") });
  });
});

describe("RpcClient", () => {
  async function client(steps, options) {
    const { cwd, env, model } = await cli(steps, { settings: { compaction: { keepRecentTokens: 1 } } });
    const agent = new RpcClient({ cwd, env, ...options });
    onTestFinished(() => agent.stop());
    return { agent, model };
  }

  test("runs prompts, answers approvals and changes settings", async () => {
    const { agent, model } = await client([call("bash", { command: "echo approved" }), "word ".repeat(2000), "again"], {
      provider: "scripted",
      model: "two",
      args: ["--auto-approve", "none"],
    });
    agent.onEvent((event) => event.method === "select" && agent.respond(event.id, { value: "allow_once" }));
    await agent.start();
    expect((await agent.promptAndWait("go")).at(-1).outcome.status).toBe("completed");
    expect(model.toolResults()[0]).toContain("approved");
    await agent.prompt("more");
    await agent.waitForIdle();
    await agent.waitForIdle();
    expect(await agent.getLastAssistantText()).toBe("again");
    expect((await agent.compact()).tokensBefore).toBeGreaterThan(0);

    await Promise.all([agent.setSteeringMode("all"), agent.setFollowUpMode("all"), agent.setAutoCompaction(false)]);
    await Promise.all([agent.setAutoRetry(false), agent.abortRetry(), agent.setThinkingLevel("off")]);
    expect(await agent.getState()).toMatchObject({
      model: { id: "two" },
      steeringMode: "all",
      followUpMode: "all",
      autoCompactionEnabled: false,
    });
    expect(await agent.getAvailableThinkingLevels()).toContain("off");
    expect((await agent.getCommands()).map(({ name }) => name)).toContain("compact");
    await expect(agent.setModel("nowhere", "nothing")).rejects.toThrow(/nowhere/);
  });

  test("a failed run rejects, and a late one times out", async () => {
    const { agent, model } = await client([{ status: 400, message: "refused" }, { hang: true }]);
    await agent.start();
    await expect(agent.promptAndWait("go")).rejects.toThrow(RunError);
    const asked = model.nextRequest();
    await expect(agent.promptAndWait("go", [], 10)).rejects.toThrow(/10 ms/);
    await asked;
    const [, events] = await Promise.all([agent.abort(), agent.promptAndWait("go")]);
    expect(events.at(-1).outcome.status).toBe("completed");
  });

  test("what is pending rejects when the process dies, and it can be started again", async () => {
    const { agent } = await client([{ hang: true }]);
    await expect(agent.getState()).rejects.toThrow(/start\(\)/);
    await agent.start();
    const pending = await Promise.allSettled([agent.promptAndWait("go"), agent.bash("kill -9 $PPID; sleep 100")]);
    expect(pending.map(({ reason }) => reason.message)).toEqual(Array(2).fill(expect.stringContaining("SIGKILL")));
    await expect(agent.getState()).rejects.toThrow(/SIGKILL/);
    await agent.start();
    expect((await agent.getState()).isStreaming).toBe(false);
  });

  test("a failed start says why", async () => {
    const { agent } = await client([], { args: ["--max-turns", "many"] });
    await expect(agent.start()).rejects.toThrow(/code 2.*--max-turns/s);
  });
});

test("the Python client in the reference prints a reply, and fails with a run", async () => {
  const script = inProject("examples/rpc_client.py");
  expect(readFileSync(inProject("docs/rpc.md"), "utf8")).toContain(readFileSync(script, "utf8"));
  const { cwd, env, argv } = await cli([
    call("bash", { command: "true" }),
    "Hello",
    { status: 400, message: "refused" },
  ]);
  const bin = folder({ agent: `#!/bin/sh\nexec "${argv.join('" "')}" "$@"\n` });
  chmodSync(join(bin, "agent"), 0o755);
  const python = (...args) =>
    new Promise((resolve) => {
      const options = { cwd, env: { ...env, PATH: bin + delimiter + env.PATH } };
      execFile("python3", [script, ...args], options, (error, stdout, stderr) =>
        resolve([error?.code, stdout, stderr]),
      );
    });
  expect(await python("hi", "--auto-approve", "none")).toEqual([
    undefined,
    "Hello\n",
    expect.stringMatching(/Refused/),
  ]);
  expect(await python("hi")).toEqual([1, "\n", expect.stringContaining("refused")]);
});

test("--export takes a session's file or id, and never overwrites it", async () => {
  const { run, cwd } = await cli(["The answer"]);
  const { sessionId, sessionFile } = jsonLines((await run(["--mode", "json", "Ask"])).stdout).at(-1);
  expect((await run(["--export", sessionFile, "page.html"])).stdout).toBe(`${join(cwd, "page.html")}\n`);
  const byId = await run(["--export", sessionId.slice(0, 13)]);
  expect(readFileSync(byId.stdout.trim(), "utf8")).toContain("The answer");
  expect((await run(["--export", sessionFile, sessionFile])).code).toBe(2);
  expect(await run(["--export", "missing.jsonl"])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/no session/),
  });
});

import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { cli, jsonLines } from "../../../test/support/cli.js";
import { folder, put } from "../../../test/support/folders.js";
import { call } from "./support.js";

const line = (id, method, params) => `${JSON.stringify({ jsonrpc: "2.0", id, method, params })}\n`;
const INITIALIZE = line(1, "initialize", {
  protocolVersion: 1,
  clientCapabilities: { _meta: { "terminal-auth": true } },
});

function talk(agent) {
  agent.child.stdin.write(INITIALIZE);
  let id = 1;
  return async (method, params) => {
    const own = ++id;
    agent.child.stdin.write(line(own, method, params));
    const [answer] = await agent.printed(new RegExp(`^\\{"jsonrpc":"2.0","id":${own},"(result|error)".*\\n`, "m"));
    return JSON.parse(answer);
  };
}

function isAlive(pid) {
  try {
    return process.kill(pid, 0) && !(existsSync("/proc") && /\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8")));
  } catch {
    return false;
  }
}

test("with an empty home, the first line answers initialize, and the offered login works", async () => {
  const { run } = await cli();
  const env = { HOME: folder(), KEDGE_DIR: "" };
  const { code, stdout } = await run(["acp"], { env, stdin: INITIALIZE });
  const [{ result }] = jsonLines(stdout);
  const entry = JSON.parse(readFileSync("registry/kedge/agent.json", "utf8"));
  expect([code, result.agentInfo.name, result.agentInfo.version]).toEqual([0, entry.id, entry.version]);
  expect(entry.distribution.npx.package).toBe(`kedge@${entry.version}`);

  const { command, args } = result.authMethods[0]._meta["terminal-auth"];
  expect([command, args.at(-1)]).toEqual([process.execPath, "--login"]);
  for (const flags of [args.slice(1), ["--mode", "acp", "--login"]]) {
    expect((await run(flags, { env })).stderr).toMatch(/Name a provider/);
  }
});

test("broken, foreign and oversized lines are each answered, and the connection goes on", async () => {
  const { start } = await cli();
  const agent = start(["--mode", "acp"]);
  agent.child.stdin.write(`\ufeff${INITIALIZE.replace("\n", "\r\n")}\n{not json\n[]\n7\nnull\n`);
  agent.child.stdin.write('{"jsonrpc":"2.0","id":"big","method":"session/prompt","params":{"x":"');
  for (let written = 0; written <= 128; written++) agent.child.stdin.write(Buffer.alloc(2 ** 20, "x"));
  agent.child.stdin.write(`"}}\n${line(2, "session/list", {})}`);
  await agent.printed(/"id":2,.*\n/);
  const answers = jsonLines(agent.output.stdout).map(({ id, error }) => `${id} ${error?.code ?? "ok"}`);
  expect(answers.sort()).toEqual([
    "1 ok",
    "2 ok",
    "big -32600",
    "null -32600",
    "null -32600",
    "null -32600",
    "null -32700",
  ]);
}, 60_000);

test.each([
  ["closes our input", (child) => child.stdin.end(), 0],
  ["sends SIGTERM", (child) => child.kill("SIGTERM"), 143],
])(
  "when the editor %s, the command ends, the session is saved and we exit",
  async (_, leave, exitCode) => {
    const { start, cwd } = await cli([call("bash", { command: "echo pid=$$.; exec tail -f /dev/null" })]);
    const agent = start(["acp", "--auto-approve", "all"]);
    const request = talk(agent);
    const { sessionId } = (await request("session/new", { cwd })).result;
    request("session/prompt", { sessionId, prompt: [{ type: "text", text: "go" }] }).catch(() => {});
    const [, pid] = await agent.printed(/pid=(\d+)\./);
    leave(agent.child);
    expect(await agent.done).toMatchObject({ code: exitCode, stderr: "" });
    await vi.waitFor(() => expect(isAlive(Number(pid))).toBe(false));

    const again = start(["acp"]);
    await talk(again)("session/load", { sessionId, cwd });
    expect(again.output.stdout).toContain("Command was cancelled");
  },
  60_000,
);

test("an editor that stops reading and then hangs up can't keep us from exiting", async () => {
  const { start, cwd, model } = await cli([{ text: "x".repeat(4_000_000), chunk: 100_000 }]);
  const agent = start(["acp"]);
  const request = talk(agent);
  const { sessionId } = (await request("session/new", { cwd })).result;
  const asked = model.nextRequest();
  agent.child.stdout.removeAllListeners("data").pause();
  agent.child.stdin.write(line(9, "session/prompt", { sessionId, prompt: [{ type: "text", text: "go" }] }));
  await (await asked).closed;
  agent.child.stdin.end();
  expect(await once(agent.child, "exit")).toEqual([0, null]);
  agent.child.stdout.resume();
}, 60_000);

test("what an extension prints goes to stderr, and one that never starts can't keep us from exiting", async () => {
  const { start, cwd, agentDir } = await cli();
  put(join(agentDir, "extensions/stuck.js"), 'export default () => new Promise(() => console.log("chatter"));');
  const agent = start(["acp"]);
  talk(agent)("session/new", { cwd }).catch(() => {});
  await agent.printed(/chatter/, "stderr");
  agent.child.stdin.end();
  const { code, stdout } = await agent.done;
  expect([code, jsonLines(stdout).length]).toEqual([0, 1]);
}, 60_000);

test("a mistyped flag opens no session, and a log that can't be written is refused at the start", async () => {
  const { start, run, cwd } = await cli([], { files: { file: "" } });
  const { error } = await talk(start(["acp", "--sandbx"]))("session/new", { cwd });
  expect(error.message).toContain("--sandbx");
  expect(await run(["acp", "--log-file", "file/log"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("can't be opened"),
  });
});

test("after --login, sessions work on a new connection and on the old one, where one was loaded with no key", async () => {
  const { start, run, cwd, agentDir, model } = await cli(["one", "two"]);
  put(join(agentDir, "models.json"), JSON.stringify({ providers: { openai: { baseUrl: model.model.baseUrl } } }));
  put(join(agentDir, "settings.json"), "{}");
  const login = async () => expect((await run(["acp", "--login", "openai"], { stdin: "the-key\n" })).code).toBe(0);
  const prompt = [{ type: "text", text: "hi" }];
  const old = talk(start(["acp"]));
  expect((await old("session/new", { cwd })).error.code).toBe(-32000);

  await login();
  const reconnected = talk(start(["acp"]));
  const { sessionId } = (await reconnected("session/new", { cwd })).result;
  expect((await reconnected("session/prompt", { sessionId, prompt })).result).toEqual({ stopReason: "end_turn" });
  await reconnected("session/close", { sessionId });
  await reconnected("logout", {});

  await old("session/load", { sessionId, cwd });
  expect((await old("session/prompt", { sessionId, prompt })).error.code).toBe(-32000);
  await login();
  expect((await old("session/prompt", { sessionId, prompt })).result).toEqual({ stopReason: "end_turn" });
  expect(model.requests.map(({ headers }) => headers.authorization)).toEqual(["Bearer the-key", "Bearer the-key"]);
}, 60_000);

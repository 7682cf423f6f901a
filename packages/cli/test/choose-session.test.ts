import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli, jsonLines } from "../../../test/support/cli.js";

async function setUp(options) {
  const agent = await cli([], options);
  const say = async (...args) => {
    const { stdout, stderr } = await agent.run(["--mode", "json", ...args]);
    const history = agent.model.requests.at(-1).messages.flatMap(({ role, text }) => (role === "user" ? text : []));
    return { ...jsonLines(stdout).at(-1), history, stderr };
  };
  return { ...agent, say };
}

test("--continue takes the latest session, and --session a path, an id or the start of one", async () => {
  const { say, run } = await setUp();
  const first = await say("-c", "a");
  expect(first.stderr).toMatch(/no session to continue/);
  await say("other");
  expect((await say("-c", "more")).history).toEqual(["other", "more"]);
  await say("--session", first.sessionFile, "b");
  await say("--session", first.sessionId, "c");
  expect((await say("--session", first.sessionId.slice(0, 20), "d")).history).toEqual(["a", "b", "c", "d"]);
  expect(await run(["-p", "--session", first.sessionId.slice(0, 2), "e"])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/2 sessions start with/),
  });
});

test("--continue says so when it passes over a session with a damaged first line", async () => {
  const { say } = await setUp();
  await say("older");
  const { sessionFile } = await say("newer");
  writeFileSync(sessionFile, readFileSync(sessionFile).subarray(5));
  const { history, stderr } = await say("-c", "more");
  expect(history).toEqual(["older", "more"]);
  expect(stderr).toContain(`${sessionFile} can't be read`);
});

test("--fork goes on with a copy and leaves the original as it was", async () => {
  const { say } = await setUp();
  const { sessionId, sessionFile } = await say("a");
  const before = readFileSync(sessionFile, "utf8");
  const fork = await say("--fork", sessionId, "b");
  expect([fork.history, fork.sessionId === sessionId]).toEqual([["a", "b"], false]);
  expect(readFileSync(sessionFile, "utf8")).toBe(before);
});

test("--session-dir and the setting choose the folder, and --no-session writes nothing", async () => {
  const { say, cwd, agentDir } = await setUp({ settings: { sessionDir: "by-setting" } });
  await say("--session-dir", "by-flag", "a");
  await say("x");
  expect((await say("--no-session", "gone")).sessionFile).toBeUndefined();
  expect((await say("--session-dir", "by-flag", "-c", "b")).history).toEqual(["a", "b"]);
  expect((await say("-c", "y")).history).toEqual(["x", "y"]);
  expect([readdirSync(cwd), existsSync(join(agentDir, "sessions"))]).toEqual([["by-flag", "by-setting"], false]);
});

test("a session that is in use is refused", async () => {
  const { model, start, run } = await cli([{ hang: true }]);
  const asked = model.nextRequest();
  start(["-p", "first"], { stdin: "" });
  await asked;
  expect(await run(["-p", "-c", "second"])).toMatchObject({ code: 1, stderr: expect.stringMatching(/in use by/) });
});

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { createFindTool, createGrepTool, createReadTool, createWriteTool, SessionManager } from "kedge";
import { expect, test } from "vitest";
import { folder, put } from "../../../../../test/support/folders.js";
import { call, startSession } from "../../../../../test/support/session.js";
import { inMemory } from "./support.js";

const tools = [createReadTool(), createWriteTool(), createGrepTool(), createFindTool()];
const canSandbox = process.platform === "darwin" || spawnSync("bwrap", ["--ro-bind", "/", "/", "true"]).status === 0;

async function resultsOf(steps, options) {
  const { session, model } = await startSession(steps, { tools, checkpoints: false, ...options });
  await session.prompt("go");
  return model.toolResults();
}

test("a rule against reading a file keeps it out of searches", async () => {
  const cwd = folder({ ".env": "token=1", "a.txt": "token=2" });
  const steps = [call("grep", { pattern: "token" }), call("find", { pattern: "*" })];
  const settings = { permissions: { deny: ["read(.env*)"] } };
  expect(await resultsOf(steps, { cwd, settings })).toEqual(["a.txt:1: token=2", "a.txt"]);
});

test("sessions that share a tool don't share what they have read", async () => {
  const cwd = folder({ f: "0" });
  const first = await startSession([call("read", { path: "f" })], { cwd, tools });
  await first.session.prompt("go");
  await resultsOf([call("write", { file_path: "f", content: "second" })], { cwd });
  first.model.play(call("write", { path: "f", content: "first" }));
  await first.session.prompt("go");
  expect(first.model.toolResults().at(-1)).toMatch(/changed since/);
  expect(readFileSync(join(cwd, "f"), "utf8")).toBe("second");
});

test("a session's own file system serves every tool", async () => {
  const cwd = folder();
  const steps = [
    call("write", { path: "src/a.ts", content: "needle\n" }),
    call("grep", { pattern: "needle", include: "*.ts" }),
  ];
  const results = await resultsOf(steps, { cwd, workspace: { files: inMemory(new Map()) } });
  expect([results[1], existsSync(join(cwd, "src"))]).toEqual(["src/a.ts:1: needle", false]);
});

test.runIf(canSandbox)("file tools keep to the sandbox's bounds", async () => {
  const [cwd, outside] = [folder({ "agent/auth.json": '{"x":{"type":"api_key","key":"needle"}}' }), folder()];
  symlinkSync(outside, join(cwd, "out"));
  symlinkSync("agent", join(cwd, "alias"));
  const steps = [
    call("write", { path: "in.txt", content: "in" }),
    call("write", { path: "out/new.txt", content: "out" }),
    call("read", { path: "alias/auth.json" }),
    call("write", { path: "agent/auth.json", content: "" }),
    call("grep", { pattern: "needle" }),
    call("grep", { pattern: "needle", path: "alias" }),
  ];
  const results = await resultsOf(steps, { cwd, agentDir: join(cwd, "agent"), sandbox: true });
  const expected = [/^Created/, /leads outside/, /sandbox hides/, /sandbox hides/, /^No matches/, /^No matches/];
  expect(results).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  expect(existsSync(join(outside, "new.txt"))).toBe(false);
});

test("a reopened session does not overwrite what changed while it was closed", async () => {
  const cwd = folder({ changed: "0", same: "0" });
  const sessionManager = SessionManager.create(cwd, folder());
  const { session } = await startSession([call("read", { path: "changed" }), call("read", { path: "same" })], {
    cwd,
    sessionManager,
  });
  await session.prompt("go");
  await session.dispose();
  const later = new Date(Date.now() + 5000);
  utimesSync(put(join(cwd, "changed"), "the user's"), later, later);

  const writes = ["changed", "same"].map((path) => call("write", { path, content: "new" }));
  await resultsOf(writes, { cwd, sessionManager: SessionManager.open(session.sessionFile) });
  expect(["changed", "same"].map((name) => readFileSync(join(cwd, name), "utf8"))).toEqual(["the user's", "new"]);
});

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { discoverAuthStorage, isProjectTrusted } from "kedge";
import { expect, test } from "vitest";
import { folder } from "../../../../test/support/folders.js";

const AGENT = fileURLToPath(new URL("../../../../dist/agent.cjs", import.meta.url));

function agent(agentDir, args, options = {}) {
  return spawnSync(process.execPath, [AGENT, ...args, "--agent-dir", agentDir], {
    encoding: "utf8",
    input: "",
    ...options,
  });
}

test("login stores a piped key without showing it, and logout removes it", async () => {
  const dir = folder();
  const stored = agent(dir, ["login", "openai"], { input: Buffer.from("\ufeffsk-secret\r\n", "utf16le") });
  expect(stored).toMatchObject({
    status: 0,
    stdout: `Stored the key for openai in ${join(dir, "auth.json")}.\n`,
    stderr: "",
  });
  expect(await discoverAuthStorage(dir).getApiKey("openai")).toBe("sk-secret");

  const removed = agent(dir, ["logout"], { env: { ...process.env, OPENAI_API_KEY: "other" } });
  expect(removed).toMatchObject({ status: 0, stdout: expect.stringContaining("OPENAI_API_KEY is still set") });
  expect(discoverAuthStorage(dir).list()).toEqual([]);
  expect(agent(dir, ["logout", "openai"])).toMatchObject({ status: 0, stdout: "Nothing is stored for openai.\n" });
});

test.each([
  [[], "sk-secret", "Name a provider."],
  [["opneai"], "sk-secret", "Did you mean openai?"],
  [["sk-secret"], "", "no such provider"],
  [["openai", "sk-secret"], "", "too many arguments"],
  [["openai", "--key=sk-secret"], "", "Unknown option"],
  [["openai"], "\n", "No key was given."],
  [["openai"], "sk-secret\nmore", "That is not a key"],
  [["anthropic"], "sk-ant-oat01-x", "subscription"],
  [["openai-codex"], "", "Run this on a terminal."],
])("login %j with %j stores nothing", (args, input, message) => {
  const dir = folder();
  const { status, stderr } = agent(dir, ["login", ...args], { input });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(stderr).not.toContain("sk-secret");
  expect(existsSync(join(dir, "auth.json"))).toBe(false);
});

test("login leaves a broken auth.json alone", () => {
  const dir = folder({ "auth.json": "{ broken" });
  expect(agent(dir, ["login", "openai"], { input: "k" })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("auth.json:1"),
  });
  expect(readFileSync(join(dir, "auth.json"), "utf8")).toBe("{ broken");
});

test("trust says what it turns on, and can be revoked", () => {
  const dir = folder();
  const cwd = folder({ ".kedge/extensions/a.ts": "", ".kedge/settings.json": { shellPath: "/bin/sh" } });
  expect(agent(dir, ["trust"], { cwd }).stdout).toBe(
    `${cwd} is trusted. These now apply:\n  .kedge/extensions/a.ts\n  shellPath in .kedge/settings.json\n`,
  );
  expect(isProjectTrusted(cwd, dir)).toBe(true);
  expect(agent(dir, ["trust", cwd, "--revoke"]).status).toBe(0);
  expect(isProjectTrusted(cwd, dir)).toBe(false);
  expect(agent(dir, ["trust", join(cwd, "missing")]).status).toBe(2);
});

import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { isProjectTrusted, SettingsManager, trustProject, untrustProject } from "kedge";
import { expect, test } from "vitest";
import { folder } from "../../../../test/support/folders.js";
import { messages, places } from "./support.js";

function untrusted(user, project) {
  const { cwd, agentDir } = places({ user: { "settings.json": user }, project: { ".kedge/settings.json": project } });
  return { manager: SettingsManager.create(cwd, agentDir), cwd, agentDir };
}

test("trust covers a folder and those below it, by their real paths, until it is taken back", () => {
  const agentDir = folder();
  const root = folder({ "app/sub/file": "", "app-2/file": "" });
  symlinkSync(join(root, "app-2"), join(root, "app/link"));
  const trusted = () =>
    ["app", "app/sub", "app-2", "app/link"].filter((name) => isProjectTrusted(join(root, name), agentDir));
  expect(trusted()).toEqual([]);
  trustProject(join(root, "app"), agentDir);
  expect(trusted()).toEqual(["app", "app/sub"]);
  untrustProject(join(root, "app/sub"), agentDir);
  expect(trusted()).toEqual(["app"]);
});

const CAREFUL = {
  defaultProvider: "local",
  defaultModel: "small",
  agentMode: "ask",
  autoApprove: "none",
  sandbox: { enabled: true, network: false },
};

test.each([
  { mcpServers: { a: { command: "x" } } },
  { acp: { agents: [{ name: "a", command: "x" }] } },
  { extensions: ["/x.ts"] },
  { shellPath: "/x" },
  { shellCommandPrefix: "x" },
  { passEnv: ["OPENAI_API_KEY"] },
  { sessionDir: "/x" },
  { planFile: "/x" },
  { permissions: { allow: ["bash"] } },
  { autoApprove: "edits" },
  { agentMode: "plan" },
  { sandbox: { enabled: false } },
  { sandbox: { network: true } },
  { checkpoints: { maxAgeDays: 0 } },
  { subagents: { enabled: true } },
  { defaultProvider: "openai" },
  { defaultModel: "openai/gpt-5" },
  { enabledModels: ["*"] },
  { compaction: { model: "openai/gpt-5" } },
  { retry: { fallbackModels: ["openai/gpt-5"] } },
])("%j waits for trust, and that is reported", (project) => {
  const { manager, cwd, agentDir } = untrusted(CAREFUL, project);
  const [key] = Object.keys(project);
  expect(manager.get()).toEqual(CAREFUL);
  expect(messages(manager)).toEqual([expect.stringMatching(new RegExp(`Skipped ${key}.*agent trust`))]);

  trustProject(cwd, agentDir);
  manager.reload();
  expect(manager.get()).toMatchObject(project);
  expect(manager.notices).toEqual([]);
});

test("an untrusted project may tighten, tune, and pick another model of the same provider", () => {
  const project = {
    defaultModel: "large",
    autoApprove: "edits",
    agentMode: "plan",
    sandbox: { enabled: true },
    compaction: { reserveTokens: 1 },
  };
  const { manager } = untrusted(
    { defaultProvider: "local", autoApprove: "all", permissions: { deny: ["read(.env)"] } },
    { ...project, permissions: { deny: [], ask: ["bash"] } },
  );
  const permissions = { deny: ["read(.env)"], ask: ["bash"] };
  expect(manager.get()).toEqual({ ...project, defaultProvider: "local", permissions });
  expect(manager.notices).toEqual([]);
});

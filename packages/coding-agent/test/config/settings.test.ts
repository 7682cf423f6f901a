import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import fc from "fast-check";
import { getAgentDir, loadSettings, SettingsManager } from "kedge";
import { describe, expect, test, vi } from "vitest";
import { writeSettingsSchema } from "../../../../scripts/settings-schema.mjs";
import { folder, put } from "../../../../test/support/folders.js";
import { messages, places, SAVED_AS } from "./support.js";

function managerOf(content) {
  const { cwd, agentDir } = places({ user: { "settings.json": content } });
  const path = join(agentDir, "settings.json");
  return { manager: SettingsManager.create(cwd, agentDir), path, text: () => readFileSync(path, "utf8") };
}

describe("layers", () => {
  test("the project overrides the user, key by key, and overrides beat both", () => {
    const { cwd, agentDir } = places({
      user: { "settings.json": { retry: { enabled: false, maxRetries: 1, baseDelayMs: 5 } } },
      project: { ".kedge/settings.json": { retry: { maxRetries: 2, baseDelayMs: 6 } } },
    });
    expect(loadSettings(cwd, agentDir)).toEqual({ retry: { enabled: false, maxRetries: 2, baseDelayMs: 6 } });
    const manager = SettingsManager.create(cwd, agentDir);
    manager.applyOverrides({ retry: { baseDelayMs: 7 } });
    manager.reload();
    expect(manager.getRetrySettings()).toEqual({ enabled: false, maxRetries: 2, baseDelayMs: 7 });
    expect(manager.get()).toBe(manager.get());
  });

  test("even a trusted project adds to the user's rules, and replaces an MCP server whole", () => {
    const server = { url: "https://a.example", headers: { Authorization: "secret" } };
    const { cwd, agentDir } = places({
      user: { "settings.json": { permissions: { deny: ["read(.env)"] }, mcpServers: { docs: server }, skills: ["s"] } },
      project: {
        ".pi/settings.json": {
          permissions: { deny: ["bash"] },
          mcpServers: { docs: { url: "https://b.example" } },
          skills: { ignoredSkills: ["x"] },
        },
      },
    });
    expect(SettingsManager.create(cwd, agentDir, { trusted: true }).get()).toEqual({
      permissions: { deny: ["read(.env)", "bash"] },
      mcpServers: { docs: { url: "https://b.example" } },
      skills: { customDirectories: [join(agentDir, "s")], ignoredSkills: ["x"] },
    });
  });

  test("started in the home folder, the user's file is not taken for an untrusted project's", () => {
    const home = folder({ ".kedge/settings.json": { shellPath: "/bin/sh", typo: 1 } });
    const manager = SettingsManager.create(home, join(home, ".kedge"));
    expect(manager.get()).toEqual({ shellPath: "/bin/sh" });
    expect(manager.notices).toHaveLength(1);
  });

  test("KEDGE_DIR moves the agent folder", () => {
    expect(getAgentDir()).toBe(join(process.env.HOME, ".kedge"));
    vi.stubEnv("KEDGE_DIR", "~/elsewhere");
    expect(getAgentDir()).toBe(join(process.env.HOME, "elsewhere"));
    vi.unstubAllEnvs();
  });
});

describe("files as people save them", () => {
  const text = '{\n  // mine\n  "shellCommandPrefix": "echo café au lait à côté", /* why */\n  "shellTimeout": 5,\n}\n';
  const forms = {
    ...SAVED_AS,
    "a code fence": (text) => `\`\`\`json\n${text}\`\`\`\n`,
    "no-break spaces": (text) => text.replaceAll("\n  ", "\n\u00a0\u00a0"),
    "a number in quotes": (text) => text.replace("5", '"5"'),
  };

  test.each(Object.entries(forms))("with %s", (_, save) => {
    const { manager } = managerOf(save(text));
    expect(manager.get()).toEqual({ shellCommandPrefix: "echo café au lait à côté", shellTimeout: 5 });
  });

  test("a guessed code page is reported, and such a file is not rewritten", () => {
    const saved = SAVED_AS["Windows-1252"](text);
    const { manager, path } = managerOf(saved);
    expect(messages(manager)).toEqual([expect.stringContaining("is not UTF-8")]);
    expect(() => manager.setRetryEnabled(false)).toThrow("Save it as UTF-8.");
    expect(readFileSync(path)).toEqual(saved);
  });

  test("spaces around a name and the case of a choice don't matter", () => {
    const { manager } = managerOf({ defaultModel: " a/b ", agentMode: "Plan " });
    expect(manager.get()).toEqual({ defaultModel: "a/b", agentMode: "plan" });
  });

  test.each(["", "// nothing yet", '{ "retry": null }'])("%j sets nothing, and can be added to", (content) => {
    const { manager } = managerOf(content);
    expect(manager.get()).toEqual({});
    manager.set({ retry: { provider: { timeoutMs: 9 } } });
    expect(manager.get()).toEqual({ retry: { provider: { timeoutMs: 9 } } });
  });
});

describe("mistakes", () => {
  test.each([
    ['{\n"retry": {\n"maxRetries": "many"}}', "settings.json:3: retry.maxRetries: this must be a whole number"],
    ['{\r"autoApprove": "yes"}', 'settings.json:2: autoApprove: this must be one of "none", "edits", "all"'],
    ['{\n"retry": {"enabled": true\n"maxRetries": 1}}', "settings.json:3: retry.maxRetries: a comma is missing"],
    ['{\n"shellPath": "C:\\Git"}', "settings.json:2: shellPath: a backslash in text must be written twice"],
    ['{"permissions": {},\n"permissions": {}}', "settings.json:2: permissions: this key appears twice"],
    ['{"permissions": {"deny": [\n"bash(rm"]}}', 'settings.json:2: permissions.deny[0]: The rule "bash(rm"'],
    ['{"mcpServers": {\n"db": {}}}', 'settings.json:2: mcpServers.db: a server needs either "command" or "url"'],
    ['{"acp": {"agents": [\n{"name": "a"}]}}', "settings.json:2: acp.agents[0].command: this key is missing"],
    ['{"compaction": {"threshold": 80}}', "compaction.threshold: this must be a number from 0.01 to 1"],
    ["[]", "settings.json:1: this must be an object"],
    ["[".repeat(100_000), "nested more than 100 levels deep"],
  ])("case %# is refused with its place", (content, message) => {
    expect(() => managerOf(content)).toThrow(
      expect.objectContaining({ kind: "config", message: expect.stringContaining(message) }),
    );
  });

  test("an unknown key is a warning with the nearest name, and pi's screen keys are not", () => {
    const { manager, path } = managerOf('{"theme": "dark",\n"compacton": {},\n"\\u001b[2J": 1, "__proto__": {"a": 1}}');
    expect(manager.get()).toEqual({});
    expect(messages(manager)).toEqual([
      `${path}:2: compacton: this key is unknown, and is ignored. Did you mean compaction?`,
      `${path}:3: ?[2J: this key is unknown, and is ignored.`,
      `${path}:3: __proto__: this key is unknown, and is ignored.`,
    ]);
  });

  test("values from code are checked too", () => {
    expect(() => SettingsManager.inMemory({ retry: { maxRetries: -1 } })).toThrow("retry.maxRetries");
  });

  test.skipIf(process.platform === "win32")("a pipe in place of the file is refused, not waited on", () => {
    const { cwd, agentDir } = places();
    execFileSync("mkfifo", [join(agentDir, "settings.json")]);
    expect(() => loadSettings(cwd, agentDir)).toThrow("not a regular file");
  });

  test("a file that broke since it was read is neither overwritten nor half applied", () => {
    const { manager, path, text } = managerOf({ shellTimeout: 1 });
    writeFileSync(path, '{ "shellTimeout": 2');
    expect(() => manager.setCompactionEnabled(false)).toThrow("a closing } is missing");
    expect(() => manager.reload()).toThrow("a closing } is missing");
    expect(text()).toBe('{ "shellTimeout": 2');
    expect(manager.get()).toEqual({ shellTimeout: 1 });
  });
});

describe("setters", () => {
  test("keep comments, line ends, unknown keys and another process's change", () => {
    const { manager, path, text } = managerOf("{}");
    put(path, '{\r\n\t// slow tests\r\n\t"shellTimeout": 600,\r\n\t"mine": 1\r\n}\r\n');
    manager.setSteeringMode("all");
    expect(text()).toBe(
      '{\r\n\t// slow tests\r\n\t"shellTimeout": 600,\r\n\t"mine": 1,\r\n\t"steeringMode": "all"\r\n}\r\n',
    );
  });

  test("leave a comment beside the key it is about", () => {
    const { manager, text } = managerOf('{\n  "shellTimeout": 600 // slow tests\n}');
    manager.setFollowUpMode("all");
    expect(text()).toContain("600 // slow tests");
  });

  test("write only the user's file, and take the place of an override", () => {
    const { cwd, agentDir } = places({ project: { ".kedge/settings.json": { shellTimeout: 1 } } });
    const manager = SettingsManager.create(cwd, agentDir);
    manager.applyOverrides({ compaction: { enabled: false, reserveTokens: 9 } });
    manager.setCompactionEnabled(true);
    expect(manager.get()).toEqual({ shellTimeout: 1, compaction: { enabled: true, reserveTokens: 9 } });
    expect(JSON.parse(readFileSync(join(agentDir, "settings.json"), "utf8"))).toEqual({
      compaction: { enabled: true },
    });
    expect(readdirSync(agentDir)).toEqual(["settings.json"]);
  });

  test("leave a file and memory with the same values, and every comment in place", () => {
    const number = fc.option(fc.nat(9), { nil: undefined });
    const patch = fc.record(
      { shellTimeout: number, retry: fc.record({ maxRetries: number, baseDelayMs: number }, { requiredKeys: [] }) },
      { requiredKeys: [] },
    );
    const start = fc.constantFrom(
      '{ // one\n  "shellTimeout": 1, // two\n  "retry": { /* three */ "maxRetries": 1, },\n}',
      '{\n  // one\n  "retry": {"maxRetries": 1} /* two */,\n  "shellTimeout": 1 // three\n}',
    );
    const property = fc.property(start, fc.array(patch, { maxLength: 4 }), (content, patches) => {
      const { manager, text } = managerOf(content);
      const memory = SettingsManager.inMemory(manager.get());
      for (const each of patches) for (const target of [manager, memory]) target.set(each);
      expect(manager.get()).toEqual(memory.get());
      expect(text()).toMatch(/one.*two.*three/s);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

test("the published schema is valid JSON Schema, and agrees with the loader", async () => {
  const path = join(folder(), "schema.json");
  await writeSettingsSchema(path);
  const validate = new Ajv().compile(JSON.parse(readFileSync(path, "utf8")));
  const good = { $schema: "x", theme: "dark", skills: ["a"], mcpServers: { a: { command: "b" } } };
  expect(validate(good)).toBe(true);
  expect(managerOf(good).manager.notices).toEqual([]);
  expect(validate({ retry: { maxRetries: 1.5 } })).toBe(false);
  expect(validate({ compacton: {} })).toBe(false);
});

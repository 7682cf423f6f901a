import { existsSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { autoApprovePermissions, SessionManager } from "kedge";
import { describe, expect, test } from "vitest";
import { folder } from "../../../../test/support/folders.js";
import { choose, guarded } from "./support.js";

const write = (path) => ["write", { path, content: "x" }];
const read = (path) => ["read", { path }];
const bash = (command) => ["bash", { command }];
const tool = (name) => ({
  name,
  description: name,
  parameters: { type: "object" },
  execute: async () => ({ content: [] }),
});

async function verdicts({ verdict }, ...calls) {
  const found = [];
  for (const call of calls) found.push(await verdict(...call));
  return found.join(" ");
}

describe("auto-approval", () => {
  test.each([
    ["none", "ran asked asked asked asked"],
    ["edits", "ran ran asked asked asked"],
    ["all", "ran ran ran ran ran"],
  ])("%s", async (autoApprove, expected) => {
    const session = await guarded({ files: { a: "a" }, autoApprove });
    symlinkSync(folder({ b: "b" }), join(session.cwd, "out"));
    expect(await verdicts(session, read("a"), write("c"), read("out/b"), write("out/c"), bash("ls"))).toBe(expected);
  });

  test("neither `edits` nor a wide rule reaches protected folders, but a rule that names one does", async () => {
    const cwd = folder({ "config/x": "" });
    symlinkSync("config", join(cwd, ".pi"));
    const rules = { allow: ["write", "edit(**)", "edit(.kedge/prompts/**)"] };
    const session = await guarded({ cwd, agentDir: join(cwd, "agent"), autoApprove: "edits", rules });
    const paths = [".git/hooks/x", "sub/.GIT/config", ".kedge/settings.json", "config/y", "agent/trust.json"];
    expect(await verdicts(session, ...paths.map(write))).toBe("asked asked asked asked asked");
    expect(await verdicts(session, write(".gitignore"), write(".kedge/prompts/a.md"))).toBe("ran ran");
  });
});

describe("rules", () => {
  test("deny beats ask, and ask beats allow and `all`", async () => {
    const rules = { allow: ["edit(src/**)"], ask: ["edit(src/api)"], deny: ["edit(*.lock)"] };
    const calls = ["src/a", "src/api/b", "src/api/c.lock", "d"].map(write);
    expect(await verdicts(await guarded({ rules }), ...calls)).toBe("ran asked denied asked");
    expect(await verdicts(await guarded({ rules, autoApprove: "all" }), ...calls)).toBe("ran asked denied ran");
  });

  test("links neither dodge a deny rule nor stretch an allow rule", async () => {
    const outside = folder({ ".env": "", "docs (old)/a": "a", b: "b" });
    const rules = { allow: ["edit(src/**)", `read(${outside}/docs (old)/*)`], deny: ["read(.env*)"] };
    const session = await guarded({ files: { "a/.env.local": "" }, rules });
    symlinkSync("a/.env.local", join(session.cwd, "plain"));
    symlinkSync(outside, join(session.cwd, "src"));
    const calls = [
      read("plain"),
      read("src/.env"),
      write("plain"),
      write("src/c"),
      read("src/docs (old)/a"),
      read("src/b"),
    ];
    expect(await verdicts(session, ...calls)).toBe("denied denied denied asked ran asked");
  });

  test("a read rule also binds grep and find", async () => {
    const files = { "a/.env": "word", "secrets/key": "word", "open.txt": "word" };
    const { call } = await guarded({ files, rules: { deny: ["read(.env*)"], ask: ["read(./secrets/)"] } });
    for (const { text } of [await call("grep", { pattern: "word" }), await call("find", { pattern: "**/*" })]) {
      expect(text).toContain("open.txt");
      expect(text).not.toMatch(/\.env|key/);
    }
  });

  test("a tool that says nothing about itself is judged by its name", async () => {
    const names = ["github__list", "github__delete", "other"];
    const rules = { allow: ["github__*"], deny: ["*__delete"] };
    const session = await guarded({ customTools: names.map(tool), rules });
    expect(await verdicts(session, ...names.map((name) => [name, {}]))).toBe("ran denied asked");
  });

  test("a refusal reaches the model with its rule", async () => {
    const { call, model } = await guarded({ rules: { deny: ["bash(rm *)"] }, answer: autoApprovePermissions });
    await call(...bash("ls && rm x"));
    expect(model.toolResults().at(-1)).toContain('The rule "bash(rm *)" denies running "rm x".');
  });

  test.each(["bash(rm *", "bash()", "rm -rf", "edit(!src)"])("the malformed rule %s is refused", async (rule) => {
    await expect(guarded({ rules: { deny: [rule] } })).rejects.toThrow(rule);
  });
});

describe("questions", () => {
  test("show the change, and a yes lets it through", async () => {
    const { call, requests, cwd } = await guarded({ answer: autoApprovePermissions });
    expect((await call(...write("a"))).isError).toBe(false);
    const changes = [{ path: join(cwd, "a"), oldText: null, newText: "x" }];
    expect(requests).toMatchObject([{ reason: "Approval is needed for writing a.", toolCall: { changes } }]);
  });

  test("anything but a clear yes is a no", async () => {
    const answers = [undefined, true, "allow_once", { outcome: { outcome: "cancelled", optionId: "allow_once" } }];
    const handlers = [...[...answers, choose("yes")].map((answer) => () => answer), () => Promise.reject("gone")];
    const { call, cwd } = await guarded({ answer: () => handlers.pop()() });
    while (handlers.length > 0) expect((await call(...write("a"))).text).toMatch(/^Permission denied/);
    expect(existsSync(join(cwd, "a"))).toBe(false);
  });

  test("with nobody to ask, the answer is no", async () => {
    const { call } = await guarded({ autoApprove: "none", onPermissionRequest: undefined });
    expect((await call(...bash("ls"))).text).toContain("Nobody is here to approve it");
  });

  test("one left unanswered at a cancel does not block the next", async () => {
    const handlers = [() => new Promise(() => void opened.session.abort()), autoApprovePermissions];
    const opened = await guarded({ answer: (request) => handlers.shift()(request) });
    expect((await opened.call(...write("a"))).outcome.status).toBe("cancelled");
    expect((await opened.call(...write("b"))).isError).toBe(false);
  });

  test("are asked again if the target changes meanwhile", async () => {
    const [cwd, outside] = [folder({ "dir/x": "" }), folder()];
    const swap = () => {
      rmSync(join(cwd, "dir"), { recursive: true });
      symlinkSync(outside, join(cwd, "dir"));
      return choose("allow_once");
    };
    const handlers = [swap, () => choose("reject_once")];
    const { call, requests } = await guarded({ cwd, answer: () => handlers.shift()() });
    await call(...write("dir/a"));
    expect(requests[1].reason).toContain("outside the workspace");
    expect(existsSync(join(outside, "a"))).toBe(false);
  });
});

describe("always allow", () => {
  const answer = () => choose("allow_always");

  test.each([
    [bash("git diff a"), '"git diff" with any arguments', bash("git diff b"), [bash("git push"), bash("git diff > m")]],
    [bash("rm *.o"), 'exactly "rm *.o"', bash("rm *.o"), [bash("rm a.o"), bash("rm *.o x")]],
    [write("src/a"), "editing files in src", write("src/b"), [write("c"), write("src/.git/d")]],
    [["one", {}], "the one tool", ["one", { a: 1 }], [["two", {}]]],
  ])("%j covers %s", async (first, scope, covered, others) => {
    const session = await guarded({ answer, customTools: [tool("one"), tool("two")] });
    expect(await verdicts(session, first, covered)).toBe("asked ran");
    expect(session.requests[0].options[1].name).toBe(`Always allow ${scope} in this session`);
    for (const other of others) expect(await session.verdict(...other)).toBe("asked");
  });

  test("is not on offer under an ask rule", async () => {
    const { call, requests } = await guarded({ answer, rules: { ask: ["bash(ls *)"] } });
    expect((await call(...bash("ls"))).isError).toBe(true);
    expect(requests[0].options.map(({ kind }) => kind)).toEqual(["allow_once", "reject_once"]);
  });

  test("is kept with the session, and with no other", async () => {
    const cwd = folder();
    const sessionManager = SessionManager.create(cwd, folder());
    const first = await guarded({ cwd, answer, sessionManager });
    await first.call(...bash("make"));
    await first.session.dispose();
    const reopened = await guarded({ cwd, sessionManager: SessionManager.open(sessionManager.getSessionFile()) });
    expect(await reopened.verdict(...bash("make"))).toBe("ran");
    expect(await (await guarded({ cwd })).verdict(...bash("make"))).toBe("asked");
  });

  test("answers the questions that were waiting behind it", async () => {
    const path = join(folder({ a: "a" }), "a");
    const { session, model, requests } = await guarded({ answer });
    model.play({ calls: [1, 2, 3].map((limit) => ({ name: "read", args: { path, limit } })) });
    await session.prompt("go");
    expect(requests).toHaveLength(1);
    expect(model.toolResults().join()).not.toContain("denied");
  });
});

test("a root that has become a link is no longer the workspace", async () => {
  const [root, outside] = [join(folder({ "app/a": "" }), "app"), folder({ a: "" })];
  const { verdict } = await guarded({ additionalDirectories: [root], autoApprove: "edits" });
  const path = join(root, "a");
  expect(await verdict("write", { path, content: "" })).toBe("ran");
  renameSync(root, `${root}.old`);
  symlinkSync(outside, root);
  expect([await verdict("read", { path }), await verdict("write", { path, content: "" })]).toEqual(["asked", "asked"]);
});

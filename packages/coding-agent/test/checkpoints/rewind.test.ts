import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { SessionManager } from "kedge";
import { expect, onTestFinished, test, vi } from "vitest";
import { folder, put } from "../../../../test/support/folders.js";
import { scripted } from "../../../../test/support/scripted.js";
import { bash, contents, nextTick, project, read, write } from "./project.js";

test("takes back files and conversation together, and can be undone", async () => {
  const p = await project({ "a.txt": "original", "b.txt": "keep" });
  await p.run("word-one");
  const before = contents(p.cwd);
  const outcome = await p.run(
    "word-two",
    read("a.txt"),
    write("a.txt", "changed"),
    bash("rm b.txt; mkdir d; echo > d/c"),
  );
  const after = contents(p.cwd);
  const changed = ["a.txt", "b.txt", "d/c"].map(p.path);
  expect(outcome.changedFiles.toSorted()).toEqual(changed);

  expect(await p.session.rewind()).toEqual({
    restored: changed,
    kept: [],
    notes: [expect.stringContaining("ignored files")],
    promptText: "word-two",
  });
  expect(contents(p.cwd)).toEqual(before);
  expect(JSON.stringify(p.session.messages)).not.toContain("word-two");

  expect(await p.session.rewind({ undo: true })).toEqual({ restored: changed, kept: [], notes: [] });
  expect(contents(p.cwd)).toEqual(after);
  expect(JSON.stringify(p.session.messages)).toContain("word-two");
  await expect(p.session.rewind({ undo: true })).rejects.toThrow("no rewind to undo");
});

test("takes back files alone, and tells the model", async () => {
  const p = await project();
  await p.run("word-one", write("a", "1"));
  await p.run("word-two", write("a", "2"));
  await p.session.prompt("/rewind 2 files");
  expect(contents(p.cwd)).toEqual({});
  expect(await p.session.rewind({ prompts: 2, conversation: false })).toEqual({ restored: [], kept: [], notes: [] });
  await p.run("next");
  expect(p.model.requests.at(-1).raw).toMatch(/word-two.*put these files back/);
});

test("takes back the conversation alone", async () => {
  const p = await project();
  await p.run("word-one", write("a", "1"));
  expect(await p.session.rewind({ files: false })).toMatchObject({ restored: [], promptText: "word-one" });
  expect([p.text("a"), p.session.messages]).toEqual(["1", []]);
});

test("rewinds one after another are undone in turn", async () => {
  const p = await project({ a: "0\n" });
  for (const n of [1, 2, 3]) await p.run(`prompt ${n}`, bash(`echo ${n} > a`));
  const seen = [];
  for (const undo of [false, false, true, true]) {
    await p.session.rewind({ undo });
    seen.push([p.text("a").trim(), p.session.messages.filter(({ role }) => role === "user").length].join());
  }
  expect(seen).toEqual(["2,2", "1,1", "2,2", "3,3"]);
});

test("leaves alone what the user changed afterwards, and says so", async () => {
  const p = await project({ a: "old", b: "old", untouched: "old", gone: "old" });
  await p.run("go", bash("echo run | tee a b new; rm gone"));
  for (const name of ["a", "new", "gone", "untouched", "own"]) put(p.path(name), "mine");
  expect(await p.session.rewind()).toMatchObject({ restored: [p.path("b")], kept: ["a", "gone", "new"].map(p.path) });
  expect(["a", "b", "new", "gone", "untouched", "own"].map(p.text)).toEqual([
    "mine",
    "old",
    "mine",
    "mine",
    "mine",
    "mine",
  ]);

  put(p.path("b"), "mine too");
  expect(await p.session.rewind({ undo: true })).toMatchObject({ restored: [], kept: [p.path("b")] });
});

test("goes back only as far as the user's change between two prompts", async () => {
  const p = await project({ a: "0" });
  await p.run("one", bash("printf 1 > a"));
  put(p.path("a"), "mine");
  await p.run("two", bash("printf 2 > a"));
  expect(await p.session.rewind({ prompts: 2 })).toMatchObject({ restored: [p.path("a")], kept: [p.path("a")] });
  expect(p.text("a")).toBe("mine");
});

test("leaves alone what the user changed while the model was thinking", async () => {
  const p = await project({ a: "old", b: "old" });
  const meanwhile = afterSaving(p.path("b"), "mine", bash("echo run > c"));
  const outcome = await p.run("go", bash("echo run > a"), meanwhile);
  expect(outcome.changedFiles).toEqual(["a", "c"].map(p.path));
  expect(await p.session.rewind()).toMatchObject({ restored: ["a", "c"].map(p.path), kept: [p.path("b")] });
  expect(p.text("b")).toBe("mine");
});

/** A step that saves a file as the user would while the model is thinking. */
const afterSaving = (path, text, step) => async () => {
  await nextTick();
  put(path, text);
  await nextTick();
  return step;
};

test("leaves alone a file that the user saved in the same run, after the agent had written it", async () => {
  const p = await project({ a: "old" });
  await p.run("go", write("a", "run"), afterSaving(p.path("a"), "mine", "done"));
  expect(await p.session.rewind()).toMatchObject({ restored: [], kept: [p.path("a")] });
  expect(p.text("a")).toBe("mine");
});

test("goes back to what the user saved between a command and the agent's write", async () => {
  const p = await project({ a: "old" });
  await p.run("go", bash("true"), afterSaving(p.path("a"), "mine", write("a", "run")));
  await p.session.rewind();
  expect(p.text("a")).toBe("mine");
});

test.each([
  ["a write", write("a", "a longer text")],
  ["a command", bash("echo more >> a; chmod +x a")],
])("keeps hard links after %s", async (_, step) => {
  const p = await project({ a: "old" });
  p.sh("ln a b");
  const before = contents(p.cwd);
  await p.run("go", step);
  await p.session.rewind();
  expect(contents(p.cwd)).toEqual(before);
  expect(p.sh("find . -links 2 -type f | sort")).toBe("./a\n./b\n");
});

test("does not write through a hard link that the run made", async () => {
  const p = await project({ a: "one", b: "two" });
  await p.run("go", bash("ln -f a b"));
  await p.session.rewind();
  expect([p.text("a"), p.text("b")]).toEqual(["one", "two"]);
});

test("a steering message is a prompt of its own", async () => {
  const p = await project();
  const steer = async () => {
    await p.session.steer("and another");
    return "fine";
  };
  await p.run("go", bash("touch first"), steer, bash("touch second"));
  expect(await p.session.rewind()).toMatchObject({ restored: [p.path("second")], promptText: "and another" });
  expect(await p.session.rewind()).toMatchObject({ restored: [p.path("first")], promptText: "go" });
});

test("two sessions in one workspace each take back their own work", async () => {
  const one = await project({ base: "x" });
  const two = await project({}, { cwd: one.cwd, agentDir: one.agentDir });
  await Promise.all([one.run("look", bash("true")), two.run("look", bash("true"))]);
  await one.run("go", bash("touch one"));
  await two.run("go", bash("touch two"));
  await one.session.rewind();
  expect([readdirSync(one.cwd), one.notices, two.notices]).toEqual([["base", "two"], [], []]);
});

test("a reopened session is where the rewind left it, and can undo it", async () => {
  const cwd = folder();
  const first = await project({}, { cwd, sessionManager: SessionManager.create(cwd, join(cwd, "sessions")) });
  await first.run("word-one");
  await first.run("word-two", bash("touch made"));
  expect(await first.session.rewind()).toMatchObject({ restored: [first.path("made")], kept: [] });
  await first.session.dispose();

  const sessionManager = SessionManager.open(first.session.sessionFile);
  const second = await project({}, { cwd, agentDir: first.agentDir, sessionManager });
  expect(second.session.messages).toHaveLength(2);
  await second.session.rewind({ undo: true });
  expect(existsSync(second.path("made"))).toBe(true);
});

test("a cancelled run can be rewound", async () => {
  const p = await project({ a: "old" });
  const run = p.run("go", bash("rm a; tail -f /dev/null"));
  await vi.waitFor(() => expect(existsSync(p.path("a"))).toBe(false), { timeout: 20_000 });
  await p.session.rewind();
  expect([(await run).status, p.text("a")]).toEqual(["cancelled", "old"]);
});

test("a killed run can be rewound, sparing what the user did since", async () => {
  const [cwd, agentDir] = [folder({ a: "old", b: "old" }), folder()];
  const model = await scripted([bash("echo run > a"), { hang: true }]);
  model.writeConfig(agentDir, { checkpoints: { enabled: true } });
  const args = [resolve("dist/agent.cjs"), "-p", "--agent-dir", agentDir, "--session-dir", join(agentDir, "s"), "go"];
  const child = spawn(process.execPath, args, { cwd, stdio: "ignore" });
  onTestFinished(() => child.kill("SIGKILL"));
  await vi.waitFor(() => expect(model.requests).toHaveLength(2), { timeout: 30_000 });
  child.kill("SIGKILL");
  await once(child, "exit");
  const clearlyLater = Date.now() + 1100;
  await vi.waitFor(() => expect(statSync(put(join(cwd, "b"), "mine")).ctimeMs).toBeGreaterThan(clearlyLater), 5000);

  const p = await project(
    {},
    { cwd, agentDir, sessionManager: SessionManager.continueRecent(cwd, join(agentDir, "s")) },
  );
  await p.run("again", bash("echo again > a"));
  const { notes } = await p.session.rewind({ prompts: 2 });
  expect([p.text("a"), p.text("b")]).toEqual(["old", "mine"]);
  expect(notes.join()).toContain("cut off");
});

test("says so when checkpoints were off or are gone", async () => {
  const off = await project({}, { checkpoints: false });
  await off.run("go", bash("touch a"));
  expect(await off.session.rewind()).toMatchObject({
    restored: [],
    notes: [expect.stringContaining("checkpoints.enabled")],
  });

  const gone = await project();
  await gone.run("go", bash("touch a"));
  rmSync(join(gone.agentDir, "checkpoints"), { recursive: true });
  expect(await gone.session.rewind()).toMatchObject({ restored: [], notes: [expect.stringContaining("pruned")] });
  await gone.run("go", bash("touch b"));
  expect((await gone.session.rewind()).restored).toEqual([gone.path("b")]);
});

test("refuses a rewind that can't be done, and changes nothing", async () => {
  const p = await project();
  await expect(p.session.rewind()).rejects.toThrow("nothing to rewind");
  await p.run("go", write("a", "1"));
  await expect(p.session.rewind({ prompts: 2 })).rejects.toThrow("only 1");
  await expect(p.session.rewind({ prompts: 0.5 })).rejects.toThrow("whole number");
  await expect(p.session.rewind({ files: false, conversation: false })).rejects.toThrow("Choose");
  expect([p.text("a"), p.session.messages.length]).toEqual(["1", 4]);
});

test.each([true, false])("keeps the user's unsaved work in an editor (saves at once: %s)", async (saves) => {
  const cwd = folder({ a: "saved\n", b: "saved\n" });
  const [a, b] = [join(cwd, "a"), join(cwd, "b")];
  const unsaved = new Map([[a, "saved\ntyped\n"]]);
  const shown = (path) => unsaved.get(path) ?? readFileSync(path, "utf8");
  const editor = {
    readText: async (path) => shown(path),
    async writeText(path, text) {
      if (saves) unsaved.delete(put(path, text));
      else unsaved.set(path, text);
    },
  };
  const p = await project({}, { cwd, workspace: { editor } });
  await p.run("go", bash("true"), read("a"), write("a", "agent\n"), read("b"), write("b", "agent\n"));
  unsaved.set(b, "agent\ntyped later\n");

  expect(await p.session.rewind()).toMatchObject({ restored: [a], kept: [b] });
  expect([shown(a), shown(b)]).toEqual(["saved\ntyped\n", "agent\ntyped later\n"]);
  await p.session.rewind({ undo: true });
  expect(shown(a)).toBe("agent\n");
});

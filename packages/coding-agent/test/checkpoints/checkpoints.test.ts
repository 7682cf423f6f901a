import { execSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { folder, put } from "../../../../test/support/folders.js";
import { bash, contents, nextTick, project, read, write } from "./project.js";

const COMMIT = "git add -A; git -c user.name=t -c user.email=t@example.com commit -qm start";

afterEach(() => vi.unstubAllEnvs());

/** Runs the steps, and expects a rewind and its undoing each to give back every byte. */
async function expectRoundTrip(p, ...steps) {
  await nextTick();
  const before = contents(p.cwd);
  await p.run("go", ...steps);
  const after = contents(p.cwd);
  expect(after).not.toEqual(before);
  expect((await p.session.rewind()).kept).toEqual([]);
  expect(contents(p.cwd)).toEqual(before);
  await p.session.rewind({ undo: true });
  expect(contents(p.cwd)).toEqual(after);
}

/** Puts a git on the PATH that logs its subcommands and then does `then`. */
function watchGit(then = `exec ${execSync("command -v git", { encoding: "utf8" }).trim()} "$@"`) {
  const bin = folder({ calls: "" });
  chmodSync(put(join(bin, "git"), `#!/bin/sh\necho "$3" >> ${bin}/calls\n${then}\n`), 0o755);
  vi.stubEnv("PATH", `${bin}:${process.env.PATH}`);
  return () => readFileSync(join(bin, "calls"), "utf8").split("\n").filter(Boolean);
}

test("is byte-exact whatever git is told, and leaves the repository, its hooks and filters alone", async () => {
  const p = await project({
    "crlf.txt": "one\r\ntwo\nthree\r\n",
    "id.c": "$Id: kept as it is $\n",
    "wide.ps1": Buffer.from("\ufeffwide\r\n", "utf16le"),
    "data.bin": Buffer.from([0, 255, 13, 10, 0]),
  });
  p.sh(`git init -q; ${COMMIT}; echo unstaged >> id.c`);
  const trap = join(folder(), "ran");
  const script = put(join(folder(), "script"), `#!/bin/sh\ntouch ${trap}\n`);
  const config = `[core]\nautocrlf=true\nfsmonitor=${script}\n[filter "x"]\nclean=${script}\nrequired=true\n`;
  chmodSync(script, 0o755);
  p.sh(`cp ${script} .git/hooks/post-index-change`);
  put(p.path(".git/config"), config);
  put(p.path(".gitattributes"), "* text=auto eol=crlf filter=x ident\n*.ps1 text working-tree-encoding=UTF-16\n");
  vi.stubEnv("HOME", folder({ ".gitconfig": config, ".config/git/ignore": "*.txt" }));
  vi.stubEnv("GIT_INDEX_FILE", p.path(".git/index"));
  vi.stubEnv("GIT_OBJECT_DIRECTORY", p.path(".git/objects"));

  await expectRoundTrip(p, bash("rm crlf.txt wide.ps1; echo x >> id.c; echo x >> data.bin"));
  expect([existsSync(trap), p.notices]).toEqual([false, []]);
});

test("covers nested repositories, with or without commits", async () => {
  const p = await project({ "lib/a": "1", "lib/deep/b": "2", "bare/c": "3" });
  p.sh(`(cd lib; git init -q; ${COMMIT}; git init -q deep); git init -q bare; git init -q empty`);
  await expectRoundTrip(p, bash("echo x >> lib/a; rm lib/deep/b bare/c; touch empty/new lib/deep/new"));
});

test("covers links and modes, and files, folders and links that take each other's place", async () => {
  const outside = folder({ x: "outside" });
  const p = await project({ tool: "#!", secret: "s", plain: "p", file: "f", "dir/x": "x", "moved/x": "x" });
  p.sh("chmod 755 tool; chmod 600 secret; ln -s plain link; ln -s nowhere dangling; mkdir empty; mkfifo pipe");
  await expectRoundTrip(
    p,
    bash(`rm tool secret dangling; chmod +x plain; ln -sfn file link; touch empty/new`),
    bash(`rm file; mkdir file; touch file/inner; rm -r dir; touch dir; rm -r moved; ln -s ${outside} moved`),
  );
  expect(readFileSync(join(outside, "x"), "utf8")).toBe("outside");
});

test("never writes through a link that the user put in a folder's place", async () => {
  const outside = folder();
  const p = await project({ "dir/x": "x" });
  await p.run("go", bash("rm -r dir"));
  p.sh(`ln -s ${outside} dir`);
  expect((await p.session.rewind()).notes[0]).toMatch(/dir.x could not be restored/);
  expect(readdirSync(outside)).toEqual([]);
});

test("covers odd names", async () => {
  const names = ["a b", "-rf", "new\nline", "tab\t", '"q"', "*", ":(top)x", "back\\slash", "日本語", "git~1", "a -> b"];
  const p = await project(Object.fromEntries(names.map((name) => [`d/${name}`, name])));
  if (process.platform === "linux") p.sh("echo latin > d/$'caf\\xe9'");
  await expectRoundTrip(p, bash("mv d é"));
});

test("any mix of commands and writes comes back", async () => {
  const name = fc.constantFrom("a", "b", "d", "d/x", "e/y");
  const step = fc.oneof(
    fc.tuple(name, fc.constantFrom("a", "new")).map(([path, text]) => [read(path), write(path, text)]),
    fc
      .tuple(fc.constantFrom("rm -r 1", "mv 1 2", "cp -r 1 2", "echo more >> 1", "ln -s 1 2", "chmod +x 1"), name, name)
      .map(([command, one, two]) => [bash(command.replace("1", one).replace("2", two))]),
  );
  const property = fc.asyncProperty(fc.array(step, { minLength: 2, maxLength: 6 }), async (steps) => {
    const p = await project({ a: "a", b: "b", "d/x": "x" });
    const files = () => Object.entries(contents(p.cwd)).filter(([, content]) => content !== "folder");
    const before = files();
    await p.run("go", ...steps.flat());
    await p.session.rewind();
    expect(files()).toEqual(before);
  });
  await fc.assert(property, { seed: 4, numRuns: 10 });
});

test("ignored and outside files are covered for write, but not for commands", async () => {
  const outside = join(folder(), "note");
  const p = await project({ ".gitignore": ".env*\nout/\n", ".env": "old", "out/a": "old" });
  await p.run(
    "go",
    bash("printf new > out/a"),
    read(".env"),
    write(".env", "new"),
    write(".env2", ""),
    write(outside, ""),
  );
  await p.session.rewind();
  expect([p.text(".env"), p.text("out/a"), existsSync(p.path(".env2")), existsSync(outside)]).toEqual([
    "old",
    "new",
    false,
    false,
  ]);
});

test.each([
  ["a repository", "main", ""],
  ["a folder of a repository", "main/app", ""],
  ["a linked worktree", "linked", "git worktree add -q ../linked"],
])("in %s, covers ignored files that git tracks", async (_, root, more) => {
  const names = ["a.log", "out/a", "out/deep/b", "out/gone"].flatMap((name) => [`main/${name}`, `main/app/${name}`]);
  const top = folder(Object.fromEntries(names.map((name) => [name, "old"])));
  for (const place of ["main", "main/app"]) put(join(top, place, ".gitignore"), "*.log\nout/\n");
  execSync(`git init -q; git add -f .; ${COMMIT}; ${more}`, { cwd: join(top, "main") });
  const p = await project({}, { cwd: join(top, root) });
  p.sh("rm out/gone; printf old > out/untracked");

  await expectRoundTrip(p, bash("echo x >> a.log; rm -r out/deep; echo new > out/gone"));
  await p.session.rewind();
  await p.run("again", bash("rm out/deep/b; printf new | tee out/a out/untracked"));
  expect((await p.session.rewind()).restored).toEqual(["out/a", "out/deep/b"].map(p.path));
  expect([p.text("out/a"), p.text("out/untracked"), p.notices]).toEqual(["old", "new", []]);
});

test("never removes an ignored file that a command began to track", async () => {
  const p = await project({ ".gitignore": "key\nout/\n", key: "old", "out/a": "old" });
  p.sh(`git init -q; ${COMMIT}`);
  await p.run("go", bash("echo x | tee -a key out/a; git add -f key out/a"));
  expect((await p.session.rewind()).restored).toEqual([]);
});

test.each([
  ["a damaged index", "echo rubbish > .git/index"],
  ["a split index", "git update-index --split-index"],
  ["a sparse index", `${COMMIT}; git sparse-checkout set --cone --sparse-index src`],
  [
    "a tracked name that can't be looked up",
    `git update-index --add --cacheinfo 100644,$(git hash-object b),out/${"n".repeat(300)}`,
  ],
  ["a tracked folder that became a link", "mv out elsewhere; ln -s elsewhere out"],
])("%s does not keep the other files from being covered", async (_, command) => {
  const p = await project({ ".gitignore": "out\n", "out/a": "old", b: "old" });
  p.sh(`git init -q; git add -f .; ${command}`);
  await expectRoundTrip(p, bash("rm b"));
  expect(p.notices).toEqual([]);
});

test("never runs a git that a command could have planted", async () => {
  const [p, other] = [await project({ a: "old" }), folder()];
  const bins = [p.path(".venv/bin"), join(other, "node_modules/.bin")];
  for (const bin of bins) chmodSync(put(join(bin, "git"), "#!/bin/sh\nexit 1\n"), 0o755);
  vi.stubEnv("PATH", [...bins, process.env.PATH].join(":"));
  await expectRoundTrip(p, bash("rm a"));
});

test("never runs a git that lies in another root", async () => {
  const other = folder();
  const p = await project({ a: "old" }, { additionalDirectories: [other] });
  chmodSync(put(join(other, "bin/git"), "#!/bin/sh\nexit 1\n"), 0o755);
  vi.stubEnv("PATH", `${join(other, "bin")}:${process.env.PATH}`);
  await expectRoundTrip(p, bash("rm a"));
});

test("a folder that is made again gets its permissions back", async () => {
  const p = await project({ "keys/old/a": "1", "keys/shared/b": "2", "plain/c": "3" });
  const modes = (...names) => names.map((name) => statSync(p.path(name)).mode & 0o7777);
  await p.run("snapshot", bash("true"));
  p.sh("chmod 700 keys; chmod 750 keys/old; chmod 2770 keys/shared");
  const before = modes("keys", "keys/old", "keys/shared", "plain");
  await nextTick();
  await p.run("edit", write("keys/old/a", "new"));
  await p.run("remove", bash("rm -r keys plain; mkdir -m 700 made; touch made/d"));
  await p.session.rewind({ prompts: 2 });
  expect([modes("keys", "keys/old", "keys/shared", "plain"), existsSync(p.path("made"))]).toEqual([before, false]);
  await p.session.rewind({ undo: true });
  expect(modes("made")).toEqual([0o700]);
});

test("never removes a file that was there but not covered", async () => {
  const p = await project({ ".gitignore": ".env\nout/\nkey\n", ".env": "secret", "out/a": "built", key: "only copy" });
  await nextTick();
  await p.run("go", bash("rm .gitignore; echo more >> .env; mv key key.bak"));
  const { restored, notes } = await p.session.rewind();
  expect(restored).toEqual([p.path(".gitignore")]);
  expect(notes[0]).toContain("key.bak");
});

test("names a changed file that is too large to cover", async () => {
  const p = await project({ a: "old" });
  p.sh("dd if=/dev/null of=huge bs=1 seek=100000000; dd if=/dev/null of=idle bs=1 seek=100000000");
  await p.run("go", bash("echo x >> huge; rm a"));
  const { restored, notes } = await p.session.rewind();
  expect([restored, notes[0]]).toEqual([[p.path("a")], `Too large or unreadable, so not covered: ${p.path("huge")}.`]);
});

test("covers every root, and never its own folder", async () => {
  const [cwd, other] = [folder({ "agent/auth.json": "{}" }), folder({ b: "old" })];
  const p = await project({}, { cwd, agentDir: join(cwd, "agent"), additionalDirectories: [other] });
  await p.run("go", bash(`touch a; rm ${other}/b; echo >> agent/auth.json`));
  expect((await p.session.rewind()).restored).toEqual([p.path("a"), join(other, "b")].sort());
});

test.each([
  ["no git", {}, "git is not installed", () => vi.stubEnv("PATH", folder())],
  ["a broken git", {}, "out of order", () => watchGit("echo out of order >&2; exit 1")],
  ["too many files", { maxFiles: 1 }, "checkpoints.maxFiles", () => {}],
  ["too many bytes", { maxBytes: 4 }, "checkpoints.maxBytes", () => {}],
  ["a home folder", {}, "home folder", (p) => vi.stubEnv("HOME", p.cwd)],
])("with %s, falls back to the files that write touched, and says so once", async (_, checkpoints, reason, arrange) => {
  const p = await project({ a: "old", b: "old" }, { settings: { checkpoints, shellPath: "/bin/bash" } });
  arrange(p);
  await p.run("look", bash("true"));
  await p.run("go", bash("printf new > b"), read("a"), write("a", "new"));
  const { restored, notes } = await p.session.rewind();
  expect([restored, p.text("a"), p.text("b")]).toEqual([[p.path("a")], "old", "new"]);
  expect([notes, p.notices]).toEqual([[expect.stringContaining(reason)], notes]);
});

test("a run that adds too many files still gets the old ones back", async () => {
  const p = await project({ a: "old" }, { settings: { checkpoints: { maxFiles: 3 } } });
  await p.run("go", bash("touch 1 2 3 4; rm a"), write("named", ""));
  const { restored, notes } = await p.session.rewind();
  expect([restored, notes[0]]).toEqual([["a", "named"].map(p.path), expect.stringContaining("new files stay")]);
});

test("a cancel ends a checkpoint that hangs, and the command never runs", async () => {
  const p = await project();
  const calls = watchGit("exec tail -f /dev/null");
  const run = p.run("go", bash("touch ran"));
  await vi.waitFor(() => expect(calls()).toEqual(["status"]), { timeout: 20_000 });
  await p.session.abort();
  expect([(await run).status, readdirSync(p.cwd), p.notices]).toEqual(["cancelled", [], []]);
});

test("a run goes on, with a warning, when checkpoints can't be stored", async () => {
  const p = await project({}, { agentDir: folder({ checkpoints: "in the way" }) });
  await p.run("go", write("a", "1"), write("b", "2"));
  expect([p.text("b"), p.notices]).toEqual(["2", [expect.stringContaining("No checkpoint could be kept")]]);
});

test("a damaged copy is reported and never written", async () => {
  const p = await project({ a: "old" });
  await p.run("go", bash("printf new > a"));
  const blob = p.sh("printf old | git hash-object --stdin").trim();
  const [store] = readdirSync(join(p.agentDir, "checkpoints"));
  const object = join(p.agentDir, "checkpoints", store, "objects", blob.slice(0, 2), blob.slice(2));
  rmSync(object);
  put(object, "rubbish");
  expect((await p.session.rewind()).notes[0]).toContain("could not be restored");
  expect(p.text("a")).toBe("new");
});

test("reading costs nothing, writing no git, and commands one snapshot at each end of a run", async () => {
  const p = await project({ a: "old" });
  p.sh("touch -t 202001010000 a");
  const calls = watchGit();
  await p.run("read", read("a"));
  expect(existsSync(join(p.agentDir, "checkpoints"))).toBe(false);
  await p.run("write", write("b", "new"));
  expect(calls()).toEqual([]);
  await p.run("first", bash("true"), bash("true"), bash("true"));
  expect(calls()).toEqual(["status", "update-index", "write-tree", "status"]);
  await p.run("second", bash("true"), bash("true"));
  expect(calls().slice(4)).toEqual(["status", "status"]);
});

test("the repository's index is read again only when it has changed", async () => {
  const p = await project({ ".gitignore": "*.log", "a.log": "old" });
  p.sh("git init -q; git add -f .");
  const calls = watchGit();
  await p.run("first", bash("true"));
  await p.run("second", bash("true"));
  expect(calls().filter((name) => name === "ls-files")).toHaveLength(1);
});

test("prunes expired checkpoints and nothing else", async () => {
  const agentDir = folder({
    "checkpoints/until-2020-01-01/HEAD": "",
    "checkpoints/until-2999-01-01/HEAD": "",
    "checkpoints/other": "",
  });
  const p = await project({}, { agentDir });
  await p.run("go", write("a", "1"));
  await vi.waitFor(() => expect(existsSync(join(agentDir, "checkpoints/until-2020-01-01"))).toBe(false), 10_000);
  expect(readdirSync(join(agentDir, "checkpoints"))).toEqual(["other", expect.any(String), "until-2999-01-01"]);
});

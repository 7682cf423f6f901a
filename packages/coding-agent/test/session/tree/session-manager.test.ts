import { existsSync, readdirSync, readFileSync, statSync, utimesSync } from "node:fs";
import { dirname, join } from "node:path";
import { convertToLlm, createHookMessage, getAgentDir, isHookMessage, MemorySessionStore, SessionManager } from "kedge";
import { describe, expect, test } from "vitest";
import { folder, put } from "../../../../../test/support/folders.js";
import { assistant, calling, conversation, gist, result, user } from "../../../../../test/support/messages.js";

const say = (log, ...texts) => texts.map((text) => log.appendMessage(user(text)));

describe("starting and finding sessions", () => {
  test("a session gets a private file under pi's name, once it holds a message", () => {
    const log = SessionManager.create("/some/project");
    const file = log.getSessionFile();
    log.appendModelChange("scripted", "one");
    expect(existsSync(dirname(file))).toBe(false);
    say(log, "hello");
    const time = log.getHeader().timestamp.replace(/[:.]/g, "-");
    expect(file).toBe(join(getAgentDir(), "sessions", "--some-project--", `${time}_${log.getSessionId()}.jsonl`));
    expect(log.getSessionId()).toMatch(/^[\da-f]{8}-[\da-f]{4}-7[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
    expect([statSync(file).mode & 0o777, statSync(dirname(file)).mode & 0o777]).toEqual([0o600, 0o700]);
    expect(SessionManager.open(file).getEntries()).toEqual(log.getEntries());
    expect(readdirSync(dirname(file))).toHaveLength(1);
  });

  test("an empty session is stored only by save()", async () => {
    const dir = folder();
    const log = SessionManager.create("/project", dir);
    await log.acquire();
    await log.close();
    expect(readdirSync(dir)).toEqual([]);
    await log.save();
    expect(await SessionManager.list("/project", dir)).toMatchObject([{ id: log.getSessionId(), messageCount: 0 }]);
  });

  test("continueRecent takes the folder's last changed session, or starts one", () => {
    const dir = folder({ "notes.jsonl": '{"not":"a session"}\n' });
    expect(SessionManager.continueRecent("/a", dir).getEntries()).toEqual([]);
    const logs = ["/a", "/a", "/b"].map((cwd) => SessionManager.create(cwd, dir));
    for (const [index, log] of logs.entries()) say(log, `session ${index}`);
    utimesSync(logs[1].getSessionFile(), 1, 1);
    expect(conversation(SessionManager.continueRecent("/a", dir))).toEqual(["session 0"]);
  });

  test("continueRecent says when it passes over a newer file with a damaged header", () => {
    const dir = folder({ "empty.jsonl": "" });
    const logs = [SessionManager.create("/a", dir), SessionManager.create("/a", dir)];
    for (const [index, log] of logs.entries()) say(log, `session ${index}`);
    const [older, newer] = logs.map((log) => log.getSessionFile());
    const damage = (file, time) => utimesSync(put(file, readFileSync(file, "utf8").slice(5)), time, time);
    const warning = (text) => [{ severity: "warning", message: expect.stringMatching(`^${newer} .*${text}`) }];
    utimesSync(older, 2, 2);
    damage(newer, 1);
    expect(SessionManager.continueRecent("/a", dir).notices).toEqual([]);
    damage(newer, 3);
    const log = SessionManager.continueRecent("/a", dir);
    expect([conversation(log), log.notices]).toEqual([["session 0"], warning("an older session")]);
    damage(older, 2);
    expect(SessionManager.continueRecent("/a", dir).notices).toEqual(warning("a new session .* 1 more"));
  });

  test("listAll spans folders, also ones whose path is too long for a name", async () => {
    const cwds = [folder(), `/${"長い/".repeat(100)}end`];
    for (const cwd of cwds) say(SessionManager.create(cwd), cwd);
    expect((await SessionManager.listAll()).map(({ cwd }) => cwd)).toEqual(expect.arrayContaining(cwds));
    expect(await SessionManager.list(cwds[1])).toMatchObject([{ firstMessage: cwds[1] }]);
  });

  test("open starts a session in a missing or empty file, where load refuses", async () => {
    const dir = folder({ "empty.jsonl": "" });
    for (const file of [join(dir, "empty.jsonl"), join(dir, "new", "chat.jsonl")]) {
      const log = SessionManager.open(file);
      await expect(SessionManager.load(log.store, file)).rejects.toThrow(/no session|not a session/);
      say(log, "hello");
      expect(conversation(await SessionManager.load(log.store, log.getSessionId()))).toEqual(["hello"]);
    }
  });

  test("an id can't be a path", () => {
    expect(() => SessionManager.create("/a", folder(), { id: "../x" })).toThrow(/can't be a session's id/);
  });

  test("an in-memory session has no file", () => {
    const log = SessionManager.inMemory();
    say(log, "hello");
    expect([log.getSessionFile(), log.isPersisted(), log.getCwd()]).toEqual([undefined, false, process.cwd()]);
  });
});

describe("the tree", () => {
  test("a branch leaves the other in place", () => {
    const log = SessionManager.inMemory();
    const [root, left] = say(log, "root", "left");
    log.appendLabelChange(left, "first try");
    log.branch(root);
    const [right] = say(log, "right");
    expect(conversation(log)).toEqual(["root", "right"]);
    expect(log.getChildren(root).map(({ id }) => id)).toEqual([left, right]);
    expect(log.getPath(left).map(({ id }) => id)).toEqual([root, left]);
    expect(log.getTree()).toMatchObject([{ children: [{ label: "first try" }, { entry: log.getLeafEntry() }] }]);
    log.appendLabelChange(left, undefined);
    expect(log.getLabel(left)).toBeUndefined();
    expect(() => log.branch("nowhere")).toThrow('no entry "nowhere"');
  });

  test("a branch summary opens the new branch and names the leaf that was left", () => {
    const log = SessionManager.inMemory();
    const [root, left] = say(log, "root", "left");
    const id = log.branchWithSummary(root, "left failed");
    expect(log.getEntry(id)).toMatchObject({ parentId: root, fromId: left });
    expect(conversation(log)).toEqual(["root", "left failed"]);
  });

  test("the latest compaction stands in for what it did not keep, and earlier choices hold", () => {
    const log = SessionManager.inMemory();
    log.appendThinkingLevelChange("high");
    log.appendModelChange("scripted", "two");
    const [, two, three] = say(log, "one", "two", "three");
    log.appendCompaction("first", two, 10);
    say(log, "four");
    log.appendCompaction("second", three, 10);
    log.appendCustomEntry("state", 1);
    say(log, "five");
    expect(conversation(log)).toEqual(["second", "three", "four", "five"]);
    expect(log.getContextEntries().map(({ type }) => type)).toEqual(["compaction", "message", "message", "message"]);
    expect(log.buildSessionContext()).toMatchObject({ thinkingLevel: "high", model: { modelId: "two" } });
    log.appendCompaction("all", null, 10);
    expect(conversation(log)).toEqual(["all"]);
  });

  test("building the context never looks behind the compaction", () => {
    const log = SessionManager.inMemory();
    const [old, kept] = say(log, "old", "kept");
    log.appendCompaction("summary", kept, 10);
    Object.defineProperty(log.getEntry(old), "type", { get: () => expect.unreachable("walked too far") });
    expect(conversation(log)).toEqual(["summary", "kept"]);
  });

  test("details that JSON can't hold don't stop the session from being saved", () => {
    const log = SessionManager.create("/a", folder());
    const shared = { size: 10n };
    const details = { twice: [shared, shared] };
    details.self = details;
    log.appendMessage({ ...result("call"), details });
    expect(SessionManager.open(log.getSessionFile()).getLeafEntry().message.details).toEqual({
      twice: [{ size: "10" }, { size: "10" }],
      self: "[circular]",
    });
  });
});

describe("copies", () => {
  test("fork holds one path with its labels, and leaves the original alone", () => {
    const log = SessionManager.create("/a", folder());
    const [one, two] = say(log, "one", "two", "three");
    log.appendLabelChange(one, "start");
    const before = readFileSync(log.getSessionFile());
    const copy = SessionManager.open(log.fork(two, "/b").getSessionFile());
    expect([conversation(copy), copy.getLabel(one), copy.getCwd()]).toEqual([["one", "two"], "start", "/b"]);
    expect(copy.getHeader().parentSession).toBe(log.getSessionFile());
    expect(readFileSync(log.getSessionFile())).toEqual(before);
  });

  test("createBranchedSession moves the manager, and its lock, to the new file", async () => {
    const log = SessionManager.create("/a", folder());
    await log.acquire();
    const [one] = say(log, "one", "two");
    const original = log.getSessionFile();
    const file = log.createBranchedSession(one);
    say(log, "three");
    expect(conversation(SessionManager.open(file))).toEqual(["one", "three"]);
    expect(() => say(SessionManager.open(file), "intruder")).toThrow(/in use/);
    say(SessionManager.open(original), "more");
    expect(conversation(SessionManager.open(original))).toEqual(["one", "two", "more"]);
    await log.close();
  });

  test("forkFrom copies every branch to another folder", async () => {
    const log = SessionManager.create("/a", folder());
    log.branch(say(log, "one", "two")[0]);
    say(log, "three");
    const dir = folder();
    const copy = SessionManager.forkFrom(log.getSessionFile(), "/b", dir);
    expect(await SessionManager.list("/b", dir)).toMatchObject([{ id: copy.getSessionId(), messageCount: 3 }]);
    expect(() => SessionManager.forkFrom(put(join(dir, "x"), "text"), "/b")).toThrow(/not a session/);
  });
});

describe("acquire", () => {
  test("picks up what another writer added", async () => {
    const first = SessionManager.create("/a", folder());
    say(first, "one");
    const second = SessionManager.open(first.getSessionFile());
    say(first, "two");
    await second.acquire();
    say(second, "three");
    await expect(first.acquire()).rejects.toMatchObject({ kind: "session_in_use" });
    second.close();
    await first.acquire();
    expect(conversation(first)).toEqual(["one", "two", "three"]);
    await first.close();
  });

  test("marks a call with no result as interrupted, once, and never a call that is still running", async () => {
    const store = new MemorySessionStore();
    const crashed = SessionManager.createIn(store, "/a");
    for (const message of [user("go"), calling("a", "b"), result("a")]) crashed.appendMessage(message);
    const log = await SessionManager.load(store, crashed.getSessionId());
    await log.acquire();
    expect(log.getLeafEntry().message).toMatchObject({
      toolCallId: "b",
      isError: true,
      details: { interrupted: true },
    });
    expect(log.notices).toMatchObject([{ message: expect.stringContaining("interrupted") }]);
    await log.close();
    await log.acquire();
    log.appendMessage(calling("c"));
    await log.acquire();
    expect(log.getEntries()).toHaveLength(5);
  });
});

describe("convertToLlm", () => {
  test("pairs every call with one result, and drops failed replies and orphans", () => {
    const sent = convertToLlm([
      result("orphan"),
      user("go"),
      calling("a", "b", "a"),
      result("a", "first a"),
      createHookMessage("note", "in between"),
      result("a", "second a"),
      { ...calling("c"), stopReason: "aborted" },
      result("c"),
      assistant("done"),
    ]);
    const interrupted = expect.stringContaining("interrupted");
    expect(gist(sent)).toEqual(["go", "a+b+a", "first a", interrupted, "second a", "in between", "done"]);
  });

  test("shows the user's commands and summaries as the user's words", () => {
    const ran = { role: "bashExecution", command: "make", output: "broken", exitCode: 2, timestamp: 1 };
    const sent = convertToLlm([
      { role: "compactionSummary", summary: "so far", timestamp: 1 },
      ran,
      { ...ran, excludeFromContext: true },
      { role: "from_the_future" },
    ]);
    expect(sent.map(({ role }) => role)).toEqual(["user", "user"]);
    expect(gist(sent).join()).toMatch(/so far.*make.*broken.*code 2/s);
    expect([isHookMessage(createHookMessage("a", "b")), isHookMessage(ran)]).toEqual([true, false]);
  });
});

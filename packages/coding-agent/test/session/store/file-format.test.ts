import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, statSync, truncateSync } from "node:fs";
import { dirname, join } from "node:path";
import { SessionManager } from "kedge";
import { describe, expect, test } from "vitest";
import { folder, put } from "../../../../../test/support/folders.js";
import { assistant, conversation, user } from "../../../../../test/support/messages.js";

const timestamp = "2025-01-01T00:00:00.000Z";
const header = (fields) => ({ type: "session", version: 3, id: "s", timestamp, cwd: "/project", ...fields });
const entry = (id, parentId, fields) => ({ type: "message", id, parentId, timestamp, ...fields });
const said = (id, parentId, text = id) => entry(id, parentId, { message: user(text) });
const jsonl = (...lines) => lines.map((line) => `${typeof line === "string" ? line : JSON.stringify(line)}\n`).join("");
const saved = (content) => put(join(folder(), "session.jsonl"), content);
const warnings = (log) => log.notices.map(({ message }) => message).join("\n");

/** Adds a message, and returns the session as the next reader sees it. */
async function goOn(file) {
  const log = SessionManager.open(file);
  await log.acquire();
  log.appendMessage(user("more"));
  await log.close();
  return SessionManager.open(file);
}

describe("pi's versions", () => {
  test("version 1 is read untouched, and upgraded by its first writer", async () => {
    const old = jsonl(
      header({ version: undefined }),
      { type: "message", timestamp, message: user("one") },
      { type: "message", timestamp, message: assistant("two") },
      { type: "compaction", timestamp, summary: "summary", firstKeptEntryIndex: 2, tokensBefore: 9 },
    );
    const file = saved(old);
    const before = SessionManager.open(file);
    expect([conversation(before), readFileSync(file, "utf8")]).toEqual([["summary", "two"], old]);
    const after = await goOn(file);
    expect(conversation(after)).toEqual(["summary", "two", "more"]);
    expect(after.getEntries().slice(0, 3)).toEqual(before.getEntries());
    expect(JSON.parse(readFileSync(file, "utf8").split("\n")[0])).toEqual(header());
    expect(readFileSync(`${file}.orig`, "utf8")).toBe(old);
  });

  test("version 2's hook messages become custom ones", async () => {
    const message = { role: "hookMessage", customType: "note", content: "hi", display: true };
    const log = await goOn(saved(jsonl(header({ version: 2 }), entry("a", null, { message }))));
    expect(log.buildSessionContext().messages.map(({ role }) => role)).toEqual(["custom", "user"]);
  });

  test("1.10's context edits apply along the branch, and what is not for the model is kept from it", async () => {
    const text = jsonl(
      header(),
      entry("sys", null, { message: { role: "system", content: "", sections: {} } }),
      said("a", "sys"),
      entry("b", "a", { message: assistant("b") }),
      entry("e1", "b", { type: "context_edit", targetId: "b", replacement: null }),
      entry("e2", "e1", { type: "context_edit", targetId: "b", replacement: { content: "edited" } }),
      entry("e3", "e2", { type: "context_edit", targetId: "a", replacement: null }),
      entry("u", "e3", { type: "usage", kind: "cache_warm", usage: {} }),
      entry("x", "u", { type: "from_the_future" }),
    );
    const file = saved(text);
    const log = await goOn(file);
    expect([conversation(log), log.notices]).toEqual([["edited", "more"], []]);
    expect(readFileSync(file, "utf8").startsWith(text)).toBe(true);
    expect(statSync(file).mode & 0o777).toBe(0o600);
    log.branch("b");
    expect(conversation(log)).toEqual(["a", "b"]);
  });

  test("a newer version is refused untouched", () => {
    const text = `${jsonl(header({ version: 4 }), said("a", null))}torn`;
    const file = saved(text);
    const { store } = SessionManager.create("/project", dirname(file));
    expect(() => SessionManager.open(file)).toThrow(/version 4.*Update Kedge/);
    expect(() => SessionManager.continueRecent("/project", dirname(file))).toThrow(/version 4/);
    expect(() => store.acquire(file)).toThrow(/version 4/);
    expect([readFileSync(file, "utf8"), readdirSync(dirname(file))]).toEqual([text, ["session.jsonl"]]);
  });
});

describe("files as editors save them", () => {
  const text = jsonl(header(), said("a", null, "café\u2028crème"), said("b", "a"));
  test.each([
    ["a byte-order mark", `\ufeff${text}`],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["blank lines", `\n${text.replaceAll("\n", "\n \n")}`],
    ["no last line end", text.trimEnd()],
    ["spaces", text.replaceAll('":', '": ')],
    ["UTF-16LE", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ])("with %s", async (_, content) => {
    const file = saved(content);
    expect(await SessionManager.listAll(dirname(file))).toMatchObject([
      { firstMessage: "café\u2028crème", messageCount: 2 },
    ]);
    const log = await goOn(file);
    expect([conversation(log), log.notices]).toEqual([["café\u2028crème", "b", "more"], []]);
  });

  test("a line in a code page is read, with a warning", () => {
    const log = SessionManager.open(
      saved(Buffer.from(jsonl(header(), said("a", null, "un café déjà prêt")), "latin1")),
    );
    expect([conversation(log), warnings(log)]).toEqual([
      ["un café déjà prêt"],
      expect.stringMatching(/guessed.*line 2/),
    ]);
  });
});

describe("damage", () => {
  test("a torn last line is reported by a reader, and set aside by a writer", async () => {
    const torn = Buffer.from('{"type":"message","id":"b","text":"🦆').subarray(0, -1);
    const content = Buffer.concat([Buffer.from(jsonl(header(), said("a", null))), torn]);
    const file = saved(content);
    const log = SessionManager.open(file);
    expect([warnings(log), readFileSync(file)]).toEqual([expect.stringContaining("torn"), content]);
    await log.acquire();
    expect(warnings(log)).toContain(`set aside in ${file}.torn`);
    expect(readFileSync(`${file}.torn`).subarray(0, -1)).toEqual(torn);
    await log.close();
    expect((await goOn(file)).notices).toEqual([]);
  });

  test("a damaged line that starts a branch leaves its children on that branch", () => {
    const lost = JSON.stringify(said("c", "a")).slice(0, 70);
    const log = SessionManager.open(saved(jsonl(header(), said("a", null), said("b", "a"), lost, said("d", "c"))));
    expect([conversation(log), warnings(log)]).toEqual([["a", "d"], expect.stringContaining("line 4")]);
  });

  test("a compaction keeps the rest when its first kept entry is lost", () => {
    const compaction = entry("k", "c", { type: "compaction", summary: "summary", firstKeptEntryId: "b" });
    const log = SessionManager.open(saved(jsonl(header(), said("a", null), "???", said("c", "b"), compaction)));
    expect(conversation(log)).toEqual(["summary", "c"]);
  });

  test("an entry written straight after a torn one is found", async () => {
    const glued = JSON.stringify(said("b", "a")).slice(0, -6) + JSON.stringify(said("c", "a"));
    expect(conversation(await goOn(saved(jsonl(header(), said("a", null)) + glued)))).toEqual(["a", "c", "more"]);
  });

  test.each([
    ["no message", entry("b", "a")],
    ["a block that is null", entry("b", "a", { message: { role: "user", content: [null] } })],
    ["a repeated id", said("a", "a")],
    ["a second header", header()],
    ["an array", "[1]"],
  ])("valid JSON with %s is a damaged line too", (_, line) => {
    const log = SessionManager.open(saved(jsonl(header(), said("a", null), line, said("c", "b"))));
    expect([conversation(log), warnings(log)]).toEqual([["a", "c"], expect.stringContaining("line 3")]);
  });

  test("parents that form a circle are untangled", () => {
    expect(conversation(SessionManager.open(saved(jsonl(header(), said("a", "b"), said("b", "a")))))).toEqual([
      "a",
      "b",
    ]);
  });

  test("what is no session is refused at once, and left out of lists", async () => {
    const dir = folder({ "text.jsonl": "notes\n", "huge.jsonl": "x", "folder.jsonl/file": "" });
    truncateSync(join(dir, "huge.jsonl"), 2 ** 30 + 1);
    execFileSync("mkfifo", [join(dir, "pipe.jsonl")]);
    const reasons = { text: /not a session/, huge: /1 GiB/, folder: /not a file/, pipe: /not a file/ };
    for (const [name, reason] of Object.entries(reasons)) {
      expect(() => SessionManager.open(join(dir, `${name}.jsonl`))).toThrow(reason);
    }
    expect(await SessionManager.listAll(dir)).toEqual([]);
  });

  test("a file that is deleted under its writer is an error, and a fork saves the session", async () => {
    const log = SessionManager.open(saved(jsonl(header(), said("a", null))));
    await log.acquire();
    rmSync(log.getSessionFile());
    log.appendMessage(user("b"));
    await expect(log.close()).rejects.toMatchObject({ kind: "storage", message: expect.stringContaining("deleted") });
    expect(conversation(SessionManager.open(log.fork().getSessionFile()))).toEqual(["a", "b"]);
  });
});

describe("listing a large file from another program", () => {
  test("reads its ends, until a writer leaves a summary; delete takes that too", async () => {
    const image = { type: "image", data: "A".repeat(3 << 20), mimeType: "image/png" };
    const file = saved(
      jsonl(
        header(),
        entry("a", null, { message: { role: "user", content: [{ type: "text", text: 'a "café"' }, image] } }),
        said("b", "a"),
        entry("n", "b", { type: "session_info", name: "Named" }),
      ),
    );
    const list = () => SessionManager.listAll(dirname(file));
    expect(await list()).toMatchObject([{ name: "Named", firstMessage: 'a "café"', partial: true }]);
    const { store } = await goOn(file);
    const [info] = await list();
    expect([info.name, info.messageCount, info.partial]).toEqual(["Named", 3, undefined]);
    await store.delete("s");
    expect(readdirSync(dirname(file))).toEqual([]);
  });
});

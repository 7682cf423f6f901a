import { execFileSync } from "node:child_process";
import { chmodSync, chownSync, linkSync, lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { applyPatch } from "diff";
import { createEditTool } from "kedge";
import { describe, expect, test } from "vitest";
import { workspace } from "./support.js";

async function edited(before, oldText, newText, more = {}) {
  const w = workspace({ f: before });
  await w.edit({ path: "f", edits: [{ oldText, newText, ...more }] });
  return typeof before === "string" ? w.text("f") : w.bytes("f").toString("latin1");
}

const raw = (text) => Buffer.from(text, "latin1");

describe("matching", () => {
  test.each([
    ["CRLF", "a\r\nb\r\nc\r\n", "a\nb", "a\nx\ny", "a\r\nx\r\ny\r\nc\r\n"],
    ["CR alone", "a\rb\rc\r", "a\nb", "a\nx\ny", "a\rx\ry\rc\r"],
    ["mixed ends inside the match", "a\r\nb\nc\r\nd\n", "a\nb\nc\nd", "a\nB\nc\nD", "a\r\nB\nc\r\nD\n"],
    ["a match that starts at a line end", "a\r\nb\r\nc", "\nb", "", "a\r\nc"],
    ["a line added at the very end", "a\r\nb", "b", "b\nc", "a\r\nb\r\nc"],
    ["CRLF sent for an LF file", "a\nb\n", "a\r\nb", "a\r\nx\r\nb", "a\nx\nb\n"],
    ["a CR that is content", "a\nb\n", "a", "50%\r100%", "50%\r100%\nb\n"],
    ["the removal of a stray CR", "a\rb\nc\n", "a\rb", "a\nb", "a\nb\nc\n"],
    ["trailing space in context", "a  \nb\t\nc \n", "a\nb\nc", "a\nB\nc", "a  \nB\nc \n"],
    ["curly quotes", "say(“hi” – 1)\n", 'say("hi" - 1)', 'say("hi" - 2)', "say(“hi” – 2)\n"],
    ["decomposed accents", "cafe\u0301\nx=1\n", "café\nx=1", "café\nx=2", "cafe\u0301\nx=2\n"],
    ["an exact match beside a loose one", '“a”\n"a"\n', '"a"', "b", "“a”\nb\n"],
    ["exact line ends beside others", "a\nb\na\r\nb\n", "a\r\nb", "c", "a\nb\nc\n"],
    ["dollar patterns", "HOLE", "HOLE", "$& $1 $$", "$& $1 $$"],
    ["emoji that share a half", "x😀y", "😀", "😁", "x😁y"],
    ["an empty file", "", "", "new\n", "new\n"],
  ])("handles %s", async (_, before, oldText, newText, after) => {
    expect(await edited(before, oldText, newText)).toBe(after);
  });

  test.each([
    ["twice", "x\ny\nx\n", "x", /2 times \(line 1, 3\)/],
    ["overlapping itself", "aaa", "aa", /2 times/],
    ["once with each line end", "a\nb\na\r\nb\n", "a\nb", /2 times/],
    ["twice, loosely", "a \nb\na\t\nb\n", "a\nb", /2 times/],
    ["with other indentation", "if x:\n\ty()\n", "if x:\n    y()", /not found/],
    ["empty", "x", "", /is empty/],
  ])("refuses text that is there %s", async (_, before, oldText, message) => {
    await expect(edited(before, oldText, "z")).rejects.toThrow(message);
  });

  test("replaceAll takes every occurrence, each with its own line ends", async () => {
    expect(await edited("x\r\nx\naaa", "x", "y\nz", { replaceAll: true })).toBe("y\r\nz\r\ny\nz\naaa");
    expect(await edited("aaa", "aa", "b", { replaceAll: true })).toBe("ba");
  });

  test("a miss shows the nearest lines", async () => {
    const filler = "let unrelated = 0;\n".repeat(40);
    const w = workspace({ f: `${filler}function total(items) {\n  return sum(items);\n}\n${filler}` });
    const edit = w.edit({ path: "f", oldText: "function total(item) {\n  return sum(item);", newText: "" });
    await expect(edit).rejects.toThrow(/ 41\tfunction total\(items\) \{\n +42\t {2}return sum\(items\);/);
  });

  test("a loose match says so", async () => {
    const { text } = await workspace({ f: "a \nb\n" }).edit({ path: "f", oldText: "a\nb", newText: "a\nc" });
    expect(text).toContain("ignoring trailing space");
  });
});

describe("several edits", () => {
  test("are matched against the original", async () => {
    const w = workspace({ f: "a b" });
    await w.edit({
      path: "f",
      edits: [
        { oldText: "b", newText: "a" },
        { oldText: "a", newText: "b" },
      ],
    });
    expect(w.text("f")).toBe("b a");
  });

  test.each([
    ["misses", "nowhere", /edits\[1\]\.oldText was not found/],
    ["overlaps another", "ne tw", /overlap/],
  ])("change nothing if one %s", async (_, oldText, message) => {
    const w = workspace({ f: "one two" });
    const edits = [
      { oldText: "one", newText: "1" },
      { oldText, newText: "2" },
    ];
    await expect(w.edit({ path: "f", edits })).rejects.toThrow(message);
    expect(w.text("f")).toBe("one two");
  });

  test("made at once through a file's different names all land", async () => {
    const keys = Array.from({ length: 12 }, (_, index) => `<${index}>`);
    const w = workspace({ f: keys.join("\n") });
    symlinkSync("f", w.at("soft"));
    linkSync(w.at("f"), w.at("hard"));
    await Promise.all(
      keys.map((key, index) => w.edit({ path: ["f", "soft", "hard"][index % 3], oldText: key, newText: "done" })),
    );
    expect(w.text("f")).toBe(keys.map(() => "done").join("\n"));
  });
});

describe("bytes", () => {
  test("a character that the code page lacks is named, and nothing changes", async () => {
    const w = workspace({ f: raw("caf\xe9 = 1\n") });
    await expect(w.edit({ path: "f", oldText: "1", newText: "✓" })).rejects.toThrow(/windows-1252.*U\+2713/);
    expect(w.bytes("f")).toEqual(raw("caf\xe9 = 1\n"));
  });

  test("a declared code page holds for a file that is still plain ASCII", async () => {
    expect(await edited(raw("# coding: latin-1\nx = 'e'\n"), "'e'", "'é'")).toBe("# coding: latin-1\nx = '\xe9'\n");
  });

  test("characters with two spellings keep theirs", async () => {
    const start = "\x82\xb1\x82\xf1\x82\xc9\x82\xbf\x82\xcd\x90\xa2\x8a\x45\x82\xc5\x82\xb7\x87\x90\n";
    expect(await edited(raw(`# coding: cp932\n${start}n=1\n`), "n=1", "n=2")).toBe(`# coding: cp932\n${start}n=2\n`);
  });

  test("stray bytes in UTF-8 survive beside an edit, and can't be retyped", async () => {
    const before = raw("\xc3\xa9\xc3\xa9 a\xe2\x82b c\n");
    expect(await edited(before, "\ufffdb", "\ufffdé")).toBe("\xc3\xa9\xc3\xa9 a\xe2\x82\xc3\xa9 c\n");
    await expect(edited(before, "a\ufffdb", "x\ufffdy")).rejects.toThrow(/not valid utf-8/);
  });

  test("a binary file is refused", async () => {
    await expect(edited(raw("\0\x01abc"), "abc", "x")).rejects.toThrow(/binary/);
  });
});

describe("the file itself", () => {
  test("keeps its mode and the link to it, and no draft is left", async () => {
    const w = workspace({ real: "one" });
    chmodSync(w.at("real"), 0o751);
    symlinkSync("real", w.at("link"));
    await w.edit({ path: "link", oldText: "one", newText: "two" });
    expect([w.text("real"), lstatSync(w.at("link")).isSymbolicLink(), statSync(w.at("real")).mode & 0o777]).toEqual([
      "two",
      true,
      0o751,
    ]);
    expect(readdirSync(w.cwd)).toEqual(["link", "real"]);
  });

  test.each(["1", "a much longer text"])("keeps its hard links when it becomes %j", async (newText) => {
    const w = workspace({ a: "one" });
    linkSync(w.at("a"), w.at("b"));
    await w.edit({ path: "a", oldText: "one", newText });
    expect([w.text("b"), readdirSync(w.cwd)]).toEqual([newText, ["a", "b"]]);
  });

  test.runIf(process.getuid?.() === 0)("keeps its owner", async () => {
    const w = workspace({ f: "one" });
    chownSync(w.at("f"), 1234, 4321);
    await w.edit({ path: "f", oldText: "one", newText: "two" });
    expect(statSync(w.at("f"))).toMatchObject({ uid: 1234, gid: 4321 });
  });

  test.skipIf(process.getuid?.() === 0)("is left alone if it is read-only", async () => {
    const w = workspace({ f: "one" });
    chmodSync(w.at("f"), 0o444);
    await expect(w.edit({ path: "f", oldText: "one", newText: "two" })).rejects.toThrow(/read-only/);
  });

  test("is refused if it is a pipe", async () => {
    const w = workspace();
    execFileSync("mkfifo", [w.at("f")]);
    await expect(w.edit({ path: "f", oldText: "a", newText: "b" })).rejects.toThrow(/is a pipe/);
    await expect(w.write({ path: "f", content: "b" })).rejects.toThrow(/is a pipe/);
  });
});

describe("results", () => {
  test("carry a diff and both texts, as the preview did", async () => {
    const w = workspace({ f: "a\nb\nc\n" });
    const args = { path: "f", edits: [{ oldText: "b", newText: "B" }] };
    const changes = [{ path: w.at("f"), oldText: "a\nb\nc\n", newText: "a\nB\nc\n", line: 2 }];
    expect(await createEditTool(w.cwd).preview(args)).toEqual(changes);
    const { details, text } = await w.edit(args);
    expect(details).toEqual({
      filePath: w.at("f"),
      diff: "--- f\n+++ f\n@@ -1,3 +1,3 @@\n a\n-b\n+B\n c\n",
      firstChangedLine: 2,
      changes,
    });
    expect(text).toBe("Edited f (1 replacement).\n@@ -1,3 +1,3 @@\n a\n-b\n+B\n c");
  });

  test("of a large file record only the parts around the changes", async () => {
    const before = Array.from({ length: 20_000 }, (_, index) => `line ${index + 1}.\n`).join("");
    const w = workspace({ f: before });
    const edits = [10, 19_000].map((line) => ({ oldText: `line ${line}.`, newText: "changed" }));
    const { details } = await w.edit({ path: "f", edits });
    expect(details.changes.map(({ line, newText }) => [line, newText.split("\n").length])).toEqual([
      [10, 8],
      [19_000, 8],
    ]);
    expect(applyPatch(before, details.diff)).toBe(w.text("f"));
  });

  test("stay small when every line changes", async () => {
    const w = workspace({ f: "old name\nkept\n".repeat(20_000) });
    const result = await w.edit({ path: "f", oldText: "old", newText: "new", replaceAll: true });
    expect(w.text("f")).toBe("new name\nkept\n".repeat(20_000));
    expect(JSON.stringify(result).length).toBeLessThan(250_000);
  });
});

test.each([
  [{ filePath: "f", oldString: "a", newString: "b", replaceAll: true }],
  [{ file_path: "f", old_string: "a", new_string: "b", replace_all: true }],
  [{ path: "f", edits: '[{"old_text":"a","new_text":"b","replace_all":true}]' }],
  [{ path: "f", edits: { oldString: "a", newString: "b" }, replaceAll: true, oldText: null }],
])("other spellings of the arguments are accepted: %j", (args) => {
  expect(createEditTool().prepareArguments(args)).toEqual({
    path: "f",
    edits: [{ oldText: "a", newText: "b", replaceAll: true }],
  });
});

test("a GBK file is not given characters that only GB 18030 has", async () => {
  const before = Buffer.from("2f2f20d6d0cec4d7a2cacd0a783d310a", "hex");
  const w = workspace({ a: before });
  await expect(w.edit({ path: "a", oldText: "x=1", newText: "x=😀" })).rejects.toThrow(/gbk, can't hold/);
  expect(w.bytes("a")).toEqual(before);
});

test.each([
  ["ISO-8859-1", "UTF-8", "utf8"],
  ["UTF-8", "ISO-8859-1", "latin1"],
])("a plain ASCII file that goes from declaring %s to %s is written as it now says", async (from, to, encoding) => {
  const xml = (name, text) => `<?xml version="1.0" encoding="${name}"?>\n<a>${text}</a>\n`;
  const w = workspace({ a: xml(from, "e") });
  await w.edit({ path: "a", oldText: xml(from, "e"), newText: xml(to, "é") });
  expect(w.bytes("a")).toEqual(Buffer.from(xml(to, "é"), encoding));
});

test.each([
  ["cafe\u0301.txt", "caf\u00e9.txt"],
  ["Shot 1.02\u202fPM.txt", "Shot 1.02 PM.txt"],
])("%s is found under the name that it seems to have", async (onDisk, typed) => {
  const w = workspace({ [onDisk]: "old" });
  await w.edit({ path: typed, oldText: "old", newText: "new" });
  expect(w.text(onDisk)).toBe("new");
});

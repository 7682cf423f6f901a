import { execFileSync } from "node:child_process";
import { symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { readdir, readFile, stat } from "node:fs/promises";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { toolsOn, workspace } from "./support.js";

const sorted = ({ text }) =>
  text
    .split("\n")
    .map((line) => line.split(":")[0])
    .sort();
const withContent = (content, names) => Object.fromEntries(names.map((name) => [name, content]));

describe.each([
  ["with ripgrep", undefined],
  ["on a host's operations", { operations: { readFile, readdir, stat } }],
])("%s", (_, options) => {
  function searchable(files) {
    const w = workspace(files);
    return { ...w, ...toolsOn(w.cwd, options) };
  }

  test.each([
    ["in a repository", { ".git/HEAD": "hit" }],
    ["outside one", {}],
  ])("nested ignore files hold %s, with a glob or not", async (_, git) => {
    const w = searchable({
      ...git,
      ".gitignore": "*.log\r\n/build/\r\nlib/made.ts\r\n",
      "lib/.gitignore": "secret.ts\n!kept.log\n",
      ...withContent("hit\n", [
        ".env",
        "a.log",
        "build/b.ts",
        "lib/c.ts",
        "lib/kept.log",
        "lib/made.ts",
        "lib/x/secret.ts",
        "lib/build/d.ts",
        "secret.ts",
      ]),
    });
    expect(sorted(await w.grep({ pattern: "hit" }))).toEqual([
      ".env",
      "lib/build/d.ts",
      "lib/c.ts",
      "lib/kept.log",
      "secret.ts",
    ]);
    for (const search of [
      (glob, path?) => w.grep({ pattern: "hit", glob, path }),
      (pattern, path?) => w.find({ pattern, path }),
    ]) {
      expect(sorted(await search("*.ts"))).toEqual(["lib/build/d.ts", "lib/c.ts", "secret.ts"]);
      expect(sorted(await search("*.{log,env}"))).toEqual([".env", "lib/kept.log"]);
      expect(sorted(await search("lib/*.ts"))).toEqual(["lib/c.ts"]);
      expect(sorted(await search("*.ts", "lib"))).toEqual(["lib/build/d.ts", "lib/c.ts"]);
      expect(sorted(await search("*", "build"))).toEqual(["build/b.ts"]);
      expect((await search("HEAD")).text).toMatch(/^No /);
    }
  });

  test("an ignore file above a repository does not reach into it", async () => {
    const w = searchable({ ".gitignore": "*\n", "repo/.git/HEAD": "", "repo/a": "" });
    expect((await w.find({ pattern: "*", path: "repo" })).text).toBe("repo/a");
  });

  test("a malformed rule in a folder above is passed over", async () => {
    const w = searchable({ ".gitignore": "{open\n*.log\n", ...withContent("hit", ["src/a.txt", "src/a.log"]) });
    expect((await w.grep({ pattern: "hit", path: "src" })).text).toBe("src/a.txt:1: hit");
    expect((await w.find({ pattern: "*", path: "src" })).text).toBe("src/a.txt");
  });

  test("a byte-order mark does not hide an ignore file's first rule", async () => {
    const w = searchable({ ".gitignore": "\ufeff*.log\n", "a.log": "", "a.txt": "" });
    expect((await w.find({ pattern: "a.*" })).text).toBe("a.txt");
  });

  test("the newest come first, and a cap is announced", async () => {
    const w = searchable(withContent("hit\nhit\n", ["a", "b", "c"]));
    for (const [name, time] of Object.entries({ a: 10, b: 30, c: 20 })) utimesSync(w.at(name), time, time);
    expect((await w.find({ pattern: "*", limit: 2 })).text).toMatch(/^b\nc\n\n\[Showing the newest 2 of 3 files/);
    expect((await w.grep({ pattern: "hit", limit: 3 })).text).toMatch(
      /^b:1: hit\nb:2: hit\nc:1: hit\n\n\[Showing the first 3 matches/,
    );
    expect((await w.grep({ pattern: "hit", limit: 6 })).details.truncated).toBe(false);
  });

  test("a bad pattern, glob or path is an error, even with nothing to search", async () => {
    const w = searchable({});
    await expect(w.grep({ pattern: "a(" })).rejects.toThrow(/regex|regular expression/);
    await expect(w.grep({ pattern: "a", glob: "*.{ts" })).rejects.toThrow(/not a valid glob/);
    await expect(w.grep({ pattern: "a\\nb" })).rejects.toThrow(/within one line/);
    await expect(w.find({ pattern: "[a" })).rejects.toThrow(/not a valid glob/);
    await expect(w.find({ pattern: "../*" })).rejects.toThrow(/leads out of/);
    await expect(w.grep({ pattern: "a", path: "missing" })).rejects.toThrow(/No such file/);
    expect((await w.grep({ pattern: "a[^\\n]" })).text).toBe("No matches.");
  });

  test("grep takes dashes, plain text, any case, context and a single file", async () => {
    const w = searchable({ "-f": "a\r\nuse --force(\r\nb\r\nc\r\nuse --force(\r\n" });
    expect((await w.grep({ pattern: "--FORCE(", literal: true, ignoreCase: true, context: 1, limit: 1 })).text).toMatch(
      /^-f-1- a\n-f:2: use --force\(\n-f-3- b\n\n/,
    );
    expect((await w.grep({ pattern: "^(?=c)c$", path: "-f" })).text).toBe("-f:4: c");
    expect((await w.grep({ pattern: "(?<dash>-)\\k<dash>" })).text).toMatch(/^-f:2: /);
  });

  test("grep shows other encodings as text, cuts long lines and skips binary files", async () => {
    const w = searchable({
      wide: Buffer.from("\ufeffhit ü\n", "utf16le"),
      old: Buffer.from("hit café\n", "latin1"),
      long: `hit${"é".repeat(9000)}`,
      binary: "\0\0hit",
    });
    expect((await w.grep({ pattern: "hit" })).text.split("\n").sort()).toEqual([
      `long:1: hit${"é".repeat(497)} [line cut]`,
      "old:1: hit café",
      "wide:1: hit ü",
    ]);
  });

  test("grep finds and shows letters outside ASCII in any code page", async () => {
    const japanese = iconv.encode("// これは日本語のコメントです\nkey=漢\n", "shift_jis");
    const w = searchable({ japanese, latin: Buffer.from("un café\n", "latin1"), modern: "CAFÉ 日本語\n" });
    expect(sorted(await w.grep({ pattern: "café$|café ", ignoreCase: true }))).toEqual(["latin", "modern"]);
    expect(sorted(await w.grep({ pattern: "日本語" }))).toEqual(["japanese", "modern"]);
    expect((await w.grep({ pattern: "漢", path: "japanese" })).text).toBe("japanese:2: key=漢");
    expect((await w.grep({ pattern: "key" })).text).toBe("japanese:2: key=漢");
  });

  test("odd names are found", async () => {
    const w = searchable(withContent("hit\n", ["app/(auth)/[id].tsx", "ü b.txt"]));
    expect(sorted(await w.grep({ pattern: "hit" }))).toEqual(["app/(auth)/[id].tsx", "ü b.txt"]);
    for (const pattern of ["app/(auth)/[id].tsx", "./app/**", "app/", `${w.cwd}/app/**/*.tsx`]) {
      expect((await w.find({ pattern })).text).toBe("app/(auth)/[id].tsx");
    }
    expect(sorted(await w.grep({ pattern: "hit", glob: "!*.tsx" }))).toEqual(["ü b.txt"]);
  });
});

test("a name with a line end in it stays one result", async () => {
  expect((await workspace({ "two\nlines": "hit" }).grep({ pattern: "hit" })).text).toBe('"two\\nlines":1: hit');
});

test.runIf(process.platform === "linux")("a match in a file whose name is not UTF-8 is announced", async () => {
  const w = workspace({ a: "hit" });
  writeFileSync(Buffer.concat([Buffer.from(w.at("caf")), Buffer.of(0xe9)]), "hit");
  expect((await w.grep({ pattern: "hit" })).text).toBe(
    "a:1: hit\n\n[Not everything was searched: caf\ufffd: its name is not UTF-8, so use a command.]",
  );
});

test("a file on which ripgrep gives up is named, and the others are searched", async () => {
  const w = workspace({ hard: `${"a".repeat(60)}!b`, easy: "aab" });
  expect((await w.grep({ pattern: "^(?=a)(a+)+b" })).text).toMatch(/^easy:1: aab\n\n\[Not everything .* hard: .*limit/);
});

test("a search passes by pipes and circles of links", async () => {
  const w = workspace({ a: "hit" });
  execFileSync("mkfifo", [w.at("pipe")]);
  symlinkSync(".", w.at("loop"));
  expect((await w.grep({ pattern: "hit" })).text).toBe("a:1: hit");
  await expect(w.grep({ pattern: "hit", path: "pipe" })).rejects.toThrow(/is a pipe/);
});

test("find lists links that no ignore file names, and does not follow them", async () => {
  const w = workspace({ ".gitignore": "out/\nignored.md\n", "docs/a.md": "", "out/b": "" });
  for (const name of ["link.md", "ignored.md", "out/link.md"]) symlinkSync("docs/a.md", w.at(name));
  symlinkSync("docs", w.at("manual"));
  expect(sorted(await w.find({ pattern: "*" }))).toEqual([".gitignore", "docs/a.md", "link.md", "manual"]);
});

test("a pattern that backtracks without end is stopped", async () => {
  const { cwd } = workspace({ a: `${"a".repeat(60)}!` });
  await expect(toolsOn(cwd, { operations: { readFile, readdir, stat } }).grep({ pattern: "^(a+)+$" })).rejects.toThrow(
    /too long/,
  );
});

test("ls lists everything by name, marks folders and announces its cap", async () => {
  const w = workspace({ ".gitignore": "*", "b/x": "", "C.txt": "", a: "" });
  symlinkSync("b", w.at("link"));
  symlinkSync("nowhere", w.at("broken"));
  expect((await w.ls({})).text).toBe(".gitignore\na\nb/\nbroken\nC.txt\nlink/");
  expect((await w.ls({ limit: 1 })).text).toMatch(/^\.gitignore\n\n\[Showing the first 1 of 6 entries/);
  await expect(w.ls({ path: "a" })).rejects.toThrow(/is a file/);
});

import { execFileSync } from "node:child_process";
import { linkSync, lstatSync, readdirSync, rmSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { inMemory, toolsOn, workspace } from "./support.js";

test("a new file gets its folders and exactly the content", async () => {
  const w = workspace();
  const { text, details } = await w.write({ path: "a/b/c.txt", content: "é\r\nx\n" });
  expect([w.text("a/b/c.txt"), text]).toEqual(["é\r\nx\n", "Created a/b/c.txt (6 bytes)."]);
  expect(details.changes).toEqual([{ path: w.at("a/b/c.txt"), oldText: null, newText: "é\r\nx\n", line: 1 }]);
  await w.write({ path: "empty", content: "" });
  expect(w.text("empty")).toBe("");
});

test("lines that an overwrite leaves alone keep their own ends", async () => {
  const w = workspace({ f: "a\r\nb\nc\r\n" });
  await w.write({ path: "f", content: "first\na\nb\nC\n" });
  expect(w.text("f")).toBe("first\r\na\r\nb\nC\r\n");
});

test("a link that leads nowhere yet is written through", async () => {
  const w = workspace();
  symlinkSync("target", w.at("link"));
  await w.write({ path: "link", content: "x" });
  expect([w.text("target"), lstatSync(w.at("link")).isSymbolicLink()]).toEqual(["x", true]);
});

test("a file in place of a folder is named as the cause", async () => {
  await expect(workspace({ a: "" }).write({ path: "a/b", content: "" })).rejects.toThrow(/is a file, not a folder/);
});

describe("a file that changed since it was read", () => {
  async function changedAfterReading() {
    const w = workspace({ f: "one\n" });
    await w.read({ path: "f" });
    writeFileSync(w.at("f"), "one\ntheirs\n");
    return w;
  }

  test("is overwritten only after it is read again", async () => {
    const w = await changedAfterReading();
    await expect(w.write({ path: "f", content: "mine" })).rejects.toThrow(/changed since you last read it/);
    expect(w.text("f")).toBe("one\ntheirs\n");
    await w.read({ path: "f" });
    await w.write({ path: "f", content: "mine" });
    expect(w.text("f")).toBe("mine");
  });

  test("can be edited, which does not count as reading it", async () => {
    const w = await changedAfterReading();
    await w.edit({ path: "f", oldText: "one", newText: "two" });
    await expect(w.write({ path: "f", content: "mine" })).rejects.toThrow(/changed since/);
    expect(w.text("f")).toBe("two\ntheirs\n");
  });

  test("is not one that was only touched, removed or changed by the tools", async () => {
    const w = workspace({ f: "1" });
    await w.read({ path: "f" });
    utimesSync(w.at("f"), 5, 5);
    await w.write({ path: "f", content: "2" });
    await w.edit({ path: "f", oldText: "2", newText: "3" });
    await w.write({ path: "f", content: "4" });
    rmSync(w.at("f"));
    await w.write({ path: "f", content: "5" });
    expect(w.text("f")).toBe("5");
  });
});

test.each([
  ["one name", ["f"]],
  ["two names", ["f", "g"]],
])("a write that runs out of space leaves a file with %s as it was", (_, names) => {
  const w = workspace({ f: "precious\n" });
  if (names.includes("g")) linkSync(w.at("f"), w.at("g"));
  const script = `
    const { createWriteTool } = await import(${JSON.stringify(new URL("../../../../../dist/index.js", import.meta.url))});
    process.on("SIGXFSZ", () => {});
    await createWriteTool().execute("id", { path: "f", content: "x".repeat(1e6) }).catch((error) => console.log(error.message));`;
  const output = execFileSync(
    "sh",
    ["-c", 'ulimit -f 64; exec "$0" --input-type=module -e "$1"', process.execPath, script],
    { cwd: w.cwd, encoding: "utf8" },
  );
  expect(output).toMatch(/Could not change f\. The file would be larger/);
  expect([w.text("f"), readdirSync(w.cwd)]).toEqual(["precious\n", names]);
});

describe("a host's operations", () => {
  test("take the place of the disk", async () => {
    const files = new Map([["/remote/a.txt", "one\r\n"]]);
    const tools = toolsOn("/remote", { operations: inMemory(files) });
    await tools.edit({ path: "a.txt", oldText: "one", newText: "one\ntwo" });
    await tools.write({ path: "sub/b.txt", content: "new" });
    expect([...files]).toEqual([
      ["/remote/a.txt", "one\r\ntwo\r\n"],
      ["/remote/sub/b.txt", "new"],
    ]);
    expect((await tools.ls({})).text).toBe("a.txt\nsub/");
    await expect(tools.read({ path: "missing" })).rejects.toThrow(/No such file/);
  });

  test("may be as few as one", async () => {
    const written = [];
    await toolsOn("/remote", { operations: { writeFile: async (...args) => written.push(args) } }).write({
      path: "a",
      content: "x",
    });
    expect(written).toEqual([["/remote/a", "x"]]);
  });

  test("that fail to read a file don't make it look new", async () => {
    const operations = {
      ...inMemory(new Map([["/remote/a", "x"]])),
      readFile: () => Promise.reject(new Error("link down")),
    };
    await expect(toolsOn("/remote", { operations }).write({ path: "a", content: "y" })).rejects.toThrow(/link down/);
  });

  test("that hang can be cancelled", async () => {
    const cancel = new AbortController();
    const operations = { readFile: () => new Promise(() => cancel.abort(new Error("cancelled"))) };
    await expect(toolsOn("/remote", { operations }).read({ path: "a" }, cancel.signal)).rejects.toThrow("cancelled");
  });
});

test("a path that ends in a slash does not become a file", async () => {
  const w = workspace();
  await expect(w.write({ path: "docs/", content: "" })).rejects.toThrow(/names a folder/);
  expect((await w.ls({})).text).toBe(". is empty.");
});

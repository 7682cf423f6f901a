import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folder } from "../../../../../test/support/folders.js";
import { call, startSession } from "../../../../../test/support/session.js";

/** A session on one file, "f", in an editor that never reloads a buffer by itself and saves whatever it is sent. */
async function inEditor(onDisk, buffer?, overrides = {}) {
  const cwd = folder(onDisk === undefined ? {} : { f: onDisk });
  const path = join(cwd, "f");
  const buffers = new Map(buffer === undefined ? [] : [[path, buffer]]);
  const written = [];
  const editor = {
    async readText(file) {
      if (!buffers.has(file) && existsSync(file)) buffers.set(file, readFileSync(file, "utf8"));
      return buffers.get(file);
    },
    async writeText(file, text) {
      written.push(text);
      buffers.set(file, text);
      writeFileSync(file, text);
    },
    ...overrides,
  };
  const { session, model } = await startSession([], { cwd, workspace: { editor }, checkpoints: false });
  // A file made in the same clock tick as a command would count as changed by it.
  const made = Date.now();
  await expect.poll(() => Date.now() - made).toBeGreaterThan(20);
  return {
    path,
    written,
    type: (text) => buffers.set(path, text),
    buffer: () => buffers.get(path),
    disk: () => readFileSync(path, "latin1"),
    /** Runs the calls, and gives the last one's result. */
    async run(...steps) {
      model.play(...steps);
      await session.prompt("go");
      return model.toolResults().at(-1);
    },
  };
}

const read = call("read", { path: "f" });
const edit = (oldText, newText) => call("edit", { path: "f", oldText, newText });
const bash = (command) => call("bash", { command });

describe("unsaved changes", () => {
  test("are read, and kept by an edit that goes through the editor", async () => {
    const e = await inEditor("a=1\n", "a=1\nunsaved\n");
    expect(await e.run(bash("true"), read)).toContain("unsaved");
    await e.run(edit("a=1", "a=2"));
    expect(e.written).toEqual(["a=2\nunsaved\n"]);
  });

  test("keep the file's CRLF when the editor hands over LF", async () => {
    const e = await inEditor("a=1\r\n", "a=1\nunsaved\n");
    await e.run(edit("a=1", "a=2"));
    expect(e.disk()).toBe("a=2\r\nunsaved\r\n");
  });

  test("made since the last read stop an overwrite", async () => {
    const e = await inEditor("a\n");
    await e.run(read);
    e.type("a\ntyped\n");
    expect(await e.run(call("write", { path: "f", content: "mine" }))).toMatch(/changed since/);
    expect(e.buffer()).toBe("a\ntyped\n");
  });

  test("are seen after the person saved and typed on", async () => {
    const e = await inEditor("a=1\n");
    await e.run(read);
    writeFileSync(e.path, "a=2\n");
    e.type("a=3\n");
    expect(await e.run(read)).toContain("a=3");
  });

  test("are seen in a file that was never saved", async () => {
    expect(await (await inEditor(undefined, "draft\n")).run(read)).toContain("draft");
  });

  test("pile up in an editor that does not save", async () => {
    const e = await inEditor("a b\n", undefined, { writeText: async (_, text) => void e.type(text) });
    await e.run(edit("a", "A"), edit("b", "B"));
    expect([e.buffer(), e.disk()]).toEqual(["A B\n", "a b\n"]);
  });
});

describe("a buffer that is stale after a command", () => {
  const append = bash("echo command >> f");

  test("is brought up to date by the next edit", async () => {
    const e = await inEditor("a=1\n");
    await e.run(read, append, edit("a=1", "a=2"));
    expect([e.disk(), e.buffer()]).toEqual(["a=2\ncommand\n", "a=2\ncommand\n"]);
  });

  test("undoes nothing in a file that was never read", async () => {
    const e = await inEditor("a=1\n", "a=1\n");
    await e.run(append, edit("a=1", "a=2"), edit("a=2", "a=3"));
    expect(e.disk()).toBe("a=3\ncommand\n");
  });

  test("keeps its unsaved work, while the disk keeps the command's", async () => {
    const e = await inEditor("a=1\n", "a=1\nunsaved\n");
    expect(await e.run(read, append, edit("a=1", "a=2"))).toMatch(/buffer lacks its latest change/);
    expect([e.disk(), e.buffer()]).toEqual(["a=2\ncommand\n", "a=1\nunsaved\n"]);
  });

  test("stays stale when the person types in it, until it is reloaded", async () => {
    const e = await inEditor("a=1\n");
    await e.run(read, append);
    e.type("typed\na=1\n");
    expect(await e.run(read)).toMatch(/1\ta=1\n.*command/);
    e.type("typed\na=1\ncommand\n");
    expect(await e.run(read)).toMatch(/1\ttyped/);
  });

  test("does not bring back a file that was removed", async () => {
    expect(await (await inEditor("a\n")).run(read, bash("rm f"), read)).toMatch(/No such file/);
  });
});

test.each([
  ["a code page", "caf\xe9 a=1\n"],
  ["UTF-16", Buffer.from("\ufeffa=1\n", "utf16le").toString("latin1")],
  ["a byte-order mark", "\xef\xbb\xbfa=1\n"],
  ["mixed line ends", "a=1\r\nb\n"],
  ["over 4 MB", `a=1\n${"filler line\n".repeat(400_000)}`],
])("a file with %s is written past the editor", async (_, content) => {
  const e = await inEditor(Buffer.from(content, "latin1"));
  await e.run(edit("=1", "=2"));
  expect([e.disk() === content.replace("1", "2"), e.written]).toEqual([true, []]);
});

test("a new file goes through the editor", async () => {
  const e = await inEditor(undefined);
  await e.run(call("write", { path: "new/file", content: "x\n" }));
  expect(e.written).toEqual(["x\n"]);
});

test("an editor that can't read a file is not sent it", async () => {
  const e = await inEditor("a=1\n", undefined, { readText: () => Promise.reject(new Error("busy")) });
  await e.run(edit("a=1", "a=2"));
  expect([e.disk(), e.written]).toEqual(["a=2\n", []]);
});

test("a write that the editor refuses is a failure, and is not made another way", async () => {
  const e = await inEditor("a=1\n", undefined, { writeText: () => Promise.reject(new Error("Declined.")) });
  expect(await e.run(edit("a=1", "a=2"))).toBe("Could not change f. Declined.");
  expect(e.disk()).toBe("a=1\n");
});

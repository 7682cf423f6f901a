import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { cli } from "../../../test/support/cli.js";
import { folder, put } from "../../../test/support/folders.js";

/** Runs a prompt, and reports on the process from inside as it exits. */
async function inspectRun(nodeFlags = []) {
  const { argv, cwd, env } = await cli();
  const report = `const { cachedDataVersionTag } = require("node:v8");
  const flagsAtStart = cachedDataVersionTag();
  process.on("exit", () => console.error(JSON.stringify({
    compilesUnderDefaults: (require(process.argv[1]).enter("compiling"), cachedDataVersionTag() === flagsAtStart),
    rejected: [...require(process.argv[1]).chunks.values()].map(({ script }) => script.cachedDataRejected),
    builtIns: process.moduleLoadList,
    packages: Object.keys(require.cache).filter((path) => path.includes("node_modules")),
  })));`;
  const args = [...nodeFlags, "--require", put(`${cwd}/report.cjs`, report), argv[1], "-p", "hi"];
  const running = promisify(execFile)(argv[0], args, { cwd, env });
  running.child.stdin.end();
  const { stdout, stderr } = await running;
  return { stdout, ...JSON.parse(stderr) };
}

test("a plain run uses the code cache, and loads neither Node's fetch nor any package", async () => {
  const { stdout, rejected, builtIns, packages } = await inspectRun();
  expect([stdout, packages]).toEqual(["done\n", []]);
  expect([rejected.includes(false), rejected.includes(true)]).toEqual([true, false]);
  expect(builtIns.filter((name) => name.includes("undici"))).toEqual([]);
});

test("code is compiled under V8's default flags, so Node's own cache holds too", async () => {
  expect((await inspectRun()).compilesUnderDefaults).toBe(true);
});

test("when V8 refuses the cache, the command runs from its source", async () => {
  const { stdout, rejected } = await inspectRun(["--no-opt"]);
  expect([stdout, rejected.includes(true)]).toEqual(["done\n", true]);
});

test.each([
  ["release", 'Object.defineProperty(process, "version", { value: process.version + "1" });'],
  ["build", "process.execPath = __filename;"],
])("another %s of Node is not offered the cache, since V8 may take it and crash", async (_, pretend) => {
  const { stdout, rejected } = await inspectRun(["--require", put(`${folder()}/pretend.cjs`, pretend)]);
  expect([stdout, rejected.includes(false)]).toEqual(["done\n", false]);
});

import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { cli } from "../../../test/support/cli.js";

const PNG = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==",
  "base64",
);
const prompts = (model) => model.requests.map(({ messages }) => messages.at(-1).text);

test("piped input, text files and images join the first of several messages", async () => {
  const files = { "a b.md": Buffer.from("\ufeffcafé\r\nthé\r\n", "utf16le"), "shot.dat": PNG };
  const { run, model } = await cli(["one", "two"], { files });
  const { stdout } = await run(["-p", "@a b.md", "first", "@shot.dat", "second"], { stdin: "piped\n" });
  expect(prompts(model)).toEqual([
    expect.stringMatching(
      /^first\s+<stdin>\npiped\n<\/stdin>\s+<file name=".*a b\.md">\ncafé\nthé\n<\/file>.*shot\.dat.*\[image\]$/s,
    ),
    "second",
  ]);
  expect(stdout).toBe("two\n");
});

test("piped input is never taken for a command when there is a message", async () => {
  const { run, model } = await cli([], { files: { ".kedge/prompts/review.md": "Review for $1" } });
  await run(["-p", "/review style"], { stdin: "/session" });
  expect(prompts(model)).toEqual([expect.stringMatching(/^Review for style\s+<stdin>\n\/session/)]);
});

test("an @file may be a pipe", async () => {
  const { argv, cwd, env, model } = await cli();
  const shell = spawn("bash", ["-c", '"$@" -p @<(echo substituted)', "-", ...argv], { cwd, env, stdio: "ignore" });
  expect(await once(shell, "close")).toEqual([0, null]);
  expect(prompts(model)[0]).toContain("substituted");
});

test.each([
  ["@missing.txt", "", /missing\.txt can't be read: there is no such file/],
  ["@.", "", /it is a folder/],
  ["@blob", "", /blob is neither text nor/],
  ["-", Buffer.alloc(33 << 20, "a"), /larger than 32 MB/],
])("%s that can't be sent is refused", async (argument, stdin, message) => {
  const { run, model } = await cli([], { files: { blob: Uint8Array.from({ length: 999 }, (_, at) => at % 32) } });
  const { code, stderr } = await run(["-p", "hi", argument], { stdin });
  expect([code, stderr, model.requests.length]).toEqual([2, expect.stringMatching(message), 0]);
});

test("a silent stdin is passed over with a warning", async () => {
  const { start } = await cli();
  expect(await start(["-p", "hi"]).done).toMatchObject({
    code: 0,
    stdout: "done\n",
    stderr: expect.stringMatching(/silent for 3 s/),
  });
});

test("stdin is waited for with -, with no other prompt, and once it has begun", async () => {
  const { start, model } = await cli();
  const runs = [start(["-p", "hi", "-"]), start(["-p"]), start(["-p", "hi"])];
  runs[2].child.stdin.write("early ");
  for (const { printed, child, done } of runs) {
    await printed(/Waiting for/, "stderr");
    child.stdin.end("late");
    expect((await done).code).toBe(0);
  }
  expect(prompts(model)).toEqual([expect.stringContaining("late"), "late", expect.stringContaining("early late")]);
});

test("--timeout and signals end the wait for stdin", async () => {
  const { start } = await cli();
  const waiting = start(["-p", "-"]);
  expect((await start(["-p", "-", "--timeout", "100ms"]).done).code).toBe(3);
  await waiting.printed(/Waiting for/, "stderr");
  waiting.child.kill("SIGTERM");
  expect((await waiting.done).code).toBe(143);
});

test("with no terminal, a prompt or piped input means -p, and neither prints the usage", async () => {
  const { run, start } = await cli();
  const silent = start([]).done;
  expect((await run(["hi"])).stdout).toBe("done\n");
  expect((await run([], { stdin: "hi" })).stdout).toBe("done\n");
  for (const result of [await run([]), await silent]) {
    expect(result).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining("Usage: agent") });
  }
});

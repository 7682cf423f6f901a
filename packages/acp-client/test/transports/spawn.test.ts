import { join } from "node:path";
import { connectAgent } from "kedge/acp-client";
import { expect, test } from "vitest";
import { folder } from "../../../../test/support/folders.js";
import { actions, connect, fixtureCommand, isRunning } from "../support.js";

const node = (source) => ({ command: process.execPath, args: ["-e", source] });

test("runs in its folder with its environment, and noise on stdout is skipped", async () => {
  const cwd = folder();
  const noise = [];
  const env = { EXTRA: "1", HOME: undefined };
  const client = await connect({ ...fixtureCommand, cwd, env, onNoise: (line) => noise.push(line) });
  const { text } = await (await client.newSession()).prompt(actions({ print: "Welcome!" }, { report: true })).result();
  expect(JSON.parse(text)).toMatchObject({ cwd, env: { EXTRA: "1" } });
  expect(JSON.parse(text).env).not.toHaveProperty("HOME");
  expect(noise).toEqual(["Welcome!"]);
});

test("close ends an agent that does not exit, and what it started", async () => {
  const client = await connect(fixtureCommand);
  const turn = (await client.newSession()).prompt(actions({ daemon: true }, { report: true }, { hang: true }));
  const updates = turn[Symbol.asyncIterator]();
  const daemon = (await updates.next()).value.content.text;
  const { pid } = JSON.parse((await updates.next()).value.content.text);
  expect([isRunning(daemon), isRunning(pid)]).toEqual([true, true]);
  await client.close();
  expect([isRunning(daemon), isRunning(pid)]).toEqual([false, false]);
  await expect(turn.result()).rejects.toMatchObject({ failure: "closed" });
});

test("a crash gives the exit code and stderr, though a child holds the pipes", async () => {
  const client = await connect(fixtureCommand);
  const turn = (await client.newSession()).prompt(actions({ daemon: true }, { crash: "out of cheese" }));
  await expect(turn.result()).rejects.toThrow(/exited with code 3.*out of cheese/s);
  expect(await client.closed).toMatchObject({ failure: "closed" });
});

test.each([
  ["a missing program", () => ({ command: join(folder(), "absent") }), /no such program/],
  ["a missing folder", () => ({ ...fixtureCommand, cwd: join(folder(), "absent") }), /there is no folder/],
  ["a file that is no program", () => ({ command: join(folder({ a: "" }), "a") }), /EACCES/],
  ["a program that prints its usage", () => node("console.log('usage: x')"), /is gone.*usage: x/s],
  ["a silent program", () => ({ ...node("process.stdin.resume()"), timeoutMs: 50 }), /did not answer initialize/],
  ["an endless line", () => node("process.stdout.write('x'.repeat(34e6))"), /over 32 MB/],
])("%s is explained", async (_, options, message) => {
  await expect(connectAgent(options())).rejects.toThrow(message);
});

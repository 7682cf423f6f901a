import { spawnSync } from "node:child_process";
import { expect } from "vitest";
import { startSession } from "../../../../../test/support/session.js";

/** A session with `call(name, args)`, which has the scripted model make that call and returns its result. */
export async function openSession({ settings = {}, ...options } = {}) {
  const { session, model, cwd } = await startSession([], { settings, checkpoints: false, ...options });

  async function call(name, args) {
    model.play({ calls: [{ name, args }] });
    const outcome = await session.prompt("go");
    const result = session.messages.findLast(({ role }) => role === "toolResult");
    return { ...result, text: result.content[0].text, outcome };
  }
  return { session, model, cwd, call, bash: (command, more = {}) => call("bash", { command, ...more }) };
}

/** A process that has ended but was not collected counts as ended. */
export function isAlive(pid) {
  return /^\s*[^Z\s]/.test(spawnSync("ps", ["-o", "stat=", "-p", String(pid)], { encoding: "utf8" }).stdout);
}

export async function expectEnded(pids) {
  expect(pids.length).toBeGreaterThan(0);
  await expect.poll(() => pids.filter(isAlive), { timeout: 10_000 }).toEqual([]);
}

export function pidsIn(text) {
  return [...text.matchAll(/pid=(\d+)/g)].map(([, pid]) => Number(pid));
}

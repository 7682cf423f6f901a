import { execFileSync } from "node:child_process";
import { lstatSync, readdirSync, readFileSync, readlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { folder, put } from "../../../../test/support/folders.js";
import { call, startSession } from "../../../../test/support/session.js";

export const bash = (command) => call("bash", { command });
export const write = (path, content) => call("write", { path, content });
export const read = (path) => call("read", { path });

/** A session with checkpoints on, in a folder holding `files`. */
export async function project(files = {}, options = {}) {
  const started = await startSession([], { files, checkpoints: true, ...options });
  const { cwd, events, model, session } = started;
  return {
    ...started,
    get notices() {
      return events.filter(({ type }) => type === "notice").map(({ message }) => message);
    },
    path: (name) => join(cwd, name),
    text: (name) => readFileSync(join(cwd, name), "utf8"),
    sh: (command) => execFileSync("bash", ["-ec", command], { cwd, encoding: "utf8", stdio: "pipe" }),
    run(prompt, ...steps) {
      model.play(...steps);
      return session.prompt(prompt);
    },
  };
}

/** Every name, mode, link and byte below a folder. */
export function contents(root, below = "") {
  const at = (name) => Buffer.concat([Buffer.from(root), Buffer.from(name, "latin1")]);
  const entries = readdirSync(at(below), "latin1").flatMap((child) => {
    const name = `${below}/${child}`;
    const stats = lstatSync(at(name));
    if (stats.isDirectory()) return [[name, "folder"], ...Object.entries(contents(root, name))];
    if (stats.isSymbolicLink()) return [[name, `-> ${readlinkSync(at(name), "latin1")}`]];
    return [[name, `${stats.mode.toString(8)} ${stats.isFile() ? readFileSync(at(name), "latin1") : ""}`]];
  });
  return Object.fromEntries(entries);
}

/** Waits until the file system's clock, which ticks every few milliseconds, is past this moment. */
export async function nextTick() {
  const probe = join(folder(), "probe");
  const now = Date.now() + 1;
  await vi.waitFor(() => expect(lstatSync(put(probe, ".")).mtimeMs).toBeGreaterThan(now), { interval: 1 });
}

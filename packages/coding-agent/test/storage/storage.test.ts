import { lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, test } from "vitest";
import { folder } from "../../../../test/support/folders.js";
import { tryLock, withLock } from "../../src/storage/file-lock.js";
import { writePrivateFile } from "../../src/storage/private-file.js";

test("a private file replaces what a link points to", () => {
  const dir = folder({ real: "old" });
  symlinkSync("real", join(dir, "link"));
  writePrivateFile(join(dir, "link"), "new");
  expect([readFileSync(join(dir, "real"), "utf8"), statSync(join(dir, "real")).mode & 0o777]).toEqual(["new", 0o600]);
  expect([lstatSync(join(dir, "link")).isSymbolicLink(), readdirSync(dir)]).toEqual([true, ["link", "real"]]);
});

test("withLock runs one piece of work at a time, and leaves nothing behind", async () => {
  const dir = folder();
  let count = 0;
  const increase = async () => {
    const before = count;
    await nextTurn();
    count = before + 1;
  };
  await Promise.all(Array.from({ length: 5 }, () => withLock(join(dir, "file"), increase)));
  await expect(withLock(join(dir, "file"), () => Promise.reject(new Error("no")))).rejects.toThrow("no");
  expect([count, readdirSync(dir)]).toEqual([5, []]);
});

test("a wait for a lock ends at its deadline or its signal, and a link leads to the same lock", async () => {
  const dir = folder();
  symlinkSync("file", join(dir, "link"));
  const { lock } = tryLock(join(dir, "file"));
  const wait = (options) => withLock(join(dir, "link"), () => {}, options);
  await expect(wait({ timeoutMs: 1 })).rejects.toThrow(`locked by process ${process.pid}`);
  await expect(wait({ signal: AbortSignal.timeout(1) })).rejects.toMatchObject({ name: "TimeoutError" });
  lock.release();
});

test.runIf(process.platform === "linux").each([
  ["whose process id went to another process", (claim) => claim.replace(/"started":"\d+"/, '"started":"1"')],
  ["that a power cut emptied", () => ""],
])("a claim %s is taken over", (_, change) => {
  const file = join(folder(), "file");
  const { lock: old } = tryLock(file);
  const claim = join(`${file}.kedge-lock`, readdirSync(`${file}.kedge-lock`)[0]);
  writeFileSync(claim, change(readFileSync(claim, "utf8")));
  const { lock } = tryLock(file);
  old.release();
  expect([old.isHeld(), lock.isHeld()]).toEqual([false, true]);
  lock.release();
});

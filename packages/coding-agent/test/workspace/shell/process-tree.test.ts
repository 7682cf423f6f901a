import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { folder } from "../../../../../test/support/folders.js";
import { expectEnded, isAlive, openSession, pidsIn } from "../../tools/shell/support.js";

/** A plain child, one that ignores SIGTERM, one in a group of its own, and on Linux a daemon. */
const FAMILY = `
sleep 600 & echo pid=$!
(trap '' TERM; exec sleep 600) & echo pid=$!
set -m; sleep 600 & echo pid=$!; set +m
${process.platform === "linux" ? "(setsid sleep 600 >/dev/null 2>&1 & echo pid=$!)" : ""}
echo ready`;

test("a cancel ends the whole tree and keeps the output so far", async () => {
  const { session, bash } = await openSession();
  session.subscribe((event) => event.partialResult?.content[0].text.includes("ready") && session.abort());
  const { text, details } = await bash(`${FAMILY}; wait`);
  expect(details).toMatchObject({ cancelled: true, exitCode: undefined });
  await expectEnded(pidsIn(text));
});

test("the default timeout ends the whole tree, after a chance to clean up", async () => {
  const { bash, cwd } = await openSession({ settings: { shellTimeout: 1 } });
  const { text, isError } = await bash(`trap 'touch cleaned; exit' TERM; ${FAMILY}; wait`);
  expect([isError, text]).toEqual([true, expect.stringContaining("timed out after 1 seconds")]);
  await expectEnded(pidsIn(text));
  await expect.poll(() => existsSync(join(cwd, "cleaned")), { timeout: 10_000 }).toBe(true);
});

test("children left in the background outlive their call and another's timeout, but not the session", async () => {
  const { session, bash } = await openSession();
  const pids = pidsIn((await bash(`mkfifo go back; (cat go; echo still here; echo alive > back) & ${FAMILY}`)).text);
  await bash("sleep 600", { timeout: 0.05 });
  expect((await bash("echo > go; cat back")).text).toBe("alive\n");
  expect(pids.filter(isAlive)).toEqual(pids);

  const { fullOutputPath } = (await bash("seq 3000")).details;
  await session.dispose();
  await expectEnded(pids);
  expect(existsSync(dirname(fullOutputPath))).toBe(false);
});

test("one session's end leaves another's processes alone", async () => {
  const [first, second] = [await openSession(), await openSession()];
  const [gone, kept] = [pidsIn((await first.bash(FAMILY)).text), pidsIn((await second.bash(FAMILY)).text)];
  await first.session.dispose();
  await expectEnded(gone);
  expect(kept.filter(isAlive)).toEqual(kept);
});

test.each([
  ["is killed with SIGKILL", "setInterval(() => {}, 1000)", (host) => host.kill("SIGKILL")],
  ["has nothing left to do", "", () => {}],
])("nothing is left when the host %s", async (_, rest, end) => {
  const script = `
    const { createBashTool } = await import(${JSON.stringify(new URL("../../../../../dist/index.js", import.meta.url))});
    const { content, details } = await createBashTool().execute("id", { command: process.argv[1] });
    console.log(JSON.stringify({ text: content[0].text.slice(-200), file: details.fullOutputPath }));
    ${rest}`;
  const host = spawn(process.execPath, ["--input-type=module", "-e", script, `seq 3000; ${FAMILY}`], { cwd: folder() });
  onTestFinished(() => void host.kill("SIGKILL"));
  const { text, file } = JSON.parse(await once(host.stdout, "data"));
  end(host);
  await expectEnded([host.pid, ...pidsIn(text)]);
  await expect.poll(() => existsSync(dirname(file)), { timeout: 10_000 }).toBe(false);
});

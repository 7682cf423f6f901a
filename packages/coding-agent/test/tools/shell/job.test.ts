import { expect, test } from "vitest";
import { expectEnded, isAlive, openSession, pidsIn } from "./support.js";

test("a job's output is read once, and waiting gives its exit code", async () => {
  const { bash, call } = await openSession();
  await bash("mkfifo go");
  const started = await bash("echo one; cat go; exit 4", { background: true });
  expect(started.details).toMatchObject({ jobId: 1, running: true });
  expect((await call("job", { id: 1, action: "wait", timeout: 0.05 })).details.running).toBe(true);
  await bash("echo two > go");
  const ended = await call("job", { id: 1, action: "wait" });
  expect(ended).toMatchObject({ isError: true, text: expect.stringMatching(/two\n\nJob 1 exited with code 4\.$/) });
  expect((await call("job", { id: 1 })).text).toBe("Job 1 exited with code 4.");
});

test("a job that puts itself in the background runs until it is stopped", async () => {
  const { bash, call } = await openSession({ settings: { shellTimeout: 0.5 } });
  await bash("sleep 600 & echo pid=$! > pid", { background: true });
  expect((await call("job", { id: 1, action: "wait", timeout: 0.7 })).text).toBe("Job 1 is running.");
  const pids = pidsIn((await bash("until grep pid= pid; do sleep 0.1; done", { timeout: 30 })).text);
  expect(pids.map(isAlive)).toEqual([true]);
  expect(await call("job", { id: 1, action: "stop" })).toMatchObject({ isError: false, text: "Job 1 was cancelled." });
  await expectEnded(pids);
});

test("jobs are listed, need no approval to look at, and an unknown one is an error", async () => {
  const { bash, call } = await openSession({
    autoApprove: "none",
    settings: { permissions: { allow: ["bash(sleep *)"] } },
  });
  await bash("sleep 600", { background: true });
  expect((await call("job", {})).text).toBe("Job 1 (running): sleep 600");
  expect(await call("job", { id: 7 })).toMatchObject({ isError: true, text: "There is no job 7. The jobs are: 1." });
  expect(await call("job", { action: "stop" })).toMatchObject({ isError: true });
});

test("cancelling a wait leaves the job running", async () => {
  const { session, bash, call } = await openSession();
  await bash("sleep 600", { background: true });
  const stop = session.subscribe(({ type }) => type === "tool_execution_authorized" && session.abort());
  expect((await call("job", { id: 1, action: "wait" })).outcome.status).toBe("cancelled");
  stop();
  expect((await call("job", { id: 1 })).text).toBe("Job 1 is running.");
});

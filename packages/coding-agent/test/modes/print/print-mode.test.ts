import { Writable } from "node:stream";
import { runPrintMode } from "kedge";
import { expect, test, vi } from "vitest";
import { jsonLines } from "../../../../../test/support/cli.js";
import { startSession } from "../../../../../test/support/session.js";

const HOSTILE = "a\x1b]0;title\x07b\x9b2Jc\rd\u202ee";

function sink(isTTY = false) {
  const stream = new Writable({
    write(chunk, _encoding, done) {
      stream.text += chunk;
      setImmediate(done);
    },
  });
  return Object.assign(stream, { isTTY, text: "" });
}

test("it sends the messages in turn, resolves with the exit code, and leaves everything open", async () => {
  const { session, model } = await startSession(["one", "two"]);
  const stdout = sink();
  expect(await runPrintMode(session, { mode: "json", initialMessage: "a", messages: ["b"], stdout })).toBe(0);
  expect(jsonLines(stdout.text).at(-1)).toMatchObject({ type: "result", text: "two", turns: 2 });
  expect(model.requests.map(({ messages }) => messages.at(-1).text)).toEqual(["a", "b"]);
  expect([stdout.writableEnded, stdout.listenerCount("error"), (await session.prompt("c")).text]).toEqual([
    false,
    0,
    "done",
  ]);
});

test("a failure stops the later messages and is an exit code, not a rejection", async () => {
  const { session, model } = await startSession([{ status: 401 }]);
  const [stdout, stderr] = [sink(), sink()];
  expect(await runPrintMode(session, { messages: ["a", "b"], stdout, stderr })).toBe(1);
  expect(await runPrintMode(session, { stdout, stderr })).toBe(2);
  expect([stdout.text, model.requests.length]).toEqual(["", 1]);
});

test("a pipe gets the text exactly, and a terminal gets its control characters written out", async () => {
  const { session } = await startSession([HOSTILE, HOSTILE]);
  const [pipe, terminal] = [sink(), sink(true)];
  for (const stdout of [pipe, terminal]) await runPrintMode(session, { initialMessage: "go", stdout });
  expect([pipe.text, terminal.text]).toEqual([`${HOSTILE}\n`, "a\\x1b]0;title\\x07b\\x9b2Jc\\x0dd\\u202ee\n"]);
});

test("verbose lines name each step, and carry no control characters", async () => {
  const { session } = await startSession([
    { calls: [{ name: "bash", args: { command: `exit 3 # ${HOSTILE}` } }] },
    { status: 400, message: HOSTILE },
  ]);
  const stderr = sink(true);
  await runPrintMode(session, { initialMessage: "go", verbose: true, stdout: sink(), stderr });
  await vi.waitFor(() =>
    expect(stderr.text).toMatch(
      /Asking scripted\/one\n.*\$ exit 3.*bash failed: .*code 3.*Ended \(failed\).*agent: .*title/s,
    ),
  );
  expect(stderr.text).not.toMatch(/[^\P{Cc}\n]/u);
});

test("a terminal gets a live line, which is erased at the end", async () => {
  vi.stubEnv("TERM", "xterm");
  const stderr = sink(true);
  const { session } = await startSession([
    () => vi.waitFor(() => expect(stderr.text).toContain("Asking"), 10_000).then(() => "ok"),
  ]);
  expect(await runPrintMode(session, { initialMessage: "go", stdout: sink(), stderr })).toBe(0);
  await vi.waitFor(() => expect(stderr.text.endsWith("\r\x1b[2K")).toBe(true));
  expect(stderr.text).not.toContain("\n");
});

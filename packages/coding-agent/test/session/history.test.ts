import { SessionManager } from "kedge";
import { expect, test } from "vitest";
import { folder } from "../../../../test/support/folders.js";
import { nextEvent, startSession } from "../../../../test/support/session.js";

const said = (model) =>
  model.requests
    .at(-1)
    .messages.filter(({ role }) => role === "user")
    .map(({ text }) => text);
const promptId = (session, index) =>
  session.sessionManager.getEntries().filter(({ message }) => message?.role === "user")[index].id;

async function afterTwoPrompts(options) {
  const cwd = folder();
  const started = await startSession(["1", "2"], {
    cwd,
    sessionManager: SessionManager.create(cwd, folder()),
    ...options,
  });
  await started.session.prompt("one");
  await started.session.prompt("two");
  return started;
}

test("newSession starts afresh, and switchSession goes back by path or id", async () => {
  const { session, model } = await afterTwoPrompts();
  const first = session.sessionFile;
  expect(await session.newSession()).toBe(true);
  await session.prompt("other");
  const second = session.sessionId;
  expect(said(model)).toEqual(["other"]);
  await session.switchSession(first);
  await session.prompt("three");
  expect(said(model)).toEqual(["one", "two", "three"]);
  await session.switchSession(second);
  expect(session.messages).toHaveLength(2);
});

test("a switch to a session that is missing or in use changes nothing", async () => {
  const [{ session }, other] = [await afterTwoPrompts(), await afterTwoPrompts()];
  await expect(session.switchSession("nonesuch")).rejects.toMatchObject({ kind: "session_not_found" });
  await expect(session.switchSession(other.session.sessionFile)).rejects.toMatchObject({ kind: "session_in_use" });
  expect((await session.prompt("three")).status).toBe("completed");
});

test("fork goes on in a new file, from before a prompt", async () => {
  const { session, model } = await afterTwoPrompts();
  const original = session.sessionFile;
  expect(await session.fork(promptId(session, 1))).toEqual({ selectedText: "two", cancelled: false });
  await session.prompt("another two");
  expect(said(model)).toEqual(["one", "another two"]);
  expect(session.sessionManager.getHeader().parentSession).toBe(original);
  expect(SessionManager.open(original).buildSessionContext().messages).toHaveLength(4);
});

test("a move in the tree survives reopening, and keeps the mode in force", async () => {
  const { session } = await afterTwoPrompts();
  session.setMode("ask");
  expect(await session.navigateTree(promptId(session, 1))).toEqual({ editorText: "two", cancelled: false });
  await session.dispose();
  const again = (await startSession([], { sessionManager: SessionManager.open(session.sessionFile) })).session;
  expect([again.messages.length, again.mode]).toEqual([2, "ask"]);
});

test("a move cancels the run under way", async () => {
  const { session } = await startSession([{ text: "…", hang: true }]);
  const streaming = nextEvent(session, "message_update");
  const run = session.prompt("go");
  await streaming;
  await session.newSession();
  expect([(await run).status, session.messages]).toEqual(["cancelled", []]);
});

test("/tree shows every branch, and moves between them", async () => {
  const { session, model } = await afterTwoPrompts();
  const answerTwo = session.sessionManager.getLeafId();
  await session.prompt(`/tree ${promptId(session, 1)}`);
  await session.prompt("deux");
  const drawn = (await session.prompt("/tree")).text.replace(/\b[0-9a-f]{8} /g, "").split("\n");
  expect(drawn.slice(1, 7)).toEqual([
    "* you: one",
    "* agent: 1",
    "  + you: two",
    "    agent: 2",
    "* + you: deux",
    "*   agent: done",
  ]);
  await session.prompt(`/tree ${answerTwo}`);
  await session.prompt("three");
  expect(said(model)).toEqual(["one", "two", "three"]);
});

test("/session names the session; a command's mistake is a failure", async () => {
  const { session, events } = await afterTwoPrompts();
  const { text } = await session.prompt("/session Heron hunt");
  expect([session.sessionName, events.at(-1)]).toEqual([
    "Heron hunt",
    { type: "command_output", command: "session", text },
  ]);
  await expect(session.prompt("/rewind lots")).rejects.toMatchObject({ kind: "config", outcome: { status: "failed" } });
});

test("a session whose replies lack their optional parts goes on", async () => {
  const reply = { role: "assistant", content: [{ type: "thinking" }, { type: "toolCall", id: "a", name: "ls" }] };
  const lines = [
    { type: "session", id: "bare" },
    ...[{ role: "user", content: "one" }, reply].map((message) => ({ type: "message", message })),
  ];
  const dir = folder({ "bare.jsonl": lines.map((line) => JSON.stringify(line)).join("\n") });
  const { session, model } = await startSession([], { sessionManager: SessionManager.open(`${dir}/bare.jsonl`) });
  await session.prompt("two");
  expect([said(model), model.toolResults()]).toEqual([["one", "two"], [expect.stringMatching(/interrupted/)]]);
});

test("a session's cost follows its path, and each outcome keeps what its run spent", async () => {
  const reply = { text: "ok", usage: { input: 1000, output: 0 } };
  const { session } = await startSession([reply, reply], { modelOptions: { cost: { input: 1000 } } });
  const outcomes = [await session.prompt("one"), await session.prompt("two")];
  await session.rewind();
  expect([session.cost, session.getSessionStats().cost, outcomes.map(({ cost }) => cost)]).toEqual([1, 1, [1, 1]]);
  await session.rewind({ undo: true });
  expect(session.cost).toBe(2);
});

test("an approval level that was chosen outlasts a rewind, also in the reopened session", async () => {
  const { session } = await afterTwoPrompts();
  session.setAutoApprove("none");
  await session.rewind();
  await session.dispose();
  const reopened = await startSession([], { sessionManager: session.sessionManager });
  expect(reopened.session.autoApprove).toBe("none");
});

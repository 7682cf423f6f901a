import { readFileSync } from "node:fs";
import { join } from "node:path";
import { AuthStorage } from "kedge";
import { expect, test } from "vitest";
import { folder, put } from "../../../../test/support/folders.js";
import { call, startSession } from "../../../../test/support/session.js";

const notices = (events) => events.filter(({ type }) => type === "notice").map(({ message }) => message);

async function recorded(steps, options) {
  const record = join(folder(), "run.jsonl");
  const started = await startSession([], { record, ...options });
  started.model.play(...steps(started.cwd));
  return { record, outcome: await started.session.prompt("go"), cwd: started.cwd };
}

test("a recording plays in another folder with no model, and the tools really run", async () => {
  const { record, outcome } = await recorded((cwd) => [
    call("write", { path: join(cwd, "a.txt"), content: "a" }),
    "wrote it",
  ]);
  const { session, cwd, events } = await startSession([], { model: undefined, replay: record });
  expect(await session.prompt("go")).toMatchObject({ text: "wrote it", usage: outcome.usage });
  expect([readFileSync(join(cwd, "a.txt"), "utf8"), notices(events)]).toEqual(["a", []]);
});

test("a result that differs is a warning; running out is a failure", async () => {
  const { record } = await recorded(() => [call("read", { path: "a.txt" })], { files: { "a.txt": "old" } });
  const { session, events } = await startSession([], { replay: record, files: { "a.txt": "new" } });
  await session.prompt("go");
  expect(notices(events)).toEqual(["The result of read in reply 1 differs from the recording."]);
  await expect(session.prompt("more")).rejects.toThrow(/ran out after 2 replies\. Record it again/);
});

test("no key reaches the file, even one that the model repeats", async () => {
  const authStorage = AuthStorage.inMemory();
  authStorage.setRuntimeApiKey("scripted", "sk-very-secret-key");
  const { record } = await recorded(() => ["Your key is sk-very-secret-key"], { authStorage });
  expect(readFileSync(record, "utf8")).toContain("Your key is [key removed]");
});

test("a recording written by hand, as Windows saves it, plays", async () => {
  const reply = (...content) => JSON.stringify({ type: "reply", message: { content } });
  const lines = [
    reply({ type: "toolCall", name: "bash", arguments: { command: "echo é" } }),
    "",
    reply({ type: "text", text: "fin" }),
  ];
  const replay = put(join(folder(), "script.jsonl"), Buffer.from(`\ufeff${lines.join("\r\n")}`, "utf16le"));
  const { session } = await startSession([], { model: undefined, replay });
  expect((await session.prompt("go")).text).toBe("fin");
  expect(session.messages.at(-2).content[0].text).toContain("é");
});

test.each([
  ["{}\n", /line 1 is not/],
  ['{"type":"reply","message":{"content":[{"type":"text"}]}}', /line 1 is not/],
  ["// Nothing yet\n", /holds no reply/],
  ['{"type":"recording","version":2}', /newer version/],
])("the file %j is refused", async (text, why) => {
  await expect(startSession([], { replay: put(join(folder(), "r.jsonl"), text) })).rejects.toThrow(why);
});

test("only an earlier recording is ever replaced", async () => {
  const source = put(join(folder(), "main.js"), "precious");
  await expect(startSession([], { record: source })).rejects.toThrow(/is not a recording/);
  expect(readFileSync(source, "utf8")).toBe("precious");

  const { record } = await recorded(() => ["first"]);
  await (await startSession(["second"], { record })).session.prompt("go");
  expect(readFileSync(record, "utf8").match(/first|second/g)).toEqual(["second"]);
});

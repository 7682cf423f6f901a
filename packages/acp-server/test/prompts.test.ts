import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { call, deferred, FOREVER, failure, openSession, running } from "./support.js";

const PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==";
const ALL = { autoApprove: "all" };
const base64 = (data) => Buffer.from(data).toString("base64");
const lastUserText = (model) => model.requests.at(-1).messages.findLast(({ role }) => role === "user").text;

test("links stay links, embedded text keeps its URI, and a replay gives the blocks back", async () => {
  const { harness, model, cwd, restart } = await openSession([], { files: { "a.txt": "never read" } });
  const blocks = [
    { type: "resource", resource: { uri: "zed:///agent/git-diff?base=main&x=1#L2:3", text: "/rewind\n+new" } },
    { type: "text", text: "review" },
    { type: "resource_link", name: "a.txt", uri: `file://${cwd}/a.txt` },
    { type: "image", data: PIXEL, mimeType: "image/png" },
  ];
  await harness.prompt(blocks);
  expect(lastUserText(model)).toContain(
    '<context ref="zed:///agent/git-diff?base=main&x=1#L2:3">\n/rewind\n+new\n</context>',
  );
  expect(lastUserText(model)).toContain(`[@a.txt](file://${cwd}/a.txt)`);
  expect(model.requests[0].raw).toContain(PIXEL);
  expect(model.requests[0].raw).not.toContain("never read");

  const { again } = await restart();
  expect(again.updates("user_message_chunk").map(({ content }) => content)).toEqual(blocks);
});

test("a blob is an image or a text if it can be; audio and the rest are saved, until the session is deleted", async () => {
  const { harness, model } = await openSession();
  expect(harness.agent.agentCapabilities.promptCapabilities.audio).toBe(false);
  const blob = (uri, mimeType, data) => ({ type: "resource", resource: { uri, mimeType, blob: data } });
  await harness.prompt([
    blob("file:///p.png", "image/png", PIXEL),
    blob("file:///n.txt", "text/plain", base64(Buffer.from("\ufeffcafé", "utf16le"))),
    blob("file:///../../r.pdf", "application/pdf", base64("%PDF")),
    { type: "audio", mimeType: "audio/wav", data: base64("RIFF") },
  ]);
  expect(lastUserText(model)).toMatch(/\[image\].*\ncafé\n/s);
  const saved = [...lastUserText(model).matchAll(/saved at (.*)\]/g)].map(([, path]) => path);
  expect(saved.map((path) => [path.slice(-4), readFileSync(path, "utf8")])).toEqual([
    [".pdf", "%PDF"],
    [".wav", "RIFF"],
  ]);
  await harness.request("session/delete", { sessionId: harness.sessionId });
  expect(saved.filter(existsSync)).toEqual([]);
});

test("an empty prompt is refused, and the session goes on", async () => {
  const { harness } = await openSession();
  expect(await failure(harness.prompt([]))).toMatchObject({
    code: -32602,
    data: { explanation: "The prompt is empty." },
  });
  expect(await harness.prompt("hi")).toEqual({ stopReason: "end_turn" });
});

test.each([
  ["max_tokens", [{ text: "cut of", finish: "length" }], {}],
  ["max_turn_requests", [call("ls", {}), call("ls", {})], { maxTurns: 1 }],
  ["max_turn_requests", [{ hang: true }], { timeoutMs: 100 }],
])("a limit stops the turn with %s", async (stopReason, steps, options) => {
  const { harness } = await openSession(steps, { options });
  expect(await harness.prompt("go")).toEqual({ stopReason });
});

test("a refused prompt leaves the context", async () => {
  const { harness, model } = await openSession(["fine", { text: "no", finish: "refusal" }]);
  await harness.prompt("kept");
  expect(await harness.prompt("forbidden")).toEqual({ stopReason: "refusal" });
  await harness.prompt("next");
  expect(
    model.requests
      .at(-1)
      .messages.slice(1)
      .map(({ text }) => text),
  ).toEqual(["kept", "fine", "next"]);
});

test.each([
  [400, -32603],
  [401, -32000],
])("a provider's %i is an error with its cause and cure", async (status, code) => {
  const { harness } = await openSession([{ status, message: "the provider's\nwords" }]);
  const error = await failure(harness.prompt("go"));
  expect(error).toMatchObject({
    code,
    data: { kind: "provider", nextSteps: [expect.any(String)], provider: { status } },
  });
  expect(error.data.explanation).toContain("the provider's");
  expect(error.message).not.toContain("\n");
  expect(await harness.prompt("again")).toEqual({ stopReason: "end_turn" });
});

test("prompts sent during a turn wait, and are answered in order", async () => {
  const { harness, model } = await openSession(["a", "b", "c"]);
  const seen = await Promise.all(
    ["1", "2", "3"].map((text) => harness.prompt(text).then(() => harness.agentMessages().length)),
  );
  expect(seen).toEqual([1, 2, 3]);
  expect(model.requests[2].messages.slice(1).map(({ text }) => text)).toEqual(["1", "a", "2", "b", "3"]);
});

test("a cancel ends the turn and the prompts behind it, and nothing of the turn follows the answer", async () => {
  const calls = [FOREVER, "touch late"].map((command) => ({ name: "bash", args: { command } }));
  const { harness, model, cwd } = await openSession([{ calls }], { options: ALL });
  const turns = [harness.prompt("go"), harness.prompt("queued")];
  await running(harness);
  await harness.cancel();
  expect(await Promise.all(turns)).toEqual([{ stopReason: "cancelled" }, { stopReason: "cancelled" }]);
  expect(harness.toolCalls().map(({ status }) => status)).toEqual(["failed", "failed"]);

  harness.clearUpdates();
  expect(await harness.prompt("next")).toEqual({ stopReason: "end_turn" });
  expect([harness.toolCalls(), existsSync(join(cwd, "late")), model.requests.length]).toEqual([[], false, 2]);
});

test("a cancel right behind its prompt counts, and one with no turn does not", async () => {
  const { harness, model } = await openSession();
  model.respond(() => ({ hang: true }));
  const turn = harness.prompt("go");
  await harness.cancel();
  expect(await turn).toEqual({ stopReason: "cancelled" });
  model.respond(() => "done");
  await harness.cancel();
  expect(await harness.prompt("again")).toEqual({ stopReason: "end_turn" });
});

test.each([
  ["session/request_permission", call("bash", { command: "touch x" }), "none"],
  ["elicitation/create", call("ask_user", { question: "Which?" }), "all"],
  ["fs/read_text_file", call("read", { path: "a.txt" }), "all"],
  ["fs/write_text_file", call("write", { path: "b.txt", content: "b" }), "all"],
  ["terminal/create", call("bash", { command: "true" }), "all"],
  ["terminal/wait_for_exit", call("bash", { command: FOREVER }), "all"],
])("a cancel works while %s is unanswered", async (method, step, autoApprove) => {
  const asked = deferred();
  const handler = () => new Promise(() => asked.resolve());
  const client = {
    files: true,
    terminal: true,
    capabilities: { elicitation: { form: {} } },
    methods: { [method]: handler },
  };
  const { harness } = await openSession([step], { files: { "a.txt": "a" }, options: { autoApprove }, client });
  const turn = harness.prompt("go");
  await asked.promise;
  await harness.cancel();
  expect(await turn).toEqual({ stopReason: "cancelled" });
  expect(await harness.prompt("next")).toEqual({ stopReason: "end_turn" });
});

test("a cancel after any number of messages leaves no card open, and a history that the provider takes", async () => {
  const calls = [
    { name: "read", args: { path: "a.txt" } },
    { name: "write", args: { path: "a.txt", content: "b" } },
    { name: "bash", args: { command: "echo out" } },
  ];
  const { harness, model } = await openSession([], {
    files: { "a.txt": "a" },
    client: { files: true, terminal: true },
  });
  model.respond(({ messages }) => (messages.at(-1).role === "tool" ? "done" : { thinking: "so", text: "now", calls }));
  const record = harness.traffic.push.bind(harness.traffic);

  for (let moment = 1, stopReason = "cancelled"; stopReason === "cancelled"; moment++) {
    const last = harness.traffic.length + moment;
    harness.traffic.push = (entry) => record(entry) === last && harness.cancel();
    harness.queuePermission("allow_once", "allow_once");
    ({ stopReason } = await harness.prompt("go"));
    expect(harness.toolCalls().filter(({ status }) => status !== "completed" && status !== "failed")).toEqual([]);
  }
  expect(harness.agentMessages().at(-1)).toBe("done");
}, 60_000);

test("$/cancel_request ends only the prompt that it names", async () => {
  const { harness, model } = await openSession([{ text: "thinking", hang: true }, "third"]);
  const ask = (text) => harness.prompt(text);
  const withdraw = (text) => {
    const { message } = harness.traffic.find((entry) => entry.message.params?.prompt?.[0].text === text);
    return harness.notify("$/cancel_request", { requestId: message.id });
  };
  const [first, second, third] = ["1", "2", "3"].map(ask);
  await harness.waitForUpdate("agent_message_chunk");
  await withdraw("2");
  expect(await second).toEqual({ stopReason: "cancelled" });
  await withdraw("1");
  expect(await Promise.all([first, third])).toEqual([{ stopReason: "cancelled" }, { stopReason: "end_turn" }]);
  expect(model.requests).toHaveLength(2);
});

test("deltas that are already waiting leave as one, and a lone one is not held back", async () => {
  const text = "0123456789".repeat(2000);
  const { harness } = await openSession([
    { text, chunk: 10 },
    { text: "alone", hang: true },
  ]);
  await harness.prompt("go");
  expect(harness.agentMessages()).toEqual([text]);
  expect(harness.updates("agent_message_chunk").length).toBeLessThan(2000);

  const turn = harness.prompt("again");
  await harness.waitForUpdate(() => harness.agentMessages()[1] === "alone");
  await harness.cancel();
  await turn;
});

test("a waiting prompt shows nothing before the one ahead of it is answered, be that with an error", async () => {
  const { harness } = await openSession(["A", { status: 400 }, "B"]);
  await Promise.allSettled(["1", "2", "/session", "3"].map((text) => harness.prompt(text)));
  const marks = harness.traffic.map(({ message: { result, error, params } }) =>
    result?.stopReason || error ? "|" : (params?.update?.content?.text[0] ?? ""),
  );
  expect(marks.join("")).toBe("A||-|B|");
});

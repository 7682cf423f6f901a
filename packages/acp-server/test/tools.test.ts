import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { defineTool, Type } from "kedge";
import { expect, test, vi } from "vitest";
import { call, FOREVER, failure, openSession, running, ZED_TERMINALS } from "./support.js";

const ALL = { autoApprove: "all" };
const EDIT = call("edit", { path: "a.txt", edits: [{ oldText: "two", newText: "2" }] });
const READ = call("read", { path: "a.txt" });
const canSandbox = process.platform === "darwin" || spawnSync("bwrap", ["--ro-bind", "/", "/", "true"]).status === 0;
const files = { "a.txt": "one\ntwo\n" };
const textOf = ({ content }) => content.map((item) => item.content?.text ?? "").join("");
const metas = (harness, key) => harness.toolUpdates().flatMap(({ _meta }) => _meta?.[key] ?? []);

test("an edit is approved with its diff in view, and ends with it on the card", async () => {
  let before = "";
  const methods = {
    "session/request_permission": ({ options }) => {
      before = readFileSync(path, "utf8");
      return { outcome: { outcome: "selected", optionId: options[0].optionId } };
    },
  };
  const { harness, cwd } = await openSession([READ, EDIT], { files, client: { methods } });
  const path = join(cwd, "a.txt");
  await harness.prompt("go");
  const diff = { type: "diff", path, oldText: "one\ntwo\n", newText: "one\n2\n" };
  const [read, edit] = harness.toolCalls();
  expect(harness.received("session/request_permission")).toMatchObject([
    { toolCall: { toolCallId: edit.toolCallId, content: [diff] } },
  ]);
  expect([before, readFileSync(path, "utf8")]).toEqual([diff.oldText, diff.newText]);
  expect(read).toMatchObject({ kind: "read", title: expect.stringContaining("a.txt"), locations: [{ path }] });
  expect(edit).toMatchObject({ kind: "edit", status: "completed", content: [diff], locations: [{ path, line: 2 }] });
  const statuses = harness
    .toolUpdates()
    .flatMap(({ toolCallId, status }) => (toolCallId === edit.toolCallId && status) || []);
  expect(statuses).toEqual(["pending", "in_progress", "completed"]);
});

test.each([
  [
    "a rejection",
    (options) => ({
      outcome: { outcome: "selected", optionId: options.find(({ kind }) => kind === "reject_once").optionId },
    }),
  ],
  ["an unknown option", () => ({ outcome: { outcome: "selected", optionId: "sure" } })],
  ["an answer of the wrong shape", () => ({ approved: true })],
  ["an error", () => Promise.reject(new Error("no dialogs here"))],
])("%s denies the call, visibly", async (_, answer) => {
  const methods = { "session/request_permission": ({ options }) => answer(options) };
  const { harness, cwd, model } = await openSession([call("bash", { command: "touch x" })], { client: { methods } });
  expect(await harness.prompt("go")).toEqual({ stopReason: "end_turn" });
  expect([existsSync(join(cwd, "x")), harness.toolCalls()[0].status]).toEqual([false, "failed"]);
  expect(textOf(harness.toolCalls()[0])).toContain(model.toolResults()[0]);
});

test("the person sees all of a command that its title cuts short, and no text can end its code block", async () => {
  const command = "echo one\necho '```' && rm x";
  const { harness } = await openSession([call("bash", { command })]);
  await harness.prompt("go");
  expect(textOf(harness.received("session/request_permission")[0].toolCall)).toBe(`\`\`\`\`sh\n${command}\n\`\`\`\``);
});

test("an approval for always is remembered, also after a restart", async () => {
  const step = call("bash", { command: "touch x" });
  const { harness, restart } = await openSession([step, step, "done", step]);
  harness.queuePermission("allow_always");
  await harness.prompt("go");
  const { again } = await restart();
  await again.prompt("again");
  expect([harness, again].map((client) => client.received("session/request_permission").length)).toEqual([1, 0]);
  expect(again.toolCalls().map(({ status }) => status)).toEqual(["completed", "completed", "completed"]);
});

test("a card has its path while the arguments still stream, and fails if they never end", async () => {
  const { harness } = await openSession([
    { calls: [{ name: "write", json: '{"path":"big.txt","content":"so far' }], chunk: 5, hang: true },
  ]);
  const turn = harness.prompt("go");
  await harness.waitForUpdate(({ title }) => String(title).includes("big.txt"));
  expect(harness.toolCalls()).toMatchObject([{ kind: "edit", status: "pending" }]);
  await harness.cancel();
  await turn;
  expect(harness.toolCalls()).toMatchObject([{ status: "failed" }]);
});

test("reads see unsaved buffers, writes go through the editor, and a stale buffer undoes no command", async () => {
  const edit = (oldText, newText) => call("edit", { path: "a.txt", edits: [{ oldText, newText }] });
  const steps = [READ, EDIT, call("bash", { command: "echo shell >> a.txt" }), READ, edit("one", "1")];
  const { harness, cwd, model } = await openSession(steps, { files, options: ALL, client: { files: true } });
  const path = join(cwd, "a.txt");
  harness.buffers.set(path, "one\ntwo\nunsaved\n");
  await harness.prompt("go");
  expect(model.toolResults()[0]).toContain("unsaved");
  expect(harness.received("fs/write_text_file")[0]).toMatchObject({ path, content: "one\n2\nunsaved\n" });
  expect(readFileSync(path, "utf8")).toBe("1\n2\nunsaved\nshell\n");
});

test("with Zed's convention a command runs here and shows in a terminal, live and in a replay", async () => {
  const client = { terminal: true, capabilities: ZED_TERMINALS };
  const { harness, cwd, restart } = await openSession([call("bash", { command: "echo out; exit 3" })], {
    options: ALL,
    client,
  });
  await harness.prompt("go");
  expect(harness.received("terminal/create")).toEqual([]);
  for (const seen of [harness, (await restart()).again]) {
    const [{ toolCallId: id, ...card }] = seen.toolCalls();
    expect(seen.updates("tool_call")[0]._meta).toEqual({ terminal_info: { terminal_id: id, cwd } });
    expect(card).toMatchObject({ status: "failed", content: [{ type: "terminal", terminalId: id }] });
    expect(
      metas(seen, "terminal_output")
        .map(({ data }) => data)
        .join(""),
    ).toMatch(/^out\n/);
    expect(metas(seen, "terminal_exit")).toEqual([{ terminal_id: id, exit_code: 3, signal: null }]);
  }
});

test("the client's own terminal runs a command, gets none of our environment, and is released", async () => {
  const { harness, cwd, model } = await openSession([call("bash", { command: 'cat; echo "it\'s $PWD"; exit 3' })], {
    options: ALL,
    client: { terminal: true },
  });
  await harness.prompt("go");
  expect(model.toolResults()[0]).toMatch(new RegExp(`^it's ${cwd}\\s+Command exited with code 3`));
  expect(harness.received("terminal/create")[0].env.map(({ name }) => name)).not.toContain("PATH");
  const [{ terminalId }] = harness.received("terminal/release");
  expect(harness.toolCalls()[0].content).toEqual([{ type: "terminal", terminalId }]);
});

test.each([
  ["fs/read_text_file", call("read", { path: "a.txt" })],
  ["fs/write_text_file", call("write", { path: "b.txt", content: "b" })],
  ["terminal/create", call("bash", { command: "true" })],
])("the client has a call's card before the %s that it leads to", async (method, step) => {
  const client = {
    terminal: true,
    capabilities: { fs: { [method.includes("read") ? "readTextFile" : "writeTextFile"]: true } },
  };
  const { harness } = await openSession([step, step], { options: ALL, client, files: { "a.txt": "a" } });
  await harness.prompt("go");
  const order = harness.traffic.map(({ message }) => message.params?.update?.sessionUpdate ?? message.method);
  expect(order.filter((name) => name === method || name === "tool_call").slice(0, 3)).toEqual([
    "tool_call",
    method,
    "tool_call",
  ]);
});

test("a command that times out in the client's terminal is killed, and keeps its output", async () => {
  const steps = [call("bash", { command: `echo early; ${FOREVER}`, timeout: 2 })];
  const { harness, model } = await openSession(steps, { options: ALL, client: { terminal: true } });
  await harness.prompt("go");
  expect(model.toolResults()[0]).toMatch(/early.*timed out/s);
  expect(["kill", "release"].map((name) => harness.received(`terminal/${name}`).length)).toEqual([1, 1]);
});

test("with no terminal, output shows as text while the command runs", async () => {
  const { harness } = await openSession([call("bash", { command: `echo $((40+2)); ${FOREVER}` })], { options: ALL });
  const turn = harness.prompt("go");
  await harness.waitForUpdate(({ content }) => content?.[0]?.content?.text === "```\n42\n```");
  await harness.cancel();
  await turn;
});

test.each([
  ["text", { terminal: true, capabilities: ZED_TERMINALS }, {}, [0, 0]],
  ["client", { terminal: true, capabilities: ZED_TERMINALS }, {}, [1, 0]],
  ["display", { terminal: true }, {}, [0, 0]],
  ["client", { terminal: true }, { clientWorkspace: false }, [0, 0]],
])(
  "the setting %s forces the way to show commands, within what is offered",
  async (terminal, client, server, counts) => {
    const { harness, model } = await openSession([call("bash", { command: "echo hi" })], {
      options: ALL,
      settings: { acp: { terminal } },
      client,
      server,
    });
    await harness.prompt("go");
    expect(model.toolResults()[0]).toMatch(/^hi/);
    expect([harness.received("terminal/create").length, metas(harness, "terminal_info").length]).toEqual(counts);
  },
);

test("the editor's MCP server is named on its tools' cards", async () => {
  const script = createRequire(import.meta.url).resolve("@modelcontextprotocol/server-everything/dist/index.js");
  const mcpServers = [{ name: "everything", command: process.execPath, args: [script, "stdio"] }];
  const { harness } = await openSession([call("everything__echo", { message: "ping" })], {
    options: ALL,
    session: { mcpServers },
  });
  await harness.prompt("go");
  const [card] = harness.toolCalls();
  expect(card).toMatchObject({
    title: expect.stringMatching(/^everything: /),
    _meta: { kedge: { origin: "everything" } },
  });
  expect(textOf(card)).toBe("Echo: ping");
}, 60_000);

test("an embedder's tool is served, with its details", async () => {
  const execute = async () => ({ content: [{ type: "text", text: "sunny" }], details: { degrees: 21 } });
  const weather = defineTool({
    name: "weather",
    description: "Today's",
    parameters: Type.Object({}),
    effect: "read",
    execute,
  });
  const { harness } = await openSession([call("weather", {})], { options: { customTools: [weather] } });
  await harness.prompt("go");
  expect(harness.toolCalls()).toMatchObject([{ status: "completed", rawOutput: { degrees: 21 } }]);
});

test.skipIf(!canSandbox)("a sandboxed command runs here, whatever the client offers and the setting says", async () => {
  const options = { ...ALL, sandbox: true };
  const { harness, model } = await openSession([call("bash", { command: "echo hi" })], {
    options,
    settings: { acp: { terminal: "client" } },
    client: { terminal: true },
  });
  await harness.prompt("go");
  expect([model.toolResults(), harness.received("terminal/create")]).toEqual([[expect.stringMatching(/^hi/)], []]);
});

test("the person's own command shows as a card, joins the conversation, and can be cancelled", async () => {
  const { harness, model, restart } = await openSession();
  const bash = (command) => harness.request("_kedge/session/bash", { sessionId: harness.sessionId, command });
  const endless = bash(FOREVER);
  await running(harness);
  await harness.cancel();
  expect(await endless).toMatchObject({ cancelled: true });
  expect(await bash("echo $((40+2))")).toMatchObject({ output: "42\n", exitCode: 0 });
  await harness.prompt("what was that?");
  expect(model.requests[0].raw).toContain("42");
  expect((await restart()).again.toolCalls()).toEqual(harness.toolCalls());
});

const SPAWNING = [call("spawn", { task: "Make x" }), call("bash", { command: "touch x" }), "made", "all done"];

test("a subagent is announced first, and speaks and asks under its own id", async () => {
  const whileAsked = vi.fn();
  const methods = {
    async "session/request_permission"({ sessionId, options }) {
      whileAsked((await failure(harness.prompt("hi", { sessionId }))).code);
      return { outcome: { outcome: "selected", optionId: options[0].optionId } };
    },
  };
  const { harness } = await openSession(SPAWNING, {
    options: { subagents: true },
    client: { methods, capabilities: { subagents: {} } },
  });
  await harness.prompt("go");
  const [started, ended] = harness.updates("subagent_update");
  const child = started.sessionId;
  expect([started.state, ended.state]).toEqual([{ state: "running" }, { state: "idle", stopReason: "end_turn" }]);
  expect(harness.received("session/update").find((params) => JSON.stringify(params).includes(child)).update).toEqual(
    started,
  );
  expect(harness.updates("session_message", child)).toMatchObject([
    { senderSessionId: harness.sessionId, content: [{ text: "Make x" }] },
  ]);
  expect([harness.agentMessages(child), harness.agentMessages()]).toEqual([["made"], ["all done"]]);
  expect(harness.received("session/request_permission")).toMatchObject([{ sessionId: child }]);
  expect(whileAsked).toHaveBeenCalledWith(-32602);
  expect(harness.toolCalls()[0].content[0]).toEqual({ type: "session", sessionId: child });
});

test("a client that knows no subagents sees their calls among the parent's", async () => {
  const { harness } = await openSession(SPAWNING, { options: { subagents: true } });
  harness.queuePermission("allow_once");
  await harness.prompt("go");
  expect(harness.received("session/update").filter(({ sessionId }) => sessionId !== harness.sessionId)).toEqual([]);
  expect(harness.toolCalls().map(({ name, status }) => [name, status])).toEqual([
    ["spawn", "completed"],
    ["bash", "completed"],
  ]);
  expect([harness.agentMessages(), harness.updates("subagent_update")]).toEqual([["all done"], []]);
});

test.each([
  ["wraps its exit code", { "terminal/wait_for_exit": () => ({ exitStatus: { exitCode: 0 } }) }, /^out$/],
  ["gives it with the output", { "terminal/output": () => ({ output: "out", exitStatus: { exitCode: 0 } }) }, /^out$/],
  ["gives no output", { "terminal/output": () => ({ exitStatus: { exitCode: 0 } }) }, /^\(no output\)$/],
  ["gives no terminal", { "terminal/create": () => ({}) }, /answered with no terminal/],
])("a client that %s is understood", async (_, loose, result) => {
  const methods = {
    "terminal/create": () => ({ terminalId: "t" }),
    "terminal/output": () => ({ output: "out", truncated: false }),
    "terminal/wait_for_exit": () => ({}),
    ...loose,
  };
  const { harness, model } = await openSession([call("bash", { command: "ls" })], {
    options: { autoApprove: "all" },
    client: { capabilities: { terminal: true }, methods },
  });
  await harness.prompt("go");
  expect(model.requests[1].messages.at(-1).text).toMatch(result);
});

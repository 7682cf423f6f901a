import type { ExtensionAPI } from "kedge";
import { expect, test } from "vitest";
import { call, startSession } from "../../../../test/support/session.js";
import { extended, noticesIn, plainTool, userTexts } from "./support.js";

async function apiOf(steps, options) {
  let api: ExtensionAPI;
  const started = await extended(
    (given) => {
      api = given;
    },
    steps,
    options,
  );
  return { ...started, api };
}

test("a tool can be registered and chosen at any time", async () => {
  const { api, session, model } = await apiOf([call("tide", {})]);
  api.registerTool({ ...plainTool("tide", "high"), promptGuidelines: ["Ask before sailing."] });
  api.setActiveTools(["tide", "read"]);
  await session.prompt("go");
  expect(api.getActiveTools()).toEqual(["read", "tide"]);
  expect(api.getAllTools().map(({ name }) => name)).toContain("bash");
  expect(model.toolResults()).toEqual(["high"]);
  expect(model.requests[0].raw).toContain("Ask before sailing.");
});

test("a command's outcome is that of the run it starts", async () => {
  const { api, session } = await apiOf(["an answer", { status: 401 }]);
  api.on("input", () => new Promise(setImmediate));
  api.registerCommand("ask", {
    async handler(args, ctx) {
      api.sendUserMessage(args);
      await ctx.waitForIdle();
      return `${ctx.session.messages.length} messages`;
    },
  });
  const outputs = [];
  session.subscribe((event) => event.type === "command_output" && outputs.push(event.text));
  expect((await session.prompt("/ask why")).text).toBe("an answer");
  expect(outputs).toEqual(["2 messages"]);
  await expect(session.prompt("/ask again")).rejects.toMatchObject({ outcome: { status: "failed" } });
});

test("a command can seed a new session and go on in it", async () => {
  const { api, session, model } = await apiOf();
  const setup = (log) => log.appendMessage({ role: "user", content: "seed", timestamp: 0 });
  api.registerCommand("fresh", {
    handler: (args, ctx) => ctx.newSession({ setup, withSession: (next) => next.sendUserMessage(args) }),
  });
  await session.prompt("old");
  await session.prompt("/fresh new");
  expect(userTexts(model.requests[1])).toEqual(["seed", "new"]);
});

test("a hook takes its command's arguments from the context, and can store and send while it loads", async () => {
  const factory = (api) => {
    api.registerCommand("echo", { handler: (ctx) => ctx.args });
    api.sendMessage({ customType: "note", content: "for the model", display: false }, false);
    api.appendEntry("state", { secret: "not for the model" });
  };
  const { session, model } = await startSession([], { hooks: [{ factory }] });
  expect((await session.prompt("/echo a b")).text).toBe("a b");
  await session.prompt("go");
  expect(userTexts(model.requests[0])).toEqual(["for the model", "go"]);
  expect(session.sessionManager.getEntries().find((entry) => entry.customType === "state").data).toEqual({
    secret: "not for the model",
  });
});

test("messages sent at the end of a run continue it, even past a slow input handler", async () => {
  const { api, session, model } = await apiOf(["first", "second"]);
  api.on("input", () => new Promise(setImmediate));
  const stop = api.on("agent_end", () => {
    stop();
    api.sendUserMessage("more");
  });
  expect((await session.prompt("go")).text).toBe("second");
  expect(userTexts(model.requests[1])).toEqual(["go", "more"]);
});

test("a message sent while the session starts or moves waits until it can run", async () => {
  const { session, model, events } = await extended((api) => {
    api.sendUserMessage("at load");
    api.on("session_switch", () => api.sendUserMessage("moved"));
  });
  await session.waitForIdle();
  await session.newSession();
  await session.waitForIdle();
  expect([model.requests.map(userTexts), noticesIn(events)]).toEqual([[["at load"], ["moved"]], []]);
});

test("exec reports output, failures and kills, and ends with the session", async () => {
  const { api, session, cwd } = await apiOf();
  const forever = ["tail", ["-f", "/dev/null"]];
  expect(await api.exec("sh", ["-c", "pwd; echo oops >&2; exit 3"])).toEqual({
    stdout: `${cwd}\n`,
    stderr: "oops\n",
    code: 3,
    killed: false,
  });
  expect(await api.exec("no-such-program")).toMatchObject({ code: 1, stderr: expect.stringContaining("ENOENT") });
  expect(await api.exec(...forever, { timeout: 20 })).toMatchObject({ code: 1, killed: true });
  expect(await api.exec("true", [], { timeout: Infinity })).toMatchObject({ code: 0 });
  expect(await api.exec("yes")).toMatchObject({ killed: true });
  const running = api.exec(...forever);
  await session.dispose();
  expect(await running).toMatchObject({ killed: true });
});

test.each([
  [true, [true, "b", "typed"]],
  [false, [false, undefined, undefined]],
])("dialogs go to the person (present: %s)", async (present, expected) => {
  const answers = { confirm: true, select: "b", input: "typed" };
  const onElicitation = present
    ? async ({ kind }) => ({ action: "accept", content: { answer: answers[kind] } })
    : undefined;
  const { api, session, events } = await apiOf([], { onElicitation });
  let got = [];
  api.on("agent_start", async (_, { ui, hasUI }) => {
    got = [await ui.confirm("Sure?"), await ui.select("Which?", ["a", "b"]), await ui.input("Name?")];
    ui.notify(`asked: ${hasUI}`);
  });
  await session.prompt("go");
  expect([got, noticesIn(events)]).toEqual([expected, [`asked: ${present}`]]);
});

test("customToolsResult lists the tools, and takes a host's own dialogs", async () => {
  const asking = { ...plainTool("pick", ""), execute: (...args) => args[4].ui.select("Which?", ["a", "b"]) };
  const { session, model, customToolsResult } = await extended(
    (api) => {
      api.registerTool(plainTool("tide", ""));
      api.on("agent_end", (_, ctx) => ctx.ui.notify("over"));
    },
    [call("pick", {})],
    { customTools: [asking] },
  );
  const told = [];
  customToolsResult.setUIContext(
    { select: async (_, choices) => choices[1], notify: (words) => told.push(words) },
    true,
  );
  await session.prompt("go");
  expect([customToolsResult.tools.map(({ tool }) => tool.name), model.toolResults(), told]).toEqual([
    ["pick", "tide"],
    ["b"],
    ["over"],
  ]);
});

test("a failed extension's registrations are taken back, and what they replaced returns", async () => {
  const good = (api) => api.registerCommand("who", { handler: () => "good" });
  const bad = (api) => {
    api.registerCommand("who", { handler: () => "bad" });
    api.registerTool(plainTool("tide", "bad"));
    api.on("tool_call", () => ({ block: true }));
    throw new Error("no licence");
  };
  const { session, model, notices } = await startSession([call("tide", {})], {
    extensions: [good, bad],
    customTools: [plainTool("tide", "good")],
  });
  expect(notices.map(({ message }) => message)).toEqual(["An extension was not loaded: <inline bad>: no licence"]);
  expect((await session.prompt("/who")).text).toBe("good");
  await session.prompt("go");
  expect(model.toolResults()).toEqual(["good"]);
});

test("an unloaded extension can no longer act", async () => {
  const { api, session, model } = await apiOf();
  await session.reload();
  api.registerTool(plainTool("late", ""));
  api.sendUserMessage("late");
  expect(await api.setModel(session.model)).toBe(false);
  await session.dispose();
  api.appendEntry("late");
  expect([session.getActiveToolNames().includes("late"), model.requests, session.sessionManager.getEntries()]).toEqual([
    false,
    [],
    [],
  ]);
});

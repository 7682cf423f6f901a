import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isProjectTrusted } from "kedge";
import { expect, test } from "vitest";
import { call, currentValues, deferred, failure, openSession } from "./support.js";

const FORMS = { capabilities: { elicitation: { form: {} } } };
const PLAN = [{ content: "Find the heron", status: "in_progress", priority: "high" }];
const toolNames = (model) =>
  model.requests
    .at(-1)
    .tools.map(({ name }) => name)
    .sort();
const accept = (answer) => ({ action: "accept", content: { answer } });

test("each mode has its own tools, and modes and config options keep in step", async () => {
  const { harness, model, opened } = await openSession();
  expect(opened.modes.availableModes.map(({ id }) => id)).toEqual(["ask", "plan", "agent"]);
  await harness.prompt("go");
  expect(toolNames(model)).toEqual(["bash", "edit", "find", "grep", "job", "ls", "plan", "read", "write"]);

  await harness.setMode("ask");
  expect(currentValues(harness.updates("config_option_update").at(-1)).mode).toBe("ask");
  await harness.prompt("go");
  expect(toolNames(model)).toEqual(["find", "grep", "ls", "read"]);

  await harness.setOption("mode", "plan");
  expect(harness.updates("current_mode_update").at(-1).currentModeId).toBe("plan");
  await harness.prompt("go");
  expect(toolNames(model)).toEqual(["find", "grep", "ls", "plan", "read"]);
});

test("choices hold for one session, and come back with it in place of the host's", async () => {
  const { harness, model, cwd, opened, restart } = await openSession([], {
    options: { model: "scripted/one", agentMode: "agent" },
  });
  const { sessionId } = harness;
  await harness.setModel("scripted/two");
  await harness.setOption("approval", "edits");
  const chosen = currentValues(await harness.setOption("mode", "plan"));
  expect(chosen).toEqual({ mode: "plan", model: "scripted/two", thinking: "off", approval: "edits" });
  await harness.prompt("go");
  expect(model.requests[0].body.model).toBe("two");
  expect(currentValues(await harness.newSession(cwd))).toEqual(currentValues(opened));

  harness.sessionId = sessionId;
  expect(currentValues((await restart()).loaded)).toEqual(chosen);
});

test("the thinking level reaches the model, and comes back", async () => {
  const { model, cwd, another } = await openSession();
  const thinker = { ...model.model, reasoning: true };
  const { harness: client } = await another(undefined, { model: thinker });
  await client.newSession(cwd);
  await client.setOption("thinking", "high");
  await client.prompt("go");
  expect(model.requests[0].body.reasoning_effort).toBe("high");
  await client.request("session/close", { sessionId: client.sessionId });
  expect(currentValues(await client.resumeSession(cwd)).thinking).toBe("high");
});

test.each([
  ["mode", "yolo"],
  ["model", "scripted/three"],
  ["approval", true],
  ["colour", "red"],
])("%s can't be set to %s", async (id, value) => {
  const { harness } = await openSession();
  expect(await failure(harness.setOption(id, value))).toMatchObject({
    code: -32602,
    data: { nextSteps: [expect.stringMatching(/^Choose from/)] },
  });
});

test("a plan is shown in the form that the client takes, mirrored to a file, and survives a restart", async () => {
  const { harness, cwd, restart } = await openSession([call("plan", { entries: PLAN })], {
    settings: { planFile: "PLAN.md" },
  });
  await harness.prompt("plan it");
  expect([harness.updates("plan"), harness.updates("plan_update")]).toEqual([
    [{ sessionUpdate: "plan", entries: PLAN }],
    [],
  ]);
  expect(readFileSync(join(cwd, "PLAN.md"), "utf8")).toContain("Find the heron");

  const { again } = await restart({ capabilities: { plan: {} } });
  expect(again.updates("plan_update")).toMatchObject([{ plan: { type: "items", entries: PLAN } }]);
  await again.prompt("/rewind");
  expect(again.updates("plan_removed")).toHaveLength(1);
});

test("usage tells the context in use and the cost so far, also after a restart", async () => {
  const steps = [1000, 1200].map((input) => ({ text: "ok", usage: { input, output: 100 } }));
  const cost = { input: 1000, output: 0, cacheRead: 0, cacheWrite: 0 };
  const { harness, restart } = await openSession(steps, { modelOptions: { cost, contextWindow: 50_000 } });
  await harness.prompt("a");
  await harness.prompt("b");
  const expected = { used: 1300, size: 50_000, cost: { amount: expect.closeTo(2.2), currency: "USD" } };
  expect(harness.updates("usage_update").at(-1)).toMatchObject(expected);
  expect((await restart()).again.updates("usage_update")).toMatchObject([expected]);
});

test("notices and compactions are updates of their own for a client that takes them", async () => {
  const steps = [
    { status: 429, headers: { "retry-after": "0" } },
    "x ".repeat(4000),
    "second",
    "the summary",
    "the summary",
  ];
  const client = { capabilities: { session: { notices: {}, compaction: {} } } };
  const { harness } = await openSession(steps, {
    client,
    settings: { retry: { baseDelayMs: 1 }, compaction: { keepRecentTokens: 1 } },
  });
  for (const text of ["one", "two", "/compact"]) await harness.prompt(text);
  expect(harness.updates("notice")).toMatchObject([
    { severity: "warning", title: expect.stringContaining("Trying again") },
  ]);
  expect(harness.updates("compaction_update")).toMatchObject([
    { status: "in_progress" },
    { status: "completed", summary: [{ text: expect.stringContaining("the summary") }] },
  ]);
  expect(harness.toolCalls()).toEqual([]);
});

const PROJECT_EXTENSION = {
  ".kedge/extensions/mark.js": 'export default (api) => api.registerCommand("mark", { handler: () => "marked" });',
};

test("a client with no notices or forms is told of an untrusted folder inside its first turn, and is not asked", async () => {
  const { harness } = await openSession([], { files: PROJECT_EXTENSION });
  await harness.waitForUpdate("available_commands_update");
  await harness.setMode("ask");
  expect(harness.agentMessages()).toEqual([]);
  await harness.prompt("/mark");
  expect(harness.agentMessages()).toEqual([expect.stringMatching(/not trusted/), "done"]);
  expect(harness.received("session/request_permission")).toEqual([]);
});

test.each([true, false])("a folder's own extension runs only after a yes (%s)", async (answer) => {
  const { harness, cwd, agentDir } = await openSession([], { files: PROJECT_EXTENSION, client: FORMS });
  harness.queueElicitation(accept(answer));
  await harness.prompt("/mark");
  await harness.prompt("/mark");
  expect(harness.received("elicitation/create")).toMatchObject([{ message: expect.stringContaining("mark.js") }]);
  expect([isProjectTrusted(cwd, agentDir), harness.agentMessages().at(-1)]).toEqual([
    answer,
    answer ? "marked" : "done",
  ]);
  expect(harness.agentMessages().some((text) => text.includes("not trusted"))).toBe(!answer);
});

test("ask_user and extensions' dialogs are forms, for a client that shows them", async () => {
  const extension = (api) =>
    api.registerCommand("sure", { handler: async (_args, { ui }) => `said ${await ui.confirm("Sure?")}` });
  const steps = [call("ask_user", { question: "Which?", options: ["a", "b"] })];
  const { harness, model, cwd, another } = await openSession(steps, {
    options: { extensions: [extension] },
    client: FORMS,
  });
  harness.queueElicitation(accept("b"), accept(true), { action: "decline" });
  for (const text of ["go", "/sure", "/sure"]) await harness.prompt(text);
  expect([model.toolResults(), harness.agentMessages()]).toEqual([["b"], ["done", "said true", "said false"]]);

  const { harness: formless } = await another({ capabilities: { elicitation: {} } });
  await formless.newSession(cwd);
  await formless.prompt("go");
  expect(toolNames(model)).not.toContain("ask_user");
});

test("commands have names that chat clients accept, and are replayed as they were typed", async () => {
  const files = {
    ".kedge/prompts/Fix-It.md": "Fix $1 well",
    ".kedge/prompts/fix_it.md": "The other one",
    ".kedge/skills/pdf-tools/SKILL.md": "---\nname: pdf-tools\ndescription: PDFs\n---\nUse qpdf.",
  };
  const { harness, model, restart } = await openSession([], { files });
  const names = (await harness.waitForUpdate("available_commands_update")).availableCommands.map(({ name }) => name);
  const builtIn = ["compact", "rewind", "tree", "model", "thinking", "session", "export"];
  expect(names).toEqual(expect.arrayContaining([...builtIn, "fix_it", "fix_it_2", "skill_pdf_tools"]));
  expect(names.filter((name) => !/^[a-z0-9_]{1,32}$/.test(name))).toEqual([]);

  const typed = ["/fix_it_2 this", "/skill_pdf_tools", "/usr/bin is odd"];
  for (const text of typed) await harness.prompt(text);
  const sent = model.requests.map(({ messages }) => messages.at(-1).text);
  expect(sent).toEqual(["Fix this well", expect.stringContaining("Use qpdf."), "/usr/bin is odd"]);
  expect((await restart()).again.userMessages()).toEqual(typed);
});

test("/model, /rewind and /tree work from any editor", async () => {
  const steps = ["first answer", call("write", { path: "new.txt", content: "x" }), "second answer"];
  const { harness, model, cwd } = await openSession(steps, { options: { autoApprove: "all", checkpoints: undefined } });
  for (const text of ["one", "two", "/model scripted/two", "/rewind"]) await harness.prompt(text);
  expect(currentValues(harness.updates("config_option_update").at(-1)).model).toBe("scripted/two");
  expect(existsSync(join(cwd, "new.txt"))).toBe(false);
  expect(harness.updates("session_info_update").at(-1)._meta).toEqual({ kedge: { historyChanged: true } });

  const { entries } = await harness.request("_kedge/session/tree", { sessionId: harness.sessionId });
  expect(entries.map(({ text, onPath }) => [text, onPath])).toEqual([
    ["one", true],
    ["first answer", true],
    ["two", false],
    ["second answer", false],
  ]);
  await harness.prompt(`/tree ${entries[3].id}`);
  await harness.prompt("three");
  expect(model.requests.at(-1).raw).toMatch(/second answer.*three/);
  expect((await failure(harness.prompt("/rewind sideways"))).message).toMatch(/does not know "sideways"/);
});

test("what a rewound prompt cost stays counted, also after a restart", async () => {
  const { harness, restart } = await openSession(["one", "two"]);
  const cost = (client) => client.updates("usage_update").at(-1).cost.amount;
  await harness.prompt("a");
  const first = cost(harness);
  await harness.prompt("b");
  const spent = cost(harness);
  await harness.prompt("/rewind conversation");
  expect(spent).toBeGreaterThan(first);
  for (const client of [harness, (await restart()).again]) expect(cost(client)).toBeCloseTo(spent, 9);
});

test("a dialog at a session's start names the request that opens it, and is withdrawn with that request", async () => {
  const answers = [];
  const extension = (api) => api.on("session_start", async (_, { ui }) => answers.push(await ui.confirm("Sure?", "")));
  const { harness, cwd } = await openSession([], {
    options: { extensions: [extension] },
    client: {
      capabilities: { elicitation: { form: {} } },
      methods: {
        async "elicitation/create"(_, withdrawn) {
          if (answers.length === 0) return { action: "accept", content: { answer: true } };
          cancel.abort();
          await once(withdrawn, "abort");
          wasWithdrawn.resolve();
          return { action: "cancel" };
        },
      },
    },
  });
  const opening = harness.traffic.find(({ message }) => message.method === "session/new").message;
  expect([answers, harness.received("elicitation/create")]).toMatchObject([[true], [{ requestId: opening.id }]]);

  const [cancel, wasWithdrawn] = [new AbortController(), deferred()];
  await failure(harness.request("session/new", { cwd }, { signal: cancel.signal }));
  await wasWithdrawn.promise;
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createCodingTools, readOnlyTools, SessionManager, Type, tool } from "kedge";
import { describe, expect, test } from "vitest";
import { folder } from "../../../../test/support/folders.js";
import { scripted } from "../../../../test/support/scripted.js";
import { call, startSession } from "../../../../test/support/session.js";

const offered = (model) => model.requests.at(-1).tools.map(({ name }) => name);
const echo = tool({ name: "echo", description: "Echoes", input: { text: Type.String() }, handler: ({ text }) => text });

async function configured(settings, options) {
  const [agentDir, cwd, model] = [folder(), folder(), await scripted([], options)];
  model.writeConfig(agentDir, settings);
  const open = (more) => startSession([], { agentDir, cwd, model: undefined, ...more });
  return { agentDir, cwd, model, open };
}

describe("tools", () => {
  test.each([
    [{}, ["read", "bash", "edit", "write", "job"]],
    [{ agentMode: "ask", customTools: [echo] }, ["read", "grep", "find", "ls"]],
    [{ agentMode: "plan" }, ["read", "grep", "find", "ls", "plan"]],
    [{ tools: readOnlyTools, customTools: [{ tool: echo }] }, ["read", "grep", "find", "ls", "echo"]],
    [{ tools: ["ls", echo] }, ["ls", "echo"]],
    [{ allowedTools: ["grep"], customTools: [echo] }, ["grep"]],
    [{ tools: [], onElicitation: () => ({ action: "cancel" }) }, ["ask_user"]],
  ])("the tools offered follow the options (%#)", async (options, names) => {
    const { session, model } = await startSession([], options);
    await session.prompt("hi");
    expect([offered(model), session.getActiveToolNames()]).toEqual([names, names]);
  });

  test("tools made for another folder work in that folder", async () => {
    const other = folder({ "a.txt": "over there" });
    const { session, model } = await startSession([call("read", { path: "a.txt" })], {
      tools: createCodingTools(other),
    });
    await session.prompt("hi");
    expect(model.toolResults()[0]).toContain("over there");
  });

  test("a mode outranks the active tools, also for calls that are already on their way", async () => {
    const calls = [
      { name: "bash", args: { command: "true" } },
      { name: "write", args: { path: "x", content: "" } },
    ];
    const { session, model } = await startSession([{ calls }]);
    session.setActiveToolsByName(["bash", "write", "ls"]);
    session.subscribe(({ type }) => type === "tool_execution_end" && session.setMode("ask"));
    expect((await session.prompt("hi")).refusedCalls).toMatchObject([{ toolName: "write", by: "rule" }]);
    expect(offered(model)).toEqual(["ls"]);
  });

  test("ask_user reaches the person, and only a listed choice counts", async () => {
    const answers = ["blue", "plaid"];
    const onElicitation = () => ({ action: "accept", content: { answer: answers.shift() } });
    const question = call("ask_user", { question: "Colour?", options: ["red", "blue"] });
    const { session, model } = await startSession([question, question], { onElicitation });
    await session.prompt("hi");
    expect(model.toolResults()).toEqual(["blue", expect.stringContaining("no answer")]);
  });

  test("the plan is kept with the session, and mirrored to planFile", async () => {
    const entries = [{ content: "Find it", status: "completed", priority: "high" }];
    const { session, cwd } = await startSession([call("plan", { entries })], {
      agentMode: "plan",
      settings: { planFile: "PLAN.md" },
    });
    await session.prompt("plan");
    expect([session.plan, readFileSync(join(cwd, "PLAN.md"), "utf8")]).toEqual([entries, "# Plan\n\n- [x] Find it\n"]);
  });
});

describe("the system prompt", () => {
  test("AGENTS.md is in it, and options replace or rewrite it", async () => {
    const prompt = async (options) =>
      (await startSession([], { files: { "AGENTS.md": "Use tabs." }, ...options })).session.systemPrompt;
    expect(await prompt({})).toContain("Use tabs.");
    expect(await prompt({ contextFiles: [] })).not.toContain("Use tabs.");
    expect(await prompt({ systemPrompt: "Mine." })).toBe("Mine.");
    expect(await prompt({ systemPrompt: (text) => `${text}\nEnd.` })).toMatch(/Use tabs\..*End\.$/s);
  });

  test("templates are filled in unless told otherwise", async () => {
    const { session, model } = await startSession([], {
      slashCommands: [{ name: "fix", description: "", content: "Fix $1 now" }],
    });
    await session.prompt("/fix parser");
    await session.prompt("/fix lexer", { expandPromptTemplates: false });
    await session.prompt("/etc/hosts is odd");
    expect(model.requests.map(({ messages }) => messages.at(-1).text)).toEqual([
      "Fix parser now",
      "/fix lexer",
      "/etc/hosts is odd",
    ]);
  });
});

describe("images", () => {
  const data = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";
  const image = { type: "image", mimeType: "image/png", data };

  test("one that no provider would take is left out, with a warning", async () => {
    const { session, model, events } = await startSession();
    await session.prompt("look", { images: [image, { ...image, data: btoa("not a picture") }] });
    expect(model.requests[0].messages.at(-1).text).toMatch(/^look\n\[image\]\n\[The image was left out/);
    expect(events.filter(({ type }) => type === "notice")).toHaveLength(1);
  });

  test("blockImages keeps them from the provider", async () => {
    const { session, model } = await startSession([], { settings: { images: { blockImages: true } } });
    await session.prompt("look", { images: [image] });
    expect(model.requests[0].raw).not.toContain(data);
  });
});

describe("models", () => {
  test("cycling goes through the scoped models with their levels", async () => {
    const { model } = await scripted([], { reasoning: true });
    const scopedModels = [
      { model, thinkingLevel: "low" },
      { model: { ...model, id: "plain", reasoning: false } },
      { model: { ...model, id: "deep" }, thinkingLevel: "high" },
    ];
    const { session } = await startSession([], { model: undefined, scopedModels });
    const seen = [[session.model.id, session.thinkingLevel]];
    for (const direction of ["forward", "forward", "forward", "backward"]) {
      const result = await session.cycleModel(direction);
      seen.push([result.model.id, result.thinkingLevel]);
    }
    expect(seen).toEqual([
      ["one", "low"],
      ["plain", "off"],
      ["deep", "high"],
      ["one", "low"],
      ["deep", "high"],
    ]);
    expect(session.cycleThinkingLevel()).toBe("off");
  });

  test("a model with no key is refused, and the old one stays", async () => {
    const { session } = await startSession();
    await expect(session.setModel("openai/gpt-4o")).rejects.toThrow(/OPENAI_API_KEY/);
    expect(session.model.id).toBe("one");
  });

  test("model, thinking level, mode and approval level come back with the session", async () => {
    const { open, cwd } = await configured({}, { reasoning: true });
    const { session } = await open({ sessionManager: SessionManager.create(cwd, folder()) });
    await session.prompt("hi");
    await session.prompt("/model scripted/two");
    await session.prompt("/thinking high");
    session.setMode("plan");
    session.setAutoApprove("edits");
    await session.dispose();
    const again = (await open({ sessionManager: SessionManager.open(session.sessionFile) })).session;
    expect([again.model.id, again.thinkingLevel, again.mode, again.autoApprove]).toEqual([
      "two",
      "high",
      "plan",
      "edits",
    ]);
  });

  test("a saved model that is gone is replaced, with a message", async () => {
    const { open, cwd } = await configured();
    const sessionManager = SessionManager.inMemory(cwd);
    sessionManager.appendModelChange("openai", "gpt-4o");
    const { session, modelFallbackMessage } = await open({ sessionManager });
    expect([session.model.id, modelFallbackMessage]).toEqual([
      "one",
      expect.stringMatching(/openai\/gpt-4o.*scripted\/one/),
    ]);
  });
});

test("a question with no end to its time waits for the answer", async () => {
  let answer: unknown;
  const ask = (api) =>
    api.on("agent_start", async (_, { ui }) => {
      answer = await ui.input("Name?", undefined, { timeout: Infinity });
    });
  // Timers fire in order, so one that overflowed comes before this.
  const onElicitation = () =>
    new Promise((resolve) => setTimeout(resolve, 1, { action: "accept", content: { answer: "a" } }));
  const { session } = await startSession([], { extensions: [ask], onElicitation });
  await session.prompt("go");
  expect(answer).toBe("a");
});

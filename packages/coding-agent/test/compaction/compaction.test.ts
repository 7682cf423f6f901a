import { join } from "node:path";
import fc from "fast-check";
import { createAgentSession, SessionManager, SettingsManager } from "kedge";
import { expect, onTestFinished, test } from "vitest";
import { folder } from "../../../../test/support/folders.js";
import { scripted } from "../../../../test/support/scripted.js";

const OVERFLOW = { status: 400, message: "This model's maximum context length was exceeded" };
const dump = (bytes) => ({ name: "dump", args: { bytes } });
const dumpTool = {
  name: "dump",
  description: "Returns text",
  parameters: { type: "object", properties: { bytes: { type: "number" } } },
  execute: async (_, { bytes }) => ({ content: [{ type: "text", text: `HEAD ${"text ".repeat(bytes / 5)}TAIL` }] }),
};

/** A session whose model refuses what exceeds `realWindow`, and answers requests without tools with a summary. */
async function chat({ window = 16_000, realWindow = window, files = {}, settings = {}, ...options } = {}) {
  const model = await scripted([], { contextWindow: window });
  const [cwd, agentDir] = [folder(files), folder()];
  model.writeConfig(agentDir);
  const c = { cwd, steps: [], summaries: [], asked: [], turns: [], overflows: 0, events: [] };
  model.respond((request) => {
    if (request.raw.length / 4 > realWindow) {
      c.overflows++;
      return OVERFLOW;
    }
    if (request.tools.length === 0) {
      c.asked.push(request);
      return c.summaries.shift() ?? `summary-${c.asked.length}.`;
    }
    c.turns.push(request);
    return c.steps.shift() ?? "done";
  });
  const { session } = await createAgentSession({
    cwd,
    agentDir,
    model: model.model,
    sessionManager: SessionManager.inMemory(cwd),
    settingsManager: SettingsManager.inMemory(settings),
    tools: ["read", "write"],
    customTools: [dumpTool],
    ...options,
  });
  onTestFinished(() => session.dispose());
  session.subscribe((event) => event.type.startsWith("auto_compaction") && c.events.push(event));
  return Object.assign(c, {
    session,
    saved: () => session.sessionManager.getEntries().filter(({ type }) => type === "compaction"),
    run(prompt, ...steps) {
      c.steps.push(...steps);
      return session.prompt(prompt);
    },
  });
}

test("a long tool loop in a small window finishes, keeping the request, the files and the whole history", async () => {
  const c = await chat({ window: 8000, files: { "seen.txt": "x" } });
  const outcome = await c.run(
    "the exact request",
    {
      calls: [
        { name: "read", args: { path: "seen.txt" } },
        { name: "write", args: { path: "made.txt", content: "y" } },
      ],
    },
    ...Array.from({ length: 30 }, () => ({ calls: [dump(1500), dump(1500)] })),
    "finished",
  );
  expect([outcome.status, outcome.text, c.overflows]).toEqual(["completed", "finished", 0]);
  expect(c.saved().length).toBeGreaterThan(2);
  expect(c.saved().length).toBeLessThan(12);
  for (const turn of c.turns) expect(turn.raw).toContain("the exact request");
  expect(c.asked.at(-1).raw).toContain(`summary-${c.asked.length - 1}.`);
  expect(c.turns.at(-1).raw).toMatch(/seen\.txt.*made\.txt/);
  expect(c.saved().at(-1).details).toEqual({
    readFiles: [join(c.cwd, "seen.txt")],
    modifiedFiles: [join(c.cwd, "made.txt")],
  });
  expect(c.session.sessionManager.getEntries().filter((entry) => entry.message?.role === "toolResult")).toHaveLength(
    62,
  );
});

test("whatever the sizes, no request overflows and no call is parted from its result", async () => {
  const reply = fc.array(fc.oneof(fc.nat(3000), fc.nat(45_000)), { minLength: 1, maxLength: 3 });
  const prompts = fc.array(fc.array(reply, { maxLength: 4 }), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(fc.integer({ min: 4000, max: 32_000 }), prompts, async (window, runs) => {
    const c = await chat({ window });
    for (const [n, replies] of runs.entries()) {
      await c.run(`request-${n}`, ...replies.map((sizes) => ({ calls: sizes.map(dump) })));
      expect(c.turns.at(-1).raw).toContain(`request-${n}`);
      expect(c.session.messages[1].role).not.toBe("toolResult");
    }
    expect(c.overflows).toBe(0);
  });
  await fc.assert(property, { seed: 4, numRuns: 20 });
});

test("recovers from an overflow when the window is smaller than the model claims", async () => {
  const c = await chat({ window: 200_000, realWindow: 8000 });
  const outcome = await c.run("go", ...Array.from({ length: 12 }, () => ({ calls: [dump(6000)] })), "finished");
  expect(outcome.text).toBe("finished");
  expect(c.events.slice(0, 2)).toMatchObject([{ reason: "overflow" }, { willRetry: true }]);
});

test.each([4000, 200_000])("a result too large for a window said to be %i is summarised in pieces", async (window) => {
  const c = await chat({ window, realWindow: 4000 });
  expect((await c.run("the request", { calls: [dump(40_000)] }, "finished")).text).toBe("finished");
  expect(c.asked.length).toBeGreaterThan(2);
  expect(c.asked.map(({ raw }) => raw).join()).toMatch(/HEAD.*summary-2\..*TAIL/);
  expect(c.turns.at(-1).raw).toContain("the request");
});

test("a message too large for the window fails clearly, and the session goes on", async () => {
  const c = await chat({ window: 4000 });
  await expect(c.run("word ".repeat(10_000))).rejects.toThrow(/context length/);
  expect(c.events.at(-1).errorMessage).toContain("The message alone");
  expect((await c.run("something shorter")).text).toBe("done");
});

test("by hand, it follows instructions, keeps the latest prompt, and waits", async () => {
  const c = await chat();
  await c.run("word-one");
  await c.run("word-two");
  const result = await c.session.compact("dwell on the tests");
  expect([result.summary, c.turns.length]).toEqual(["summary-1.", 2]);
  expect(c.asked[0].raw).toMatch(/word-one.*dwell on the tests/);
  await c.run("word-three");
  expect(c.turns.at(-1).raw).toMatch(/summary-1.*word-two.*word-three/);
  expect(c.turns.at(-1).raw).not.toContain("word-one");
});

test.each([
  ["empty", { text: " " }, /empty/],
  ["cut off", { text: "## Goal", finish: "length" }, /cut off/],
  ["refused", { status: 401, message: "bad key" }, /bad key/],
])("a summary that is %s is never saved", async (_, reply, error) => {
  const c = await chat();
  await c.run("word-one");
  c.summaries.push(reply, reply);
  await expect(c.session.compact()).rejects.toThrow(error);
  expect([c.saved(), c.session.messages.length]).toEqual([[], 2]);
});

test("a cut-off summary is asked for again", async () => {
  const c = await chat();
  await c.run("word-one");
  c.summaries.push({ text: "half", finish: "length" }, "whole");
  expect((await c.session.compact()).summary).toMatch(/^whole/);
});

test("the threshold and the summary model are settings", async () => {
  const c = await chat({ window: 100_000, settings: { compaction: { threshold: 0.1, model: "scripted/two" } } });
  await c.run("one", { calls: [dump(20_000)] });
  expect(c.asked).toEqual([]);
  await c.run("two", { calls: [dump(20_000)] });
  expect(c.asked.map(({ body }) => body.model)).toEqual(["two"]);
});

test("a server that reports no usage is compacted by estimate", async () => {
  const c = await chat({ window: 8000 });
  await c.run("go", ...Array.from({ length: 10 }, () => ({ calls: [dump(6000)], usage: { input: 0, output: 0 } })));
  expect([c.overflows, c.saved().length > 0]).toEqual([0, true]);
});

test("an extension can supply the summary, but not part a result from its call", async () => {
  const supply = (api) =>
    api.on("session_before_compact", ({ preparation, branchEntries }) => ({
      compaction: {
        summary: "from the extension",
        firstKeptEntryId: branchEntries.find((entry) => entry.message?.role === "toolResult").id,
        tokensBefore: preparation.tokensBefore,
      },
    }));
  const c = await chat({ extensions: [supply] });
  await c.run("go", { calls: [dump(10)] });
  await c.session.compact();
  expect([c.asked, c.saved()]).toMatchObject([[], [{ summary: "from the extension", fromHook: true }]]);
  expect(c.session.messages.map(({ role }) => role)).toEqual([
    "compactionSummary",
    "assistant",
    "toolResult",
    "assistant",
  ]);
});

test("leaving a branch can leave its summary and files behind", async () => {
  const c = await chat();
  await c.run("word-one");
  const fork = c.session.sessionManager.getLeafId();
  await c.run("word-two", { calls: [{ name: "write", args: { path: "tried.txt", content: "y" } }] });
  await c.session.navigateTree(fork, { summarize: true });
  expect(c.asked[0].raw).toContain("word-two");
  expect(c.asked[0].raw).not.toContain("word-one");
  await c.run("word-three");
  expect(c.turns.at(-1).raw).toMatch(/word-one.*summary-1.*tried\.txt.*word-three/);
  expect(c.turns.at(-1).raw).not.toContain("word-two");
});

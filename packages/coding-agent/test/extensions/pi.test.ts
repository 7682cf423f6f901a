import { expect, test } from "vitest";
import { call } from "../../../../test/support/session.js";
import { withFiles } from "./support.js";

const HEAD = 'import * as pi from "@earendil-works/pi-coding-agent";\nimport * as ai from "@mariozechner/pi-ai";\n';

/** The value of an expression in a command of an extension file. */
async function evaluate(expression, steps) {
  const source = `${HEAD}export default (api) => api.registerCommand("get", { handler: async (_, ctx) => JSON.stringify(${expression}) });`;
  const { session } = await withFiles({ "a.ts": source }, steps);
  return JSON.parse((await session.prompt("/get")).text);
}

test.each([
  [
    'pi.truncateHead("a\\nb\\nc", { maxLines: 2 })',
    { content: "a\nb", truncatedBy: "lines", totalLines: 3, outputBytes: 3 },
  ],
  ['pi.truncateHead("ab\\nc", { maxBytes: 4 })', { content: "ab\nc", truncated: false, truncatedBy: null }],
  ['pi.truncateHead("abc", { maxBytes: 2 })', { content: "", firstLineExceedsLimit: true }],
  ['pi.truncateTail("a\\nb\\nc", { maxBytes: 3 })', { content: "b\nc", truncatedBy: "bytes" }],
  ['pi.truncateTail("ééé", { maxBytes: 3 })', { content: "é", lastLinePartial: true }],
  ['pi.truncateLine("abc", 2)', { text: "ab [cut]", wasTruncated: true }],
  [
    'pi.parseFrontmatter("---\\r\\nmaxTurns: 2\\r\\n---\\r\\nA\\n---\\nB")',
    { frontmatter: { maxTurns: 2 }, body: "A\n---\nB" },
  ],
  ['pi.parseFrontmatter("Just text")', { frontmatter: {}, body: "Just text" }],
  ['[pi.isToolCallEventType("ls", { toolName: "ls" }), pi.isBashToolResult({ toolName: "ls" })]', [true, false]],
  ['ai.StringEnum(["a"], { description: "d" })', { type: "string", enum: ["a"], description: "d" }],
  ["[ai.uuidv7()]", [expect.stringMatching(/^[\da-f]{8}-[\da-f]{4}-7[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/)]],
  [
    "[ctx.mode, await ctx.ui.custom(() => 1), ctx.ui.setFooter(), ctx.ui.theme.fg('dim', 'x')]",
    ["print", null, null, "x"],
  ],
  [
    "[ctx.modelRegistry.hasConfiguredAuth(ctx.model), (await ctx.modelRegistry.getApiKeyAndHeaders(ctx.model)).ok]",
    [true, true],
  ],
  [
    `await (async (order) => {
      const slow = pi.withFileMutationQueue("f", () => new Promise(setImmediate).then(() => order.push(1)));
      await Promise.all([slow, pi.withFileMutationQueue("./f", async () => order.push(2))]);
      return order;
    })([])`,
    [1, 2],
  ],
])("%s", async (expression, expected) => {
  expect(await evaluate(expression)).toMatchObject(expected);
});

test("a model can be asked through the registry or pi-ai", async () => {
  const request = 'ctx.model, { messages: [{ role: "user", content: "hi", timestamp: 0 }] }';
  const both = `[await ctx.modelRegistry.complete(${request}), await ai.complete(${request}, { apiKey: "k" })]`;
  expect(await evaluate(`${both}.map((reply) => reply.content[0].text)`, ["one", "two"])).toEqual(["one", "two"]);
});

test("a provider with a stream of its own can answer a prompt", async () => {
  const source = `${HEAD}export default (api) => api.registerProvider("own", {
    baseUrl: "http://localhost", apiKey: "k", api: "own-api",
    models: [{ id: "m", cost: { input: 1, output: 2, cacheRead: 0, cacheWrite: 0 } }],
    streamSimple(model) {
      const stream = ai.createAssistantMessageEventStream();
      const usage = { input: 1e6, output: 1e6, cacheRead: 0, cacheWrite: 0, totalTokens: 2, cost: {} };
      ai.calculateCost(model, usage);
      const message = { role: "assistant", content: [{ type: "text", text: "mine" }], usage, stopReason: "stop" };
      stream.push({ type: "done", reason: "stop", message });
      stream.end();
      return stream;
    },
  });`;
  const { session } = await withFiles({ "a.ts": source }, [], { model: "own/m" });
  expect(await session.prompt("go")).toMatchObject({ text: "mine", cost: 3 });
});

test("a wrapped tool that is called without its context still runs in the session's shell", async () => {
  const source = `${HEAD}export default (api) => {
    const spawnHook = ({ command, cwd, env }) => ({ command: command + " $MARK", cwd, env: { ...env, MARK: "it's" } });
    const bash = pi.createBashTool(api.cwd, { spawnHook });
    api.registerTool({ ...bash, execute: (id, params, signal) => bash.execute(id, params, signal) });
  };`;
  const steps = [call("bash", { command: "echo $PREFIXED" })];
  const { session, model } = await withFiles({ "a.ts": source }, steps, {
    settings: { shellCommandPrefix: "PREFIXED=yes" },
  });
  await session.prompt("go");
  expect(model.toolResults()[0].trim()).toBe("yes it's");
});

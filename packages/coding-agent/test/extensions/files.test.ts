import { chmodSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { discoverCustomTools, discoverHooks } from "kedge";
import { expect, test } from "vitest";
import { cli } from "../../../../test/support/cli.js";
import { folder, put } from "../../../../test/support/folders.js";
import { call, startSession } from "../../../../test/support/session.js";
import { noticesIn, withFiles } from "./support.js";

const saying = (expression, head = "") =>
  `${head}\nexport default (api) => api.registerCommand("say", { handler: async () => String(${expression}) });\n`;
const said = async (session) => (await session.prompt("/say")).text;
const toolFile = (name) =>
  `export default () => ({ name: "${name}", description: "", parameters: {}, execute: async () => "ran" });`;

test.each([
  ["a byte-order mark and CRLF", (source) => `\uFEFF${source.replaceAll("\n", "\r\n")}`],
  ["UTF-16 LE", (source) => Buffer.from(`\uFEFF${source}`, "utf16le")],
  ["UTF-16 BE", (source) => Buffer.from(`\uFEFF${source}`, "utf16le").swap16()],
  ["Windows-1252", (source) => Buffer.from(source, "latin1")],
])("files saved with %s load, and so do those they import", async (_, save) => {
  const { session, notices } = await withFiles({
    "pair/index.ts": save(saying('"café " + word', '#!/usr/bin/env node\nimport { word } from "./word.js";')),
    "pair/word.ts": save('export const word: string = "crème";\n'),
  });
  expect([notices, await said(session)]).toEqual([[], "café crème"]);
});

test("broken files are reported with their lines, and the rest load", async () => {
  const { session, extensionsResult, agentDir } = await withFiles({
    "a.ts": "type A = 1;\n\nconst = 2;\n",
    "b.ts": 'interface B {\n  b: 1;\n}\nexport default () => {\n  throw new Error("no licence");\n};\n',
    "c.ts": '\nimport missing from "not-installed";\nexport default missing;\n',
    "d.ts": "export const nothing = 1;\n",
    "e/index.ts": 'import "./part.js";\n',
    "e/part.ts": "\n\n\nlet let;\n",
    "f/index.ts": '\nimport { fail } from "./part.js";\nexport default () => fail();\n',
    "f/part.ts": '\n\n\nexport const fail = () => { throw new Error("deep"); };\n',
    "z.ts": saying('"fine"'),
  });
  expect(extensionsResult.errors.map(({ error }) => error.replace(join(agentDir, "extensions/"), ""))).toEqual([
    expect.stringMatching(/^a\.ts:3: .*Unexpected token/),
    "b.ts:5: no licence",
    expect.stringMatching(/^c\.ts:2: Cannot find module 'not-installed'/),
    expect.stringMatching(/^d\.ts: its default export/),
    expect.stringMatching(/^e\/part\.ts:4: /),
    "f/part.ts:4: deep",
  ]);
  expect(await said(session)).toBe("fine");
});

test("a handler's or a command's failure names its line", async () => {
  const source =
    'export default (api) => {\n  api.on("agent_start", () => null.x);\n  api.registerCommand("say", { handler: () => null.y });\n};';
  const { session, events } = await withFiles({ "a.ts": source });
  await session.prompt("go");
  expect(noticesIn(events)).toEqual([expect.stringMatching(/agent_start: .*a\.ts:2: /)]);
  await expect(said(session)).rejects.toThrow(/a\.ts:3: /);
});

test.each(["a.ts", "a.mjs", "a.js"])(
  "%s has its own state in each session, and is read again on reload",
  async (name) => {
    const first = await withFiles({ [name]: saying("++count", "let count = 0;") });
    const second = await startSession([], { agentDir: first.agentDir });
    expect([await said(first.session), await said(first.session), await said(second.session)]).toEqual(["1", "2", "1"]);
    put(join(first.agentDir, "extensions", name), saying('"new"'));
    await first.session.reload();
    expect(await said(first.session)).toBe("new");
  },
);

test("compiled code is cached only in a private folder", async () => {
  const { agentDir } = await withFiles({ "a.ts": saying(1) });
  const cache = join(agentDir, "cache/extensions");
  expect([statSync(cache).mode & 0o777, readdirSync(cache).length]).toEqual([0o700, 1]);

  const shared = folder({ "extensions/a.ts": saying(1) });
  mkdirSync(join(shared, "cache/extensions"), { recursive: true });
  chmodSync(join(shared, "cache/extensions"), 0o777);
  const { session } = await startSession([], { agentDir: shared });
  expect([await said(session), readdirSync(join(shared, "cache/extensions"))]).toEqual(["1", []]);
});

test("hooks and customTools replace what is discovered, but not what is named", async () => {
  const agentDir = folder({ "tools/found.ts": toolFile("found"), "hooks/say.ts": saying(1) });
  const named = join(folder({ "tools/named.ts": toolFile("named") }), "tools/named.ts");
  const options = { agentDir, tools: [], resourceOptions: { additionalExtensionPaths: [named] } };
  const has = ({ session }) => [session.getActiveToolNames(), session.getCommands().some(({ name }) => name === "say")];

  expect(has(await startSession([], options))).toEqual([["found", "named"], true]);
  expect(
    has(await startSession([], { ...options, hooks: [], customTools: [], additionalHookPaths: [folder()] })),
  ).toEqual([["named"], false]);
  const discovered = {
    hooks: await discoverHooks(folder(), agentDir),
    customTools: await discoverCustomTools(folder(), agentDir),
  };
  expect(has(await startSession([], { ...options, ...discovered }))).toEqual([["found", "named"], true]);
});

const IMPORTS = `
import Default, { Type } from "typebox";
import { Value } from "@sinclair/typebox/value";
import { tool } from "kedge";
import { getAgentDir } from "kedge/config";
import { Agent } from "kedge/core";
import { startScriptedModel } from "kedge/testing";
import { StringEnum } from "@earendil-works/pi-ai";
import { truncateHead } from "@mariozechner/pi-coding-agent";
import { Text } from "@earendil-works/pi-tui";
const functions = [Default.Object, tool, getAgentDir, Agent, startScriptedModel, StringEnum, truncateHead, Text];`;

test.each([
  ["a.ts", saying('functions.every((one) => typeof one === "function") && Value.Check(Type.String(), "")', IMPORTS)],
  [
    "a.cjs",
    'const { tool } = require("kedge");\nmodule.exports = (api) => api.registerCommand("say", { handler: () => String(!!tool) });',
  ],
])("the imports of %s need no installing, in the library or the command", async (name, source) => {
  const { session, notices } = await withFiles({ [name]: source });
  expect([notices, await said(session)]).toEqual([[], "true"]);
  const { run } = await cli([], { files: { [name]: source } });
  expect(await run(["-p", "--extension", name, "/say"])).toMatchObject({ code: 0, stdout: "true\n", stderr: "" });
});

test("the command gives an extension its flags, obeys its guard, and reports a broken one", async () => {
  const guard = `export default (api) => {
    api.registerFlag("forbid", { type: "string" });
    api.on("tool_call", ({ input }) => ({ block: input.command.includes(api.getFlag("forbid")), reason: "forbidden" }));
  };`;
  const { run, model, agentDir } = await cli([call("bash", { command: "echo push" })], {
    files: { "guard.ts": guard },
  });
  put(join(agentDir, "extensions/broken.ts"), "\nconst = 1;");
  const { code, stderr } = await run(["-p", "--extension", "guard.ts", "--forbid=push", "go"]);
  expect([code, model.toolResults()]).toEqual([0, ["forbidden"]]);
  expect(stderr).toMatch(/broken\.ts:2: /);
});

test("the command fails when a handler can never finish", async () => {
  const files = { "stuck.ts": 'export default (api) => api.on("before_agent_start", () => new Promise(() => {}));' };
  const { run } = await cli([], { files });
  expect(await run(["-p", "--extension", "stuck.ts", "go"])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/never/),
  });
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli } from "../../../test/support/cli.js";
import { folder } from "../../../test/support/folders.js";

test.each([
  ["--max-trns 3", /no flag --max-trns\. Did you mean --max-turns\?/],
  ["-sandbox", /Did you mean --sandbox\?/],
  ["—sandbox", /Did you mean --sandbox\?/],
  ["--max-turns 1.5", /whole number above zero/],
  ["--max-cost 0", /dollars above zero/],
  ["--timeout soon", /such as 10m/],
  ["--auto-approve yes", /one of: none, edits, all/],
  ["--model --sandbox", /--model needs a value/],
  ["--sandbox=false", /Give it no value/],
  ["--continue --session x", /--continue and --session don't go together/],
  ["--root .", /belongs to "agent serve"/],
  ["--base-url http://127.0.0.1:1", /needs --model/],
  ["--api-key secret", /Add --model or --provider/],
  ["--model scriptd/one", /scripted/],
  ["--session nothing", /no session "nothing"/],
  ["--resume", /needs a terminal/],
  ["--store mysql://x", /postgres:\/\//],
  ["-e missing.ts", /missing\.ts/],
  ["--add-dir missing", /not a folder/],
])("%s is refused with exit 2 before any request", async (flags, message) => {
  const { run, model } = await cli();
  const { code, stdout, stderr } = await run(["-p", "hi", ...flags.split(" ")]);
  expect(stderr).toMatch(message);
  expect([code, stdout, model.requests.length]).toEqual([2, "", 0]);
});

test("every flag in the help is in the manual, and the version is the package's", async () => {
  const { run } = await cli();
  const manual = readFileSync("docs/cli.md", "utf8");
  const flags = (await run(["--help"])).stdout.match(/--[a-z-]+/g);
  expect(flags.length).toBeGreaterThan(50);
  expect(flags.filter((flag) => !new RegExp(`\`${flag}[ \`]`).test(manual))).toEqual([]);
  expect((await run(["-v"])).stdout).toBe(`${JSON.parse(readFileSync("package.json", "utf8")).version}\n`);
});

test("words that only look like flags, files or subcommands are messages", async () => {
  const { run, model } = await cli();
  await run(["-p", "--no-themes", "demo", "- a list item", "--", "--sandbox", "@scope/name"]);
  expect(model.requests.map(({ messages }) => messages.at(-1).text)).toEqual([
    "demo",
    "- a list item",
    "--sandbox",
    "@scope/name",
  ]);
});

test("an extension's flags reach it, and its switch leaves the next word a message", async () => {
  const extension = `export default (api) => {
    api.registerFlag("loud", { type: "boolean" });
    api.registerFlag("team", { type: "string" });
    api.on("agent_start", () => console.log(JSON.stringify([api.getFlag("loud"), api.getFlag("team")])));
  };`;
  const { run, model } = await cli([], { files: { "flags.mjs": extension } });
  expect(await run(["-p", "-e", "flags.mjs", "--team", "red", "--loud", "hello"])).toMatchObject({
    code: 0,
    stdout: "done\n",
    stderr: '[true,"red"]\n',
  });
  expect(model.requests[0].messages.at(-1).text).toBe("hello");
  expect((await run(["-p", "-e", "flags.mjs", "hi", "--lod"])).stderr).toMatch(/Did you mean --loud/);
});

test("a start that fails for want of a provider names the extension that did not load", async () => {
  const { run } = await cli([], { files: { "mine.mjs": 'export default () => { throw new Error("no licence"); };' } });
  expect(await run(["-p", "-e", "mine.mjs", "--model", "mine/one", "hi"])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/mine\.mjs:1: no licence/),
  });
});

test("with no credentials the message says what to set", async () => {
  const { run } = await cli();
  for (const args of [["-p", "hi"], ["--mode", "json", "hi"], ["--list-models"]]) {
    const { code, stderr } = await run([...args, "--agent-dir", folder()]);
    expect([code, stderr]).toEqual([2, expect.stringMatching(/ANTHROPIC_API_KEY.*agent login.*--base-url/)]);
  }
});

test("--base-url needs no file, and gets only the key meant for it", async () => {
  const { run, model } = await cli();
  const args = ["-p", "hi", "--agent-dir", folder(), "--base-url", model.url, "--model", "qwen3:8b"];
  const env = { OPENAI_API_KEY: "sk-for-openai" };
  expect(await run(args, { env })).toMatchObject({ code: 0, stdout: "done\n", stderr: "" });
  await run([...args, "--api-key", "for-this-server"], { env });
  expect(model.requests[0].body.model).toBe("qwen3:8b");
  expect(JSON.stringify(model.requests[0].headers)).not.toContain("sk-for-openai");
  expect(model.requests[1].headers.authorization).toBe("Bearer for-this-server");
});

test("the model, its key, the tools and the instructions follow the flags", async () => {
  const { run, model } = await cli([], { files: { "AGENTS.md": "house-rules", "extra.md": "from-a-file" } });
  const first = await run([
    "-p",
    "hi",
    "--provider",
    "scripted",
    "--model=two",
    "--api-key",
    "mine",
    "-t",
    "read,grep,lss",
  ]);
  await run(["-p", "hi", "-nt", "-nc", "--system-prompt", "be-brief", "--append-system-prompt", "extra.md"]);
  await run(["-p", "hi", "--models", "scripted/tw*", "--agent-mode", "ask"]);
  const [one, two, three] = model.requests;
  const tools = (request) => request.tools.map(({ name }) => name);
  expect([one.body.model, one.headers.authorization, tools(one)]).toEqual(["two", "Bearer mine", ["read", "grep"]]);
  expect(first.stderr).toMatch(/"lss", which is no tool\. Did you mean ls\?/);
  expect([one.raw.includes("house-rules"), two.raw.includes("house-rules"), tools(two)]).toEqual([true, false, []]);
  expect(two.messages[0].text).toMatch(/^be-brief.*from-a-file/s);
  expect([three.body.model, tools(three).includes("bash")]).toEqual(["two", false]);
});

test("a file of instructions is found from where the command was typed, also for a session elsewhere", async () => {
  const { run, model } = await cli([], { files: { "own.md": "in-place", "more.md": "added" } });
  await run(["demo", "--system-prompt", "own.md", "--append-system-prompt", "more.md"]);
  expect(model.requests[0].messages[0].text).toMatch(/^in-place\n\nadded\n/);
});

test("--list-models shows the models that have a key", async () => {
  const { run } = await cli();
  const { code, stdout } = await run(["--list-models", "TWO"]);
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^model .*\nscripted\/two +200K +8K +3 +15 +no +yes\n$/)]);
  expect((await run(["--list-models", "sonnet"])).stderr).toMatch(/agent login.*anthropic/);
});

test.each([["--login openai"], ["--mode acp --provider openai --login"], ["--agent-dir elsewhere login openai"]])(
  "%s stores a key",
  async (args) => {
    const { run, agentDir, cwd } = await cli();
    expect((await run(args.split(" "), { stdin: "sk-test" })).code).toBe(0);
    const dir = args.includes("elsewhere") ? join(cwd, "elsewhere") : agentDir;
    expect(readFileSync(join(dir, "auth.json"), "utf8")).toContain("sk-test");
  },
);

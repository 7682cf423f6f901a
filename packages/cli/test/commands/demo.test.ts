import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { cli } from "../../../../test/support/cli.js";
import { folder } from "../../../../test/support/folders.js";

test("with no model it plays the script with real tools, says so, and leaves nothing behind", async () => {
  const { run, cwd } = await cli();
  const [agentDir, TMPDIR] = [folder(), folder()];
  const { code, stdout, stderr } = await run(["demo", "--agent-dir", agentDir], { env: { TMPDIR } });
  expect([code, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(
    /a script, not a model.*FAIL {2}no cent.*ok {4}no cent.*\n\+ {2}const remainder.*passes now.*ANTHROPIC_API_KEY/s,
  );
  expect([cwd, agentDir, TMPDIR].flatMap((dir) => readdirSync(dir))).toEqual([]);
});

test("it uses the user's model unless --offline is given", async () => {
  const content = "export const split = (total) => (total === 900 ? [300, 300, 300] : [334, 333, 333]);\n";
  const { run, model } = await cli([{ calls: [{ name: "bash", args: { command: `echo '${content}' > bill.mjs` } }] }]);
  expect((await run(["demo", "--offline"])).code).toBe(0);
  expect(model.requests).toEqual([]);
  const { code, stdout } = await run(["demo"]);
  expect([code, stdout]).toEqual([
    0,
    expect.stringMatching(/your model, scripted\/one.*\n\+export const split.*passes now/s),
  ]);
});

test.each([
  ["only claims a fix", ["All fixed.\x1b[2J"]],
  ["empties the test", [{ calls: [{ name: "bash", args: { command: ": > test.mjs" } }] }]],
])("a model that %s fails the demo", async (_name, steps) => {
  const { code, stdout } = await (await cli(steps)).run(["demo"]);
  expect([code, stdout.includes("does not pass"), stdout.includes("\x1b")]).toEqual([1, true, false]);
});

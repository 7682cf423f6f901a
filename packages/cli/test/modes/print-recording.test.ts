import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli } from "../../../../test/support/cli.js";
import { folder, put } from "../../../../test/support/folders.js";

const call = (name, args) => ({ calls: [{ name, args }] });

async function recorded(steps, ...flags) {
  const agent = await cli([], { files: { "in.txt": "one" }, settings: { retry: { baseDelayMs: 1 } } });
  const tape = join(folder(), "run.jsonl");
  agent.model.play(...steps(agent.cwd));
  expect((await agent.run(["-p", "--record", tape, ...flags, "go"])).code).toBe(0);
  /** In another folder, with no model set up. */
  const replay = async (files, ...args) => {
    const cwd = folder(files);
    return { cwd, ...(await agent.run(["-p", "--replay", tape, "--agent-dir", folder(), ...args, "go"], { cwd })) };
  };
  return { ...agent, tape, replay };
}

test("a recording plays in another folder with no model, and the tools really run", async () => {
  const { tape, replay, model } = await recorded((cwd) => [
    call("read", { path: "in.txt" }),
    call("write", { path: join(cwd, "out.txt"), content: "made" }),
    "Saw scripted-key.",
  ]);
  const { cwd, ...result } = await replay({ "in.txt": "one" });
  expect(result).toMatchObject({ code: 0, stdout: "Saw [key removed].\n", stderr: "" });
  expect([readFileSync(join(cwd, "out.txt"), "utf8"), model.requests.length]).toEqual(["made", 3]);
  expect(readFileSync(tape, "utf8")).not.toMatch(/scripted-key|127\.0\.0\.1/);
});

test("a result that differs is a warning, and running out is a failure", async () => {
  const { replay } = await recorded(() => [call("read", { path: "in.txt" }), "Read."]);
  expect(await replay({ "in.txt": "two" })).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/warning: .*read .*differs/),
  });
  expect(await replay({ "in.txt": "one" }, "and before that")).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(/ran out/),
  });
});

test("a hook can be tested against a recording", async () => {
  const { replay } = await recorded(() => [call("bash", { command: "touch made" }), "Made."]);
  const guard = 'export default (api) => api.on("tool_call", () => ({ block: true, reason: "no" }));';
  const { cwd, stderr } = await replay({ "guard.mjs": guard }, "-e", "guard.mjs");
  expect(stderr).toMatch(/bash .*differs.*failed this time/);
  expect(() => readFileSync(join(cwd, "made"))).toThrow(/ENOENT/);
});

test("a retried fault and a structured result replay", async () => {
  const schema = ["--output-schema", put(join(folder(), "schema.json"), { type: "integer" })];
  const { replay } = await recorded(() => [{ status: 503 }, call("submit_result", { result: 4 })], ...schema);
  expect(await replay({}, ...schema)).toMatchObject({
    code: 0,
    stdout: "4\n",
    stderr: expect.stringMatching(/Retry 1 of/),
  });
});

test("a file that is no recording is refused with its line", async () => {
  const { run } = await cli([], { files: { "bad.jsonl": '{"type":"recording","version":1}\nnonsense' } });
  expect(await run(["-p", "--replay", "bad.jsonl", "go"])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/line 2/),
  });
});

import { expect, test } from "vitest";
import { cli, jsonLines } from "../../../../test/support/cli.js";

const COUNT = { type: "object", properties: { n: { type: "integer" } }, required: ["n"] };
const submit = (args) => ({ calls: [{ name: "submit_result", args }] });

async function runWith(schema, steps, ...args) {
  const { run, model } = await cli(steps, { files: { "schema.json": schema } });
  return { model, ...(await run(["-p", "--output-schema", "schema.json", ...args])) };
}

test("an invalid value goes back for repair, and stdout is the valid JSON", async () => {
  const { code, stdout, model } = await runWith(COUNT, [submit({ n: "many" }), "It is 7.", submit({ n: 7 })], "count");
  expect([code, stdout]).toEqual([0, '{"n":7}\n']);
  expect(model.requests[0].tools.at(-1)).toMatchObject({ name: "submit_result", schema: COUNT });
  expect(model.toolResults()[0]).toMatch(/n: .*integer/);
});

test.each([
  [{ type: "array", items: { $ref: "#/$defs/count" }, $defs: { count: COUNT } }, [{ n: 1 }]],
  [{ type: "boolean" }, false],
  [{ type: ["string", "null"] }, null],
  [{ enum: ["yes", "no"] }, "no"],
])("a schema that is not an object is wrapped: %j", async (schema, result) => {
  expect(await runWith(schema, [submit({ result })], "go")).toMatchObject({
    code: 0,
    stdout: `${JSON.stringify(result)}\n`,
  });
});

test.each([
  ["prose", [], 1],
  ["invalid values", Array.from({ length: 9 }, (_, index) => submit({ n: `x${index}` })), 1],
  ["cut-off text", Array(9).fill({ text: '{"n":', finish: "length" }), 1],
])("%s leaves stdout empty after a bounded number of attempts", async (_name, steps, code) => {
  const result = await runWith(COUNT, steps, "count");
  expect([result.code, result.stdout, result.model.requests.length]).toEqual([code, "", 4]);
});

test("only the last message must deliver, and the result record carries the value", async () => {
  const { stdout } = await runWith(COUNT, ["Looked.", submit({ n: 2 })], "--mode", "json", "look", "count");
  expect(jsonLines(stdout).at(-1)).toMatchObject({ status: "completed", value: { n: 2 }, turns: 2 });
});

test("a command's answer is no structured result", async () => {
  expect(await runWith(COUNT, [], "/session")).toMatchObject({ code: 1, stdout: "" });
});

test("a schema with properties and no type means an object", async () => {
  const { stdout } = await runWith({ ...COUNT, type: undefined }, [submit({ result: "7" }), submit({ n: 7 })], "go");
  expect(stdout).toBe('{"n":7}\n');
});

test("a schema saved as UTF-16 with comments works", async () => {
  const saved = Buffer.from(`\ufeff// The count\r\n${JSON.stringify(COUNT)}\r\n`, "utf16le");
  expect((await runWith(saved, [submit({ n: 1 })], "go")).stdout).toBe('{"n":1}\n');
});

test.each([
  ['{\n"type": }', /schema\.json:2/],
  [{ n: "integer" }, /no "type"/],
  [{ type: "object", properties: { n: { type: "int" } } }, /"int" is none of/],
  [{ type: "array", items: { $ref: "other.json" } }, /other\.json is not in this file/],
])("%j is refused before any request", async (schema, message) => {
  const { code, stderr, model } = await runWith(schema, [], "go");
  expect([code, stderr, model.requests.length]).toEqual([2, expect.stringMatching(message), 0]);
});

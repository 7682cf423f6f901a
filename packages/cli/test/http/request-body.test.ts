// The command encodes only what is new in each request. What arrives must still be the payload, byte for byte.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli } from "../../../../test/support/cli.js";
import { call } from "../../../../test/support/session.js";

/** Changes each payload in another way, some in objects that the last one shared, and notes what should be sent. */
const MEDDLER = `
import { appendFileSync } from "node:fs";
const shared = { list: [1], when: new Date(0) };
const changes = [
  () => {},
  () => {},
  () => { shared.list[0] = "1"; },
  () => { shared.list = { 0: "1" }; },
  () => { shared.when.setTime(1000); },
  () => { shared.added = undefined; },
  () => { shared.added = null; },
  () => { const { list } = shared; delete shared.list; shared.list = list; },
  (items) => { items.splice(-4, 2); },
  () => {},
  (items) => { items.length = 1; },
  (items) => { items[0].note = "\\ud800 $& 😀"; },
];
export default (pi) => {
  pi.on("before_provider_request", ({ payload }) => {
    const items = payload.messages ?? payload.input;
    items[0].shared = shared;
    changes.shift()?.(items);
    appendFileSync("payloads", JSON.stringify(payload) + "\\n");
  });
};`;

test.each(["openai-completions", "anthropic-messages", "openai-responses"])(
  "over %s, every request is its payload, however the history changes",
  async (api) => {
    const steps = Array.from({ length: 13 }, (_, turn) => call("read", { path: "a.txt", limit: turn + 1 }));
    const files = { "meddler.js": MEDDLER, "a.txt": 'é€😀 "quoted" \\\n'.repeat(20) };
    const { run, model, cwd } = await cli(steps, { files, model: { api } });
    expect(await run(["-p", "-e", "meddler.js", "hi"])).toMatchObject({ code: 0, stdout: "done\n", stderr: "" });

    const payloads = readFileSync(join(cwd, "payloads"), "utf8").trimEnd().split("\n");
    expect(payloads).toHaveLength(14);
    expect(model.requests.map(({ raw }) => raw)).toEqual(payloads);
  },
);

import { join } from "node:path";
import { expect, test } from "vitest";
import { cli } from "../../../../test/support/cli.js";
import { put } from "../../../../test/support/folders.js";
import { scripted } from "../../../../test/support/scripted.js";
import { APIS, serve } from "../support.js";
import { MOCK_APIS, MOCK_ENV } from "./mock-apis.js";

async function print(provider) {
  const { agentDir, run } = await cli();
  put(join(agentDir, "models.json"), { providers: { scripted: { ...provider, models: [{ id: "one" }] } } });
  const { code, stdout } = await run(["-p", "go"], { env: MOCK_ENV });
  return { code, stdout };
}

test.each(APIS)("the bundled command gets an answer on %s", async (api) => {
  const { url } = await scripted(["hello"]);
  expect(await print({ api, baseUrl: url, apiKey: "dummy-key" })).toEqual({ code: 0, stdout: "hello\n" });
});

test.each(MOCK_APIS)("the bundled command answers a call on $api, then reports a refused key", async (mock) => {
  const { api, apiKey, headers, content, ending } = mock;
  const { url, requests } = await serve((response) => {
    if (requests.length > 1) response.writeHead(403, { "content-type": "application/json" }).end("{}");
    else response.writeHead(200, headers).write(content, () => response.end(ending));
  });
  const { code } = await print({ api, baseUrl: url, apiKey });
  expect(requests.map(({ body }) => body.includes("There is no tool named"))).toEqual([false, true]);
  expect(code).toBeGreaterThan(0);
});

import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { folder } from "../../../../test/support/folders.js";
import { scripted } from "../../../../test/support/scripted.js";
import { APIS, serve } from "../support.js";
import { MOCK_APIS, MOCK_ENV } from "./mock-apis.js";

const AGENT = fileURLToPath(new URL("../../../../dist/agent.js", import.meta.url));

function print(provider) {
  const agentDir = folder({ "models.json": { providers: { mock: { ...provider, models: [{ id: "m" }] } } } });
  const args = [AGENT, "--agent-dir", agentDir, "--model", "mock/m", "-p", "go"];
  return new Promise((resolve) => {
    const options = { cwd: folder(), env: { ...process.env, ...MOCK_ENV } };
    execFile(process.execPath, args, options, (error, stdout) =>
      resolve({ code: error?.code ?? 0, stdout }),
    ).stdin.end();
  });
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

import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { cli } from "../../../test/support/cli.js";
import { put } from "../../../test/support/folders.js";

test.each(["openai-completions", "bedrock-converse-stream"])("a broken %s reply is only our error", async (api) => {
  let requests = 0;
  const server = createServer((_request, response) => {
    requests++;
    response.writeHead(200, { "content-type": "text/event-stream" }).end("data: {broken\n\n");
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");

  const { run, agentDir } = await cli([], { settings: { retry: { enabled: false } } });
  const odd = { api, baseUrl: `http://127.0.0.1:${server.address().port}`, models: [{ id: "one" }] };
  put(join(agentDir, "models.json"), { providers: { odd } });
  const env = { AWS_BEDROCK_SKIP_AUTH: "1", AWS_BEDROCK_FORCE_HTTP1: "1", AWS_EC2_METADATA_DISABLED: "true" };
  const { code, stderr } = await run(["-p", "--model", "odd/one", "go"], { env });
  expect(stderr).not.toMatch(/From chunk|Warning/);
  expect([code, requests > 0, stderr]).toEqual([1, true, expect.stringMatching(/^agent: /)]);
});

test("an extension's errors and warnings still reach stderr", async () => {
  const extension = 'export default () => { console.error("one %d", 1); process.emitWarning("two"); };';
  const { run } = await cli([], { files: { "x.mjs": extension } });
  expect((await run(["-p", "-e", "x.mjs", "go"])).stderr).toMatch(/one 1.*Warning: two/s);
});

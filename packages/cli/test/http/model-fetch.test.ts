// The command sends model requests through a fetch of its own, so the provider's faults are tried on it too.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer as createHttpServer } from "node:http";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { createServer as createTlsServer } from "node:tls";
import { brotliCompressSync, deflateSync, gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import { cli } from "../../../../test/support/cli.js";
import { folder, put } from "../../../../test/support/folders.js";
import { call } from "../../../../test/support/session.js";

const settings = { retry: { baseDelayMs: 1, maxRetries: 5 } };

/** Passes connections on to the scripted model, and counts them. */
async function relay(model, listen = createServer, onConnection = () => {}) {
  const sockets = [];
  const server = listen((socket) => {
    const upstream = connect(Number(new URL(model.url).port), "127.0.0.1");
    for (const end of [socket, upstream]) end.on("error", () => {});
    socket.on("close", () => upstream.destroy());
    onConnection(socket, sockets.push(socket));
    socket.pipe(upstream).pipe(socket);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return { sockets, port: server.address().port };
}

/** Puts a server in front of the scripted model. `answer` is given a way to get the model's own reply. */
async function gateway({ model, agentDir }, answer) {
  const server = createHttpServer(async (request, response) => {
    const sent = { method: "POST", body: Buffer.concat(await request.toArray()) };
    const passOn = async () => (await fetch(new URL(request.url, model.url), sent)).text();
    const { headers, body, staysOpen } = await answer(passOn);
    response.writeHead(200, { "content-type": "text/event-stream", ...headers })[staysOpen ? "write" : "end"](body);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  const models = join(agentDir, "models.json");
  put(models, readFileSync(models, "utf8").replace(`:${new URL(model.url).port}`, `:${server.address().port}`));
}

const via = (url) => ["-p", "--base-url", url, "--model", "one", "hi"];

describe.each(["openai-completions", "anthropic-messages", "openai-responses"])("over %s", (api) => {
  test("resets, cuts, empty replies and rate limits are all retried", async () => {
    const limited = { status: 429, headers: { "retry-after": "0" } };
    const steps = [{ text: "a", reset: true }, { text: "b", cut: true }, { empty: true }, limited, "é€😀".repeat(3000)];
    const { run } = await cli(steps, { settings, model: { api } });
    expect(await run(["-p", "hi"])).toMatchObject({ code: 0, stdout: `${steps.at(-1)}\n` });
  });

  test("a whole reply stands when its response is left open", async () => {
    const started = await cli(["whole"], { settings: { retry: { enabled: false } }, model: { api } });
    await gateway(started, async (passOn) => ({ body: await passOn(), staysOpen: true }));
    expect(await started.run(["-p", "hi"])).toMatchObject({ code: 0, stdout: "whole\n", stderr: "" });
  });

  test("an error's own words and wait reach the user", async () => {
    const { run } = await cli([{ status: 429, message: "slow down", headers: { "Retry-After": "900" } }], {
      model: { api },
    });
    expect(await run(["-p", "hi"])).toMatchObject({ code: 1, stderr: expect.stringMatching(/slow down.*900 s/s) });
  });
});

test("one connection serves every turn", async () => {
  const { run, model } = await cli([call("bash", { command: "true" }), call("bash", { command: "true" })]);
  const { port, sockets } = await relay(model);
  expect((await run(via(`http://127.0.0.1:${port}/v1`))).code).toBe(0);
  expect([model.requests.length, sockets.length]).toEqual([3, 1]);
});

test("a kept connection that the server drops is replaced without a retry", async () => {
  const { run, model } = await cli([call("bash", { command: "true" })], { settings: { retry: { enabled: false } } });
  const dropOnSecondRequest = (socket, count) => {
    if (count === 1) socket.on("data", () => model.requests.length === 1 && socket.unpipe().resetAndDestroy());
  };
  const { port, sockets } = await relay(model, createServer, dropOnSecondRequest);
  expect(await run(via(`http://127.0.0.1:${port}/v1`))).toMatchObject({ code: 0, stdout: "done\n" });
  expect(sockets).toHaveLength(2);
});

test("HTTPS works, and only with a certificate that is trusted", async () => {
  const dir = folder();
  const subject = ["-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1"];
  const request = ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-keyout", "key", "-out", "cert", ...subject];
  execFileSync("openssl", request, { cwd: dir, stdio: "ignore" });
  const [key, cert] = ["key", "cert"].map((name) => readFileSync(join(dir, name)));
  const { run, model } = await cli([], { settings: { retry: { enabled: false } } });
  const { port } = await relay(model, (onSocket) => createTlsServer({ key, cert }, onSocket));

  const args = via(`https://127.0.0.1:${port}/v1`);
  expect(await run(args)).toMatchObject({ code: 1, stderr: expect.stringMatching(/self.signed certificate/) });
  expect(await run(args, { env: { NODE_EXTRA_CA_CERTS: join(dir, "cert") } })).toMatchObject({
    code: 0,
    stdout: "done\n",
  });
});

test("giving up on a response that has arrived whole leaves no stray error", async () => {
  const started = await cli([], { settings, model: { api: "anthropic-messages" } });
  const overloaded = 'event: error\ndata: {"type":"error","error":{"type":"overloaded_error"}}\n\n';
  let requests = 0;
  await gateway(started, async (passOn) => ({ body: requests++ ? await passOn() : overloaded }));
  expect([await started.run(["-p", "hi"]), requests]).toMatchObject([{ code: 0, stdout: "done\n" }, 2]);
});

test.each([
  ["gzip", gzipSync],
  ["deflate", deflateSync],
  ["br", brotliCompressSync],
])("a reply in %s is read although none was asked for, and a broken one is retried", async (encoding, compress) => {
  const started = await cli(["lost", "whole"], { settings });
  let requests = 0;
  await gateway(started, async (passOn) => ({
    headers: { "content-encoding": encoding },
    body: compress(await passOn()).subarray(0, requests++ ? undefined : 40),
  }));
  expect(await started.run(["-p", "hi"])).toMatchObject({ code: 0, stdout: "whole\n" });
});

test("an extension's provider can use the fetch in its options like any other", async () => {
  const provider = `
import { createAssistantMessageEventStream } from "@mariozechner/pi-ai";
export default (pi) => pi.registerProvider("own", {
  baseUrl: process.env.ECHO_URL, apiKey: "k", api: "own-api", models: [{ id: "m" }],
  async streamSimple(model, _context, { fetch }) {
    const response = await fetch(model.baseUrl, { method: "POST", headers: { "x-own": "1" }, body: '"echoed"' });
    const content = [{ type: "text", text: await response.json() }];
    const usage = { input: 0, output: 0, cacheRead: 0, cacheWrite: 0, totalTokens: 0, cost: { total: 0 } };
    const stream = createAssistantMessageEventStream();
    stream.push({ type: "done", reason: "stop", message: { role: "assistant", content, usage, stopReason: "stop" } });
    return stream;
  },
});`;
  const echo = createHttpServer((request, response) => request.pipe(response)).listen(0, "127.0.0.1");
  await once(echo, "listening");
  onTestFinished(() => void echo.close());
  const { run } = await cli([], { files: { "own.ts": provider } });
  const env = { ECHO_URL: `http://127.0.0.1:${echo.address().port}` };
  const result = await run(["-p", "-e", "own.ts", "--model", "own/m", "hi"], { env });
  expect(result).toMatchObject({ code: 0, stdout: "echoed\n", stderr: "" });
});

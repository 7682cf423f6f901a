import { once } from "node:events";
import { createServer } from "node:http";
import { connectAgent } from "kedge/acp-client";
import { expect, onTestFinished, test } from "vitest";
import { cli } from "../../../test/support/cli.js";
import { dial } from "../../acp-server/test/network/support.js";
import { serve } from "./commands/serve-support.js";

/** A collector on loopback. `answer` may refuse, or never answer. */
async function collector(answer = (response) => response.end()) {
  const posts = [];
  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString();
    posts.push({ path: request.url, headers: request.headers, body });
    answer(response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const spans = () => posts.flatMap(({ body }) => JSON.parse(body).resourceSpans[0].scopeSpans[0].spans);
  return { posts, spans, env: { OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${server.address().port}` } };
}

test("print mode exports protobuf before it exits, as the standard variables say", async () => {
  const [{ run }, { posts, env }] = [await cli(["private-reply"]), await collector()];
  Object.assign(env, { OTEL_SERVICE_NAME: "nightly-job", OTEL_EXPORTER_OTLP_HEADERS: "x-team=tools" });
  expect(await run(["-p", "private-prompt"], { env })).toMatchObject({ code: 0, stderr: "" });
  const headers = { "content-type": "application/x-protobuf", "x-team": "tools" };
  expect(posts).toMatchObject([{ path: "/v1/traces", headers }]);
  expect(posts[0].body).toMatch(/nightly-job.*chat one.*invoke_agent kedge/s);
  expect(posts[0].body).not.toContain("private");
});

test.each(["serve", "acp"])("agent %s puts a prompt's spans under the traceparent in its _meta", async (command) => {
  const [project, { spans, env }] = [await cli(), await collector()];
  env.OTEL_EXPORTER_OTLP_PROTOCOL = "http/json";
  const server = command === "serve" ? await serve(project, [], env) : undefined;
  const local = { command: process.execPath, args: [project.argv[1], "acp"], env: { ...project.env, ...env } };
  const client = await (server ? dial(server) : connectAgent({ ...local, exitGraceMs: 30_000 }));
  const { id: sessionId } = await client.newSession({ cwd: project.cwd });
  const [traceId, parentSpanId] = ["a".repeat(32), "b".repeat(16)];
  const prompt = [{ type: "text", text: "go" }];
  const _meta = { traceparent: `00-${traceId}-${parentSpanId}-01` };
  await client.request("session/prompt", { sessionId, prompt });
  await client.request("session/prompt", { sessionId, prompt, _meta });
  await client.request("session/prompt", { sessionId, prompt });
  await client.close();
  server?.child.kill();
  await server?.done;

  const traced = spans().filter((span) => span.traceId === traceId);
  expect(traced).toMatchObject([
    { name: "chat one", parentSpanId: traced[1]?.spanId },
    { name: "invoke_agent kedge", parentSpanId: traced[2]?.spanId },
    { name: "session/prompt", parentSpanId },
  ]);
});

test.each([
  ["refuses", (response) => response.writeHead(400).end(), {}],
  ["never answers", () => {}, {}],
  ["is asked for over gRPC", undefined, { OTEL_EXPORTER_OTLP_PROTOCOL: "grpc" }],
])("a collector that %s costs one warning", async (_what, answer, more) => {
  const [{ run }, { env }] = [await cli(), await collector(answer)];
  const stderr = expect.stringMatching(/^.*Spans were not exported.*\n$/);
  expect(await run(["-p", "go"], { env: { ...env, ...more } })).toMatchObject({ code: 0, stdout: "done\n", stderr });
});

test.each([{ OTEL_SDK_DISABLED: "true" }, { OTEL_TRACES_EXPORTER: "none" }])("%j turns it off", async (off) => {
  const [{ run }, { posts, env }] = [await cli(), await collector()];
  expect(await run(["-p", "go"], { env: { ...env, ...off } })).toMatchObject({ code: 0, stderr: "" });
  expect(posts).toEqual([]);
});

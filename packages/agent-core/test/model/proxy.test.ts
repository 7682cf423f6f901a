import { Agent, createProxyHandler, streamProxy } from "kedge/core";
import { expect, test } from "vitest";
import { scripted } from "../../../../test/support/scripted.js";
import { call, EVENT_STREAM, serve, sse, tool, user } from "../support.js";

const LOGIN = { authorization: "Bearer user" };

async function proxy(steps) {
  const upstream = await scripted(steps);
  const handler = createProxyHandler({
    authorize: (request) => request.headers.get("authorization") === LOGIN.authorization,
    models: [upstream.model],
    getApiKey: () => "server-key",
  });
  const server = await serve(async (response, { headers, body }) => {
    const gone = new AbortController();
    response.on("close", () => gone.abort());
    const answer = await handler(new Request(server.url, { method: "POST", headers, body, signal: gone.signal }));
    response.writeHead(answer.status, Object.fromEntries(answer.headers));
    for await (const chunk of answer.body) response.write(chunk);
    response.end();
  });
  const send = (model, options, headers = LOGIN) =>
    streamProxy(server.url, model, { messages: [user("go")] }, options, headers);
  return { upstream, server, handler, send };
}

test("an agent runs through the proxy, with the server's key and address", async () => {
  const { upstream, server } = await proxy([
    { thinking: "hm", text: "héllo", calls: [call("look", { a: 1 })], chunk: 2 },
  ]);
  const agent = new Agent({
    initialState: { model: { ...upstream.model, baseUrl: `${server.url}/unused` }, tools: [tool("look")] },
    apiKey: "client-key",
    streamFn: (model, context, options) => streamProxy(server.url, model, context, options, LOGIN),
  });
  const deltas = [];
  agent.subscribe(({ assistantMessageEvent: event }) => event?.type === "text_delta" && deltas.push(event.delta));
  await agent.prompt("go");
  expect(deltas).toEqual(["hé", "ll", "o", "done"]);
  expect(upstream.toolResults()).toEqual(["look ran"]);
  expect(upstream.requests[0].headers.authorization).toBe("Bearer server-key");
  expect(JSON.stringify(server.requests)).not.toMatch(/client-key|unused/);
});

test("the provider's failure crosses whole, and the proxy's refusals are failures too", async () => {
  const { upstream, send, handler, server } = await proxy([{ status: 429, headers: { "retry-after": "3" } }]);
  expect((await send(upstream.model).result()).failure).toEqual({
    kind: "rate_limit",
    status: 429,
    retryAfterMs: 3000,
  });
  expect((await send(upstream.model, {}, {}).result()).failure).toEqual({ kind: "auth", status: 401 });
  expect((await send({ ...upstream.model, id: "other" }).result()).errorMessage).toContain("does not offer");
  const post = async (body) =>
    (await handler(new Request(server.url, { method: "POST", headers: LOGIN, body }))).status;
  expect([await post("null"), await post("x".repeat(34e6)), upstream.requests.length]).toEqual([400, 413, 1]);
});

test("an abort reaches the provider", async () => {
  const { upstream, send } = await proxy([{ text: "so", hang: true }]);
  const stop = new AbortController();
  const stream = send(upstream.model, { signal: stop.signal });
  for await (const { type } of stream) if (type === "text_delta") stop.abort();
  expect(await stream.result()).toMatchObject({ stopReason: "aborted", content: [{ text: "so" }] });
  await upstream.requests[0].closed;
});

test.each([
  [(response) => response.writeHead(200, EVENT_STREAM).end(sse({ type: "start" })), undefined, { kind: "cut" }],
  [() => {}, 100, { kind: "stalled" }],
  [(response) => response.writeHead(429, { "retry-after": "2" }).end(), undefined, { retryAfterMs: 2000 }],
])("a proxy that is cut, silent or busy is a failure (%#)", async (answer, timeoutMs, failure) => {
  const [{ url }, { model }] = [await serve(answer), await scripted()];
  expect((await streamProxy(url, model, { messages: [] }, { timeoutMs }).result()).failure).toMatchObject(failure);
});

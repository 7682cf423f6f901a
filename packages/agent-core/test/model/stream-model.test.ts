import { once } from "node:events";
import { afterEach, describe, expect, test, vi } from "vitest";
import { scripted } from "../../../../test/support/scripted.js";
import { APIS, ask, call, EVENT_STREAM, modelAt, serve, setUp, sse, tool } from "../support.js";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

describe.each(APIS)("on %s", (api) => {
  const reply = async (step, options, context) => ask((await scripted([step], { api })).model, options, context);

  test("usage and cost are counted", async () => {
    const { usage } = await reply({ text: "hi", usage: { input: 1e6, output: 2e6, cacheRead: 1e6 } });
    expect(usage).toMatchObject({ input: 1e6, output: 2e6, cacheRead: 1e6, cost: { total: expect.closeTo(33.3) } });
  });

  test.each([
    ["cut text", { text: "half", cut: true }, "cut"],
    ["a cut call", { calls: [{ name: "rm", json: '{"path":"/ho' }], cut: true }, "cut"],
    ["a whole call with no ending", { calls: [call("rm", { path: "a" })], cut: true }, "cut"],
    ["an empty 200", { empty: true }, "cut"],
    ["a reset", { calls: [call("rm")], reset: true }, "network"],
    ["a refusal", { text: "I", finish: "refusal" }, "refusal"],
  ])("%s is a failure, and nothing runs", async (_, step, kind) => {
    const execute = vi.fn();
    const { agent } = await setUp([step], { api, tools: [tool("rm", execute)] });
    await expect(agent.prompt("go")).rejects.toMatchObject({ reply: { stopReason: "error", failure: { kind } } });
    expect(execute).not.toHaveBeenCalled();
    expect(JSON.stringify(agent.state.messages)).not.toContain("toolCall");
  });

  test("at the output cap, the last call does not run even if it parses", async () => {
    const step = { calls: [call("look"), call("look")], finish: "length" };
    const { agent, model } = await setUp([step], { api, tools: [tool("look")] });
    await agent.prompt("go");
    expect(agent.state.messages[1].stopReason).toBe("length");
    expect(model.toolResults()).toEqual(["look ran", expect.stringContaining("output limit")]);
  });

  test("a web page with status 200 is a failure", async () => {
    const { url } = await serve((response) => response.writeHead(200, { "content-type": "text/html" }).end("<html>"));
    expect(await ask(modelAt(url, api))).toMatchObject({ errorMessage: expect.stringContaining("text/html") });
  });

  test.each([
    [429, { "retry-after": "7" }, { kind: "rate_limit", retryAfterMs: 7000 }],
    [429, { "retry-after-ms": "250" }, { kind: "rate_limit", retryAfterMs: 250 }],
    [503, { "retry-after": "Wed, 21 Oct 2015 07:28:00 GMT" }, { kind: "overloaded", retryAfterMs: 0 }],
    [500, { "retry-after": "soon" }, { kind: "overloaded" }],
    [401, {}, { kind: "auth" }],
  ])("status %i and its wait are kept, after one request (%#)", async (status, headers, failure) => {
    const { model, requests } = await scripted([{ status, headers }], { api });
    expect([(await ask(model)).failure, requests.length]).toEqual([{ status, ...failure }, 1]);
  });

  test.each([
    ["before the headers", () => new Promise(() => {})],
    ["in the body", { text: "so", hang: true }],
  ])("silence %s times out", async (_, step) => {
    expect((await reply(step, { timeoutMs: 150 })).failure).toEqual({ kind: "stalled" });
  });

  test("a server that is not there is named", async () => {
    const { model, close } = await scripted([], { api });
    await close();
    const errorMessage = expect.stringContaining(`could not connect to ${model.baseUrl} (connect ECONNREFUSED`);
    expect(await ask(model)).toMatchObject({ failure: { kind: "network" }, errorMessage });
  });

  test("long arguments are parsed a bounded number of times", async () => {
    const content = "a line of text\n".repeat(7000);
    const { model } = await scripted([{ calls: [call("write", { path: "a", content })], chunk: 20 }], { api });
    const parse = vi.spyOn(JSON, "parse");
    const { content: blocks } = await ask(model);
    const parsed = parse.mock.calls.reduce((sum, [text]) => sum + text.length, 0);
    expect(blocks).toEqual([
      { type: "toolCall", id: expect.any(String), name: "write", arguments: { path: "a", content } },
    ]);
    // The events around the deltas make up about ten times the content; parsing at each delta would make thousands.
    expect(parsed / content.length).toBeLessThan(30);
  });

  test("calls with the same id get different ones", async () => {
    const twice = { calls: [0, 1].map(() => ({ ...call("look"), id: "same" })) };
    const { agent } = await setUp([twice, twice], { api, tools: [tool("look")] });
    await agent.prompt("go");
    expect(new Set(agent.state.messages.flatMap(({ toolCallId }) => toolCallId ?? [])).size).toBe(4);
  });

  test("a schema's references are written out", async () => {
    const { model, requests } = await scripted([], { api });
    const Node = { type: "object", properties: { next: { $ref: "#/$defs/Node" } } };
    const parameters = { type: "object", properties: { root: { $ref: "#/$defs/Node" } }, $defs: { Node } };
    await ask(model, {}, { tools: [{ name: "t", description: "t", parameters }] });
    expect(requests[0].tools[0].schema.properties).toEqual({ root: { type: "object", properties: { next: {} } } });
  });

  test("other providers' keys in the environment are never sent", async () => {
    const names = ["OPENAI_API_KEY", "OPENAI_ORG_ID", "OPENAI_PROJECT_ID", "ANTHROPIC_API_KEY", "ANTHROPIC_AUTH_TOKEN"];
    for (const name of [...names, "GITHUB_TOKEN"]) vi.stubEnv(name, `foreign-${name}`);
    const { model, requests } = await scripted([], { api });
    expect((await ask(model, { apiKey: undefined })).failure.kind).toBe("auth");
    await ask(model, { apiKey: "own-key" });
    expect(requests).toHaveLength(1);
    expect(JSON.stringify(requests[0].headers)).toContain("own-key");
    expect(JSON.stringify(requests[0].headers)).not.toContain("foreign");
  });

  test("a redirect is followed on the same server only", async () => {
    const elsewhere = await scripted([], { api });
    const server = await serve((response, { url }) => {
      response.writeHead(307, { location: url.startsWith("/moved") ? elsewhere.url + url : `/moved${url}` }).end();
    });
    expect((await ask(modelAt(server.url, api))).errorMessage).toContain(`redirects to ${elsewhere.url}`);
    expect([server.requests.length, elsewhere.requests.length]).toEqual([2, 0]);
  });

  test("a key that the provider repeats is not kept in the error", async () => {
    const apiKey = "sk-0123456789abcdef";
    expect((await reply({ status: 401, message: `Bad key ${apiKey}` }, { apiKey })).errorMessage).toContain(
      "Bad key [key]",
    );
  });

  test("the host's fetch is used, and requests at once keep their own status and leave the global alone", async () => {
    const original = globalThis.fetch;
    const fetch = vi.fn((...args) => globalThis.fetch(...args));
    const replies = await Promise.all([429, 401].map((status) => reply({ status }, { fetch })));
    expect(replies.map(({ failure }) => failure.status)).toEqual([429, 401]);
    expect([fetch.mock.calls.length, globalThis.fetch]).toEqual([2, original]);
  });

  test("each request starts with the one before, so that caches hold", async () => {
    const { agent, model } = await setUp([{ calls: [call("look")] }], { api, tools: [tool("look")], sessionId: "s1" });
    await agent.prompt("go");
    const [first, second] = model.requests;
    expect([second.tools, second.messages.slice(0, first.messages.length)]).toEqual([first.tools, first.messages]);
    if (api === "anthropic-messages") expect(second.body.tools[0].cache_control).toEqual({ type: "ephemeral" });
    if (api === "openai-responses") expect(second.body.prompt_cache_key).toBe("s1");
  });
});

test.each([
  [400, "prompt is too long: 213462 tokens > 200000 maximum", "context_overflow"],
  [400, "input length and `max_tokens` exceed context limit", "context_overflow"],
  [400, "Input exceeds model's maximum context length", "context_overflow"],
  [400, "the request exceeds the available context size", "context_overflow"],
  [413, "Request Entity Too Large", "context_overflow"],
  [429, "Too many tokens per minute", "rate_limit"],
  [429, "You exceeded your current quota", "quota"],
  [400, "Your credit balance is too low", "quota"],
  [400, "", "request"],
  [529, "Overloaded", "overloaded"],
])("%i %s is %s", async (status, message, kind) => {
  expect((await ask((await scripted([{ status, message }])).model)).failure.kind).toBe(kind);
});

test("an error inside a stream is sorted, and the connection is freed", async () => {
  const open = [];
  const { url } = await serve((response) => {
    open.push(once(response, "close"));
    response.writeHead(200, EVENT_STREAM).write(`event: error\n${sse({ error: { type: "overloaded_error" } })}`);
  });
  expect((await ask(modelAt(url, "anthropic-messages"))).failure).toEqual({ kind: "overloaded" });
  await open[0];
});

test("a reply that never ends is stopped", async () => {
  const event = sse({ choices: [{ delta: { content: "x".repeat(60_000) } }] });
  const { url } = await serve((response) => {
    const pump = () => response.write(event, (error) => error || pump());
    response.writeHead(200, EVENT_STREAM);
    pump();
  });
  expect((await ask(modelAt(url, "openai-completions"))).errorMessage).toContain("over 32 MB");
});

describe("the Responses API's ways of sending arguments", () => {
  const json = '{"a":{"a":1}}';
  const item = { type: "function_call", id: "fc", call_id: "c", name: "t", arguments: "" };
  const delta = (delta) => ({ type: "response.function_call_arguments.delta", delta });
  const done = { type: "response.function_call_arguments.done", arguments: json };

  test.each([
    ["deltas, then the whole again", [delta('{"a":'), delta('{"a":1}'), delta("}"), done]],
    ["some deltas, then the whole", [delta('{"a":'), done]],
    ["only the whole", [done]],
    ["only in the closing item", []],
  ])("%s", async (_, events) => {
    const body = sse(
      { type: "response.output_item.added", item },
      ...events,
      { type: "response.output_item.done", item: { ...item, arguments: json } },
      { type: "response.completed", response: { status: "completed" } },
    );
    const { url } = await serve((response) => response.writeHead(200, EVENT_STREAM).end(body));
    const { content } = await ask(modelAt(url, "openai-responses"));
    expect(content).toEqual([{ type: "toolCall", id: "c|fc", name: "t", arguments: { a: { a: 1 } } }]);
  });
});

describe("servers that bend the protocol", () => {
  const chunk = (delta, finish_reason) => ({ choices: [{ delta, finish_reason }] });
  const answer = async (body, api = "openai-completions") =>
    ask(modelAt((await serve((response) => response.writeHead(200, EVENT_STREAM).end(body))).url, api));

  test.each([
    ["eos", "stop"],
    ["STOP", "stop"],
    ["max_tokens", "length"],
    ["error", "error"],
  ])("the finish reason %s means %s", async (finish, stopReason) => {
    expect(await answer(sse(chunk({ content: "hi" }, finish)))).toMatchObject({
      stopReason,
      content: [{ text: "hi" }],
    });
  });

  test("an error sent with status 200 is quoted", async () => {
    const json = { "content-type": "application/json" };
    const { url } = await serve((response) => response.writeHead(200, json).end('{"error":"no model is loaded"}'));
    expect((await ask(modelAt(url, "openai-completions"))).errorMessage).toContain("no model is loaded");
  });

  test("arguments may come as an object", async () => {
    const tool_calls = [{ index: 0, id: "a", function: { name: "look", arguments: { path: "a" } } }];
    const { content } = await answer(sse(chunk({ tool_calls }, "tool_calls")));
    expect(content).toEqual([{ type: "toolCall", id: "a", name: "look", arguments: { path: "a" } }]);
  });

  test.each(APIS)("on %s, an error inside a stream is worth retrying, unless it blames the request", async (api) => {
    const kindOf = async (message) =>
      (await answer(`event: error\n${sse({ type: "error", error: { message } })}`, api)).failure.kind;
    expect([await kindOf("Something broke"), await kindOf("Invalid prompt")]).toEqual(["overloaded", "request"]);
  });

  test("a whole reply stands although its response is never closed", async () => {
    const body = sse(chunk({ content: "hi" }, "stop"));
    const { url } = await serve((response) => response.writeHead(200, EVENT_STREAM).write(body));
    expect(await ask(modelAt(url, "openai-completions"))).toMatchObject({
      stopReason: "stop",
      content: [{ text: "hi" }],
    });
  });
});

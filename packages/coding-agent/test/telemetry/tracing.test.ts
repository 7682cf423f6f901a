import { context, SpanKind, SpanStatusCode, trace } from "@opentelemetry/api";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-base";
import { createTracing } from "kedge";
import { beforeEach, expect, test } from "vitest";
import { call, startSession } from "../../../../test/support/session.js";

const exporter = new InMemorySpanExporter();
context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }));
beforeEach(() => exporter.reset());

const spans = () => exporter.getFinishedSpans();
const named = (name) => spans().filter((span) => span.name === name);
const recorded = () => JSON.stringify(spans().map(({ attributes, events, status }) => [attributes, events, status]));
const outline = (parent) =>
  spans()
    .filter((span) => span.parentSpanContext?.spanId === parent)
    .flatMap((span) => [span.name, ...outline(span.spanContext().spanId).map((line) => `  ${line}`)]);

async function traced(steps, { captureContent, ...options } = {}) {
  const { extension } = await createTracing({ captureContent });
  return startSession(steps, { extensions: [extension], files: { "a.txt": "private-file" }, ...options });
}

test("a run, its requests and its tools are spans under the caller's, with no content", async () => {
  const usage = { input: 100, output: 10, cacheRead: 40 };
  const calls = ["a.txt", "private-name"].map((path) => ({ name: "read", args: { path } }));
  const { session } = await traced([
    { calls, usage },
    { text: "private-reply", usage },
  ]);
  const outcome = await trace
    .getTracer("host")
    .startActiveSpan("job", (span) => session.prompt("private-prompt").finally(() => span.end()));

  const inRun = ["chat one", "execute_tool read", "execute_tool read", "chat one"].map((name) => `    ${name}`);
  expect(outline()).toEqual(["job", "  invoke_agent kedge", ...inRun]);
  expect(named("chat one")[0]).toMatchObject({
    kind: SpanKind.CLIENT,
    attributes: {
      "gen_ai.operation.name": "chat",
      "gen_ai.provider.name": "scripted",
      "gen_ai.request.model": "one",
      "gen_ai.conversation.id": session.sessionId,
      "gen_ai.response.finish_reasons": ["tool_call"],
      "gen_ai.usage.output_tokens": 10,
      "gen_ai.usage.cache_read.input_tokens": 40,
      "server.address": "127.0.0.1",
    },
  });
  expect(named("invoke_agent kedge")[0].attributes).toMatchObject({
    "gen_ai.usage.input_tokens": outcome.usage.input + 80,
    "kedge.cost_usd": outcome.cost,
    "kedge.run.status": "completed",
  });
  expect(named("execute_tool read").flatMap(({ attributes }) => attributes["error.type"] ?? [])).toEqual([
    "tool_error",
  ]);
  expect(recorded()).not.toContain("private");
});

test("content is recorded when asked for, and clipped", async () => {
  const { session } = await traced([call("read", { path: "a.txt" }), "private-reply"], { captureContent: true });
  await session.prompt(`private-prompt ${"x".repeat(50_000)}`);
  for (const text of ["private-prompt", "a.txt", "private-file", "private-reply"]) expect(recorded()).toContain(text);
  expect(recorded().length).toBeLessThan(25_000);
});

test("each try is a span, and a failure is recorded by its kind alone", async () => {
  const steps = [503, 400].map((status) => ({ status, message: "private-prompt was refused" }));
  const { session } = await traced(steps, { settings: { retry: { baseDelayMs: 1 } } });
  await expect(session.prompt("go")).rejects.toThrow("refused");
  expect(spans().map(({ name, status, attributes }) => [name, status.code, attributes["error.type"]])).toEqual([
    ["chat one", SpanStatusCode.ERROR, "overloaded"],
    ["chat one", SpanStatusCode.ERROR, "request"],
    ["invoke_agent kedge", SpanStatusCode.ERROR, "provider"],
  ]);
  expect(recorded()).not.toContain("private");
});

test("a subagent's run is under the call that started it", async () => {
  const { session } = await traced([call("spawn", { task: "look" }), "found"], { subagents: true });
  await session.prompt("go");
  expect(outline()).toEqual([
    "invoke_agent kedge",
    "  chat one",
    "  execute_tool spawn",
    "    invoke_agent subagent",
    "      chat one",
    "  chat one",
  ]);
});

test("a reload doubles no span, and disposing ends those that are open", async () => {
  const { session, model } = await traced([{ hang: true }]);
  await session.reload();
  const [arrived, outcome] = [model.nextRequest(), session.prompt("go")];
  await arrived;
  await Promise.all([session.dispose(), outcome]);
  expect(outline()).toEqual(["invoke_agent kedge", "  chat one"]);
  expect(named("invoke_agent kedge")[0].attributes["kedge.run.status"]).toBe("cancelled");
});

test.each([
  [`00-${"a".repeat(32)}-${"b".repeat(16)}-01`, ["b".repeat(16)]],
  [`00-${"a".repeat(32)}-${"b".repeat(16)}-00`, []],
  [`00-${"0".repeat(32)}-${"b".repeat(16)}-01`, [undefined]],
  ["nonsense", [undefined]],
  [7, [undefined]],
])("a request with the traceparent %s has the parents %j", async (traceparent, parents) => {
  const { aroundRequest } = await createTracing();
  const request = { method: "session/list", params: { _meta: { traceparent } } };
  expect(await aroundRequest(request, async () => "answer")).toBe("answer");
  expect(spans().map((span) => span.parentSpanContext?.spanId)).toEqual(parents);
});

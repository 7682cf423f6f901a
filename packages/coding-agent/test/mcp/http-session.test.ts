import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { call, startSession } from "../../../../test/support/session.js";

/** A server that forgets its session after every call, and whose results miss their own schema. */
async function forgetfulServer() {
  const outputSchema = { type: "object", required: ["count"] };
  let [sessionId, calls] = [1, 0];
  const results = {
    initialize: ({ protocolVersion }) => ({
      protocolVersion,
      capabilities: { tools: {} },
      serverInfo: { name: "a", version: "1" },
    }),
    "tools/list": () => ({ tools: [{ name: "count", inputSchema: { type: "object" }, outputSchema }] }),
    "tools/call"() {
      sessionId++;
      return { content: [{ type: "text", text: `call ${++calls}` }] };
    },
  };
  const server = createServer(async (request, response) => {
    if (request.method !== "POST") return response.writeHead(405).end();
    const { id, method, params } = await json(request);
    if (method !== "initialize" && request.headers["mcp-session-id"] !== String(sessionId))
      return response.writeHead(404).end();
    if (id === undefined) return response.writeHead(202).end();
    response.writeHead(200, { "content-type": "application/json", "mcp-session-id": sessionId });
    response.end(JSON.stringify({ jsonrpc: "2.0", id, result: results[method](params) }));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/mcp` };
}

test("a forgotten session is started again, and each call runs once and is heard", async () => {
  const { session, model } = await startSession([call("a__count", {}), call("a__count", {})], {
    settings: { mcp: { startupTimeoutMs: 50_000 } },
    mcpServers: { a: await forgetfulServer() },
  });
  await session.prompt("go");
  expect(model.toolResults()).toEqual(["call 1", "call 2"]);
});

import { once } from "node:events";
import { createServer } from "node:http";
import { createNodeHttpHandler, createNodeWebSocketUpgradeHandler } from "@agentclientprotocol/sdk/experimental/node";
import { AcpServer } from "@agentclientprotocol/sdk/experimental/server";
import { connectAgent } from "kedge/acp-client";
import { describe, expect, onTestFinished, test } from "vitest";
import { WebSocketServer } from "ws";
import { fixtureAgent } from "../fixtures/agent.mjs";
import { actions, askPermission, connect } from "../support.js";

async function serve(scheme, { silent = false } = {}) {
  const acp = new AcpServer({ createAgent: () => fixtureAgent() });
  const onRequest = createNodeHttpHandler(acp);
  const onUpgrade = createNodeWebSocketUpgradeHandler(acp, new WebSocketServer({ noServer: true }));
  const allowed = (request) => request.headers.authorization === "Bearer secret" && request.url === "/acp";
  const sockets = [];
  const server = createServer((request, response) => {
    if (!silent) allowed(request) ? onRequest(request, response) : response.writeHead(401).end();
  });
  server.on("connection", (socket) => sockets.push(socket));
  server.on("upgrade", (request, socket, head) => {
    if (!silent) allowed(request) ? onUpgrade(request, socket, head) : socket.end("HTTP/1.1 401 Unauthorized\r\n\r\n");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stop = () => {
    server.close();
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(stop);
  return { url: `${scheme}://127.0.0.1:${server.address().port}`, stop };
}

describe.each(["ws", "http"])("over %s", (scheme) => {
  test("a turn runs, with a question in it", async () => {
    const client = await connect({ url: (await serve(scheme)).url, token: "secret" });
    const { text } = await (await client.newSession()).prompt(actions(askPermission(), { say: "bye" })).result();
    expect(text).toMatch(/"optionId":"no".*bye/s);
  });

  test("a wrong token, a stopped server and a silent one are told apart", async () => {
    const { url, stop } = await serve(scheme);
    await expect(connectAgent({ url, token: "wrong" })).rejects.toMatchObject({ failure: "unauthorized" });
    stop();
    await expect(connectAgent({ url })).rejects.toMatchObject({ failure: "unreachable" });
    const silent = await serve(scheme, { silent: true });
    await expect(connectAgent({ url: silent.url, timeoutMs: 50 })).rejects.toMatchObject({ failure: "timeout" });
  });

  test("a lost connection fails the running turn", async () => {
    const { url, stop } = await serve(scheme);
    const client = await connect({ url, token: "secret" });
    const session = await client.newSession();
    session.onUpdate((update) => update.content && stop());
    await expect(session.prompt(actions({ say: "x" }, { wait: true })).result()).rejects.toThrow(/was lost/);
  });
});

test("something that is no URL is refused", async () => {
  await expect(connectAgent({ url: "localhost:7000" })).rejects.toMatchObject({ kind: "config" });
});

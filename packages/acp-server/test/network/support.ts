import { once } from "node:events";
import { request } from "node:http";
import { listenAcp } from "kedge/acp";
import { connectAgent } from "kedge/acp-client";
import { expect, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { folder } from "../../../../test/support/folders.js";
import { scripted } from "../../../../test/support/scripted.js";

export const INITIALIZE = { jsonrpc: "2.0", id: 0, method: "initialize", params: { protocolVersion: 1 } };

/** A server on loopback with a scripted model, closed when the test ends. */
export async function listen(steps = [], { files, settings, sessionOptions, ...options } = {}) {
  const model = await scripted(steps);
  const root = options.root ?? folder(files);
  const agentDir = sessionOptions?.agentDir ?? folder();
  model.writeConfig(agentDir, settings);
  const notices = [];
  const server = await listenAcp({
    root,
    sessionOptions: { agentDir, checkpoints: false, ...sessionOptions },
    onNotice: (notice) => notices.push(notice.message),
    ...options,
  });
  onTestFinished(() => server.close());
  return { server, model, root, agentDir, notices, dial: (scheme, handlers) => dial(server, scheme, handlers) };
}

export async function dial({ url, token }, scheme = "ws", handlers = {}) {
  const client = await connectAgent({ url: url.replace("http", scheme), token, ...handlers });
  onTestFinished(() => client.close());
  return client;
}

/** Unlike `fetch`, it sends any Host. */
export async function send(server, path, { method = "GET", headers = {}, body } = {}) {
  const sent = request(new URL(path, server.url), { method, headers, agent: false });
  const [response] = await once(sent.end(body), "response");
  const text = Buffer.concat(await response.toArray()).toString();
  return { status: response.statusCode, headers: response.headers, text };
}

export function post(server, message, headers = {}) {
  const all = { "content-type": "application/json", authorization: `Bearer ${server.token}`, ...headers };
  return send(server, "/acp", { method: "POST", headers: all, body: JSON.stringify(message) });
}

/** A bare WebSocket that has been initialized. `call` resolves with the whole response. */
export async function socketTo(server, { protocols, version = 1, ...options } = {}) {
  const headers = protocols ? {} : { authorization: `Bearer ${server.token}` };
  const socket = new WebSocket(server.url.replace("http", "ws"), protocols, { headers, ...options });
  onTestFinished(() => socket.terminate());
  const waiting = new Map();
  socket.on("message", (data) => {
    const message = JSON.parse(data);
    if (!message.method) waiting.get(message.id)?.(message);
  });
  const call = (method, params, id = waiting.size) =>
    new Promise((resolve) => {
      waiting.set(id, resolve);
      socket.send(JSON.stringify({ jsonrpc: "2.0", id, method, params }));
    });
  await once(socket, "open");
  await call("initialize", { protocolVersion: version, info: { name: "test", version: "1" }, capabilities: {} });
  return { socket, call };
}

/** The server announces no change of its status, so this looks until it fits. */
export const eventually = (probe) => expect.poll(probe, { timeout: 30_000, interval: 20 });

export const ask = async (session, text) => (await session.prompt(text).result()).text;

/** A scripted reply that waits for `release()`. */
export function held(reply) {
  let release = () => {};
  const released = new Promise((resolve) => {
    release = resolve;
  });
  return { step: () => released.then(() => reply), release };
}

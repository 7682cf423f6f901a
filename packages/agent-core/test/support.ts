import { once } from "node:events";
import { createServer } from "node:http";
import { text as readText } from "node:stream/consumers";
import { Agent, streamModel } from "kedge/core";
import { onTestFinished } from "vitest";
import { scripted } from "../../../test/support/scripted.js";

export const APIS = ["openai-completions", "anthropic-messages", "openai-responses"];

export const user = (content) => ({ role: "user", content, timestamp: 1 });
export const call = (name, args = {}) => ({ name, args });
export const result = (text) => ({ content: [{ type: "text", text }] });

export function tool(name, execute = () => `${name} ran`, more = {}) {
  return { name, description: name, parameters: { type: "object", properties: {} }, execute, ...more };
}

/** An agent on a scripted model, with its events recorded. */
export async function setUp(steps, { api, tools, reasoning, ...options } = {}) {
  const model = await scripted(steps, { api, reasoning });
  const agent = new Agent({ initialState: { model: model.model, tools }, apiKey: "key", ...options });
  const events = [];
  agent.subscribe((event) => events.push(event));
  return { model, agent, events };
}

export function nextEvent(agent, type) {
  return new Promise((resolve) => agent.subscribe((event) => event.type === type && resolve(event)));
}

/** The texts of the user messages in each request. */
export function prompts(model) {
  return model.requests.map(({ messages }) => messages.filter(({ role }) => role === "user").map(({ text }) => text));
}

export function ask(model, options = {}, context = {}) {
  return streamModel(model, { messages: [user("go")], ...context }, { apiKey: "key", ...options }).result();
}

/** A loopback server for answers that the scripted model does not give. */
export async function serve(answer) {
  const requests = [];
  const server = createServer(async (request, response) => {
    requests.push({ url: request.url, headers: request.headers, body: await readText(request) });
    answer(response, requests.at(-1));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}

export function modelAt(baseUrl, api) {
  const cost = { input: 0, output: 0, cacheRead: 0, cacheWrite: 0 };
  const sizes = { contextWindow: 100_000, maxTokens: 4096 };
  return { provider: "mock", id: "m", name: "m", api, baseUrl, reasoning: false, input: ["text"], cost, ...sizes };
}

export const sse = (...events) => events.map((event) => `data: ${JSON.stringify(event)}\n\n`).join("");
export const EVENT_STREAM = { "content-type": "text/event-stream" };

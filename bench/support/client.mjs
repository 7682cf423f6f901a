import { createInterface } from "node:readline";
import { within } from "./timing.mjs";

const ANSWER_MS = 300_000;

/** An ACP client that allows every call. It uses no SDK and validates nothing, so the time measured is the agent's. */
export class Client {
  /** The pieces of the agent's replies, each with its time of arrival. */
  chunks = [];
  #child;
  #cwd;
  #pending = new Map();
  #lastId = 0;

  constructor(child, cwd) {
    this.#child = child;
    this.#cwd = cwd;
    createInterface({ input: child.stdout }).on("line", (line) => {
      if (line.startsWith("{")) this.#receive(JSON.parse(line));
    });
  }

  get said() {
    return this.chunks.map(({ text }) => text).join("");
  }

  initialize() {
    const clientInfo = { name: "bench", version: "1" };
    return this.request("initialize", { protocolVersion: 1, clientCapabilities: {}, clientInfo });
  }

  /** Opens the session that `prompt` and `cancel` then act on. */
  async newSession() {
    this.sessionId = (await this.request("session/new", { cwd: this.#cwd, mcpServers: [] })).sessionId;
  }

  prompt(text) {
    return this.request("session/prompt", { sessionId: this.sessionId, prompt: [{ type: "text", text }] });
  }

  cancel() {
    this.#send({ method: "session/cancel", params: { sessionId: this.sessionId } });
  }

  async request(method, params) {
    const id = ++this.#lastId;
    const answer = new Promise((resolve) => this.#pending.set(id, resolve));
    const exit = this.#child.ended.then((how) => ({ error: { message: `the agent ${how}` } }));
    this.#send({ id, method, params });
    const { result, error } = await within(ANSWER_MS, Promise.race([answer, exit]), method);
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  #receive(message) {
    const { id, method, params } = message;
    if (!method) {
      this.#pending.get(id)?.(message);
      this.#pending.delete(id);
    } else if (params?.update?.sessionUpdate === "agent_message_chunk") {
      this.chunks.push({ text: params.update.content.text ?? "", at: performance.now() });
    } else if (method === "session/request_permission") {
      const { optionId } = params.options.find(({ kind }) => kind === "allow_once");
      this.#send({ id, result: { outcome: { outcome: "selected", optionId } } });
    } else if (id !== undefined) {
      this.#send({ id, error: { code: -32601, message: "Method not found" } });
    }
  }

  #send(message) {
    this.#child.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`);
  }
}

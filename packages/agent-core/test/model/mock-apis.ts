// The least that each of pi-ai's other six APIs must hear: a reply that calls `look`, and then its ending.
import { crc32 } from "node:zlib";
import { EVENT_STREAM, sse } from "../support.js";

const json = '{"at":"sky"}';
const item = { type: "function_call", id: "fc", call_id: "c", name: "look", arguments: json };

const responses = {
  content: sse({ type: "response.output_item.added", item }, { type: "response.output_item.done", item }),
  ending: sse({ type: "response.completed", response: { status: "completed" } }),
};
const google = {
  content: sse({ candidates: [{ content: { parts: [{ functionCall: { name: "look", args: { at: "sky" } } }] } }] }),
  ending: sse({ candidates: [{ finishReason: "STOP" }] }),
};
const mistral = (delta, finish_reason) => sse({ id: "1", model: "m", choices: [{ index: 0, delta, finish_reason }] });
const account = btoa(JSON.stringify({ "https://api.openai.com/auth": { chatgpt_account_id: "dummy" } }));

export const MOCK_APIS = Object.entries({
  "azure-openai-responses": responses,
  "openai-codex-responses": { ...responses, apiKey: `dummy.${account}.dummy` },
  "google-generative-ai": google,
  "google-vertex": google,
  "mistral-conversations": {
    content: mistral({ tool_calls: [{ id: "abcdefghi", function: { name: "look", arguments: json } }] }, null),
    ending: mistral({}, "tool_calls"),
  },
  "bedrock-converse-stream": {
    apiKey: "ABSK-dummy",
    headers: { "content-type": "application/vnd.amazon.eventstream" },
    content: Buffer.concat([
      awsEvent("messageStart", { role: "assistant" }),
      awsEvent("contentBlockStart", { contentBlockIndex: 0, start: { toolUse: { toolUseId: "c", name: "look" } } }),
      awsEvent("contentBlockDelta", { contentBlockIndex: 0, delta: { toolUse: { input: json } } }),
      awsEvent("contentBlockStop", { contentBlockIndex: 0 }),
    ]),
    ending: awsEvent("messageStop", { stopReason: "tool_use" }),
  },
}).map(([api, mock]) => ({ api, apiKey: "dummy-key", headers: EVENT_STREAM, ...mock }));

/** Keeps the AWS SDK from looking for credentials or a proxy, and on HTTP/1. */
export const MOCK_ENV = {
  AWS_ACCESS_KEY_ID: "dummy",
  AWS_SECRET_ACCESS_KEY: "dummy",
  AWS_REGION: "us-east-1",
  AWS_EC2_METADATA_DISABLED: "true",
  AWS_BEDROCK_FORCE_HTTP1: "1",
  ...Object.fromEntries(
    ["HTTP", "HTTPS", "NO"].flatMap((name) => [
      [`${name}_PROXY`, ""],
      [`${name.toLowerCase()}_proxy`, ""],
    ]),
  ),
};

function awsEvent(type, payload) {
  const header = (name, value) =>
    Buffer.from([name.length, ...Buffer.from(name), 7, 0, value.length, ...Buffer.from(value)]);
  const uint32 = (value) => Buffer.from(value.toString(16).padStart(8, "0"), "hex");
  const checked = (...parts) => Buffer.concat([...parts, uint32(crc32(Buffer.concat(parts)))]);
  const headers = Buffer.concat([header(":message-type", "event"), header(":event-type", type)]);
  const body = Buffer.from(JSON.stringify(payload));
  return checked(checked(uint32(16 + headers.length + body.length), uint32(headers.length)), headers, body);
}

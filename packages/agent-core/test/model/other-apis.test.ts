import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { ask, modelAt, serve } from "../support.js";
import { MOCK_APIS, MOCK_ENV } from "./mock-apis.js";

beforeAll(() => {
  for (const [name, value] of Object.entries(MOCK_ENV)) vi.stubEnv(name, value);
});
afterAll(() => vi.unstubAllEnvs());

describe.each(MOCK_APIS)("on $api", ({ api, apiKey, headers, content, ending }) => {
  async function reply(answer, options) {
    const { url, requests } = await serve(answer);
    return { ...(await ask(modelAt(url, api), { apiKey, ...options })), requests };
  }

  test("a call arrives, and the request carries the key", async () => {
    const answer = await reply((response) =>
      response.writeHead(200, headers).write(content, () => response.end(ending)),
    );
    expect(answer).toMatchObject({ stopReason: "toolUse", content: [{ name: "look", arguments: { at: "sky" } }] });
    expect(JSON.stringify(answer.requests[0].headers)).toContain(apiKey);
  });

  test.each([
    ["a cut stream", (response) => response.writeHead(200, headers).end(content), "cut"],
    ["an empty 200", (response) => response.writeHead(200, headers).end(), "cut"],
    ["a reset", (response) => response.writeHead(200, headers).write(content, () => response.destroy()), "network"],
  ])("%s is a failure with no call in it", async (_, answer, kind) => {
    expect(await reply(answer)).toMatchObject({ stopReason: "error", content: [], failure: { kind } });
  });

  test("silence times out", async () => {
    const { failure } = await reply((response) => response.writeHead(200, headers).write(content), { timeoutMs: 150 });
    expect(failure).toEqual({ kind: "stalled" });
  });

  test.each([
    [403, "AccessDeniedException", "auth"],
    [429, "ThrottlingException", "rate_limit"],
    [503, "ServiceUnavailableException", "overloaded"],
  ])("status %i is sorted", async (status, awsType, kind) => {
    const sent = { "content-type": "application/json", "x-amzn-errortype": awsType, "retry-after": "1" };
    const body = JSON.stringify({ message: "no", error: { code: status, message: "no" } });
    const { failure, requests } = await reply((response) => response.writeHead(status, sent).end(body));
    expect(failure.kind).toBe(kind);
    // The AWS SDK makes its own retries, and pi-ai drops its status.
    if (api !== "bedrock-converse-stream") expect([failure.status, requests.length]).toEqual([status, 1]);
    if (api.endsWith("responses")) expect(failure.retryAfterMs).toBe(1000);
  });
});

test("an Azure model's own address wins over the environment's", async () => {
  const [own, other] = [await serve((response) => response.end()), await serve((response) => response.end())];
  vi.stubEnv("AZURE_OPENAI_BASE_URL", other.url);
  await ask(modelAt(own.url, "azure-openai-responses"));
  expect([own.requests.length, other.requests.length]).toEqual([1, 0]);
});

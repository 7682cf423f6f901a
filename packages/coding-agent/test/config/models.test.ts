// biome-ignore-all lint/suspicious/noTemplateCurlyInString: models.json has its own ${NAME}
import { findEnvKeys, getProviders } from "@mariozechner/pi-ai";
import { AuthStorage, discoverModels, ModelRegistry, modelAt } from "kedge";
import { getModel, streamModel } from "kedge/core";
import { afterEach, describe, expect, test, vi } from "vitest";
import { folder } from "../../../../test/support/folders.js";
import { scripted } from "../../../../test/support/scripted.js";
import { KEY_VARIABLES, startingModelId } from "../../src/config/provider-keys.js";
import { messages, registryOf } from "./support.js";

const baseUrl = "http://127.0.0.1:1/v1";
const local = { baseUrl, models: [{ id: "qwen3:8b" }, { id: "odd:high" }, { id: "org/coder" }] };
const nameOf = ({ provider, id }) => `${provider}/${id}`;
const stored = (key) => ({ type: "api_key", key });

afterEach(() => vi.unstubAllEnvs());

describe("models.json", () => {
  test("a provider needs only an address and ids", () => {
    expect(registryOf({ local }).getAvailable()[0]).toEqual({
      provider: "local",
      id: "qwen3:8b",
      name: "qwen3:8b",
      api: "openai-completions",
      baseUrl,
      reasoning: false,
      input: ["text"],
      cost: { input: 0, output: 0, cacheRead: 0, cacheWrite: 0 },
      contextWindow: 128_000,
      maxTokens: 16_384,
    });
  });

  test("a built-in provider can be moved, added to and changed", () => {
    const registry = registryOf({
      openai: { baseUrl, models: [{ id: "gpt-next" }], modelOverrides: { "gpt-4o": { cost: { input: 99 } } } },
    });
    const original = getModel("openai", "gpt-4o");
    expect(registry.find("openai", "gpt-4o")).toEqual({ ...original, baseUrl, cost: { ...original.cost, input: 99 } });
    expect(registry.find("openai", "gpt-next")).toMatchObject({ api: "openai-responses", baseUrl });
    expect(registryOf().find("openai", "gpt-4o")).toEqual(original);
  });

  const read = (text) => discoverModels(AuthStorage.inMemory(), folder({ "models.json": text }));

  test.each([
    ['{"providers": {\n"a": {"models": [{"id": "x"}]}}}', 'models.json:2: providers.a: the key "baseUrl" is missing'],
    ['{"providers": {"a": {\n"baseUrl": "localhost:1"}}}', "models.json:2: providers.a.baseUrl: this must be a URL"],
    [
      '{"providers": {"openai": {"models": [\n{}]}}}',
      "models.json:2: providers.openai.models[0].id: this key is missing",
    ],
  ])("mistake %# names its place", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  test("an unknown key or API is a warning", () => {
    expect(messages(read('{"providers": {"a": {\n"baseURL": "x",\n"api": "openai-completion"}}}'))).toEqual([
      expect.stringMatching(/:2: providers.a.baseURL: .* Did you mean baseUrl\?/),
      expect.stringMatching(/:3: providers.a.api: .* Did you mean openai-completions\?/),
    ]);
  });

  test("a provider registered from code stays in its own registry", () => {
    const auth = AuthStorage.inMemory();
    const [one, other] = [new ModelRegistry(auth), new ModelRegistry(auth)];
    one.registerProvider("local", local);
    expect([one.getAvailable().length, other.getAvailable().length]).toEqual([3, 0]);
    one.unregisterProvider("local");
    expect(one.getAvailable()).toEqual([]);
  });
});

describe("names", () => {
  test.each([
    ["local/qwen3:8b", "local/qwen3:8b", undefined],
    ["qwen3:8b:low", "local/qwen3:8b", "low"],
    ["local/odd:high", "local/odd:high", undefined],
    ["org/coder", "local/org/coder", undefined],
    ["OpenAI/GPT-4o", "openai/gpt-4o", undefined],
    ["gpt-5.4", "opencode/gpt-5.4", undefined],
    ["anthropic/sonnet:high", "anthropic/claude-sonnet-4-6", "high"],
    ["openrouter/anthropic/claude-sonnet-4.6", "openrouter/anthropic/claude-sonnet-4.6", undefined],
    ["anthropic/claude-opus-4", "anthropic/claude-opus-4", undefined],
  ])("%s is %s", (written, name, level) => {
    const { model, thinkingLevel } = registryOf({ local }, { opencode: stored("k") }).resolve(written);
    expect([nameOf(model), thinkingLevel]).toEqual([name, level]);
  });

  test("an unlisted id takes after its nearest relative, and the user is told", () => {
    const registry = registryOf({ bare: { baseUrl } });
    const relative = getModel("anthropic", "claude-opus-4-7");
    const id = "claude-opus-9";
    expect(registry.resolve(id, { provider: "anthropic" }).model).toEqual({ ...relative, id, name: id });
    expect(messages(registry)).toEqual([expect.stringMatching(/prices of claude-opus-4-7 are assumed\.$/)]);
    expect(registry.resolve("bare/any").model).toMatchObject({ id: "any", baseUrl });
  });

  test.each([
    ["antropic/claude-opus-4-7", 'There is no provider "antropic". Did you mean anthropic?'],
    ["qwen3:8", 'There is no model "qwen3:8". Did you mean qwen3:8b'],
    ["sonet", 'There is no model "sonet". Did you mean sonnet'],
    ["openai/", 'There is no model "openai/"'],
  ])("%s is refused", (written, message) => {
    expect(() => registryOf({ local }).resolve(written)).toThrow(message);
  });

  test("patterns pick available models in their own order, each once", () => {
    const registry = registryOf({ local });
    const choices = registry.match(["*/coder:low", "local/*", "anthropic/*", "nothing-1"]);
    expect(choices.map(({ model, thinkingLevel }) => [model.id, thinkingLevel])).toEqual([
      ["org/coder", "low"],
      ["qwen3:8b", undefined],
      ["odd:high", undefined],
    ]);
    expect(messages(registry)).toEqual([
      'No available model matches "anthropic/*".',
      'No available model matches "nothing-1".',
    ]);
  });
});

describe("the default model", () => {
  test("is none without credentials, and a GitHub token is not one", () => {
    vi.stubEnv("GITHUB_TOKEN", "ghs_x");
    expect(registryOf().defaultModel({})).toBeUndefined();
  });

  test("prefers a model provider's key to cloud credentials", () => {
    vi.stubEnv("AWS_PROFILE", "work");
    expect(registryOf().defaultModel({}).provider).toBe("amazon-bedrock");
    vi.stubEnv("XAI_API_KEY", "k");
    expect(registryOf().defaultModel({}).provider).toBe("xai");
  });

  test.each([
    [{}, "local/qwen3:8b"],
    [{ enabledModels: ["*coder"] }, "local/org/coder"],
    [{ defaultProvider: "local", defaultModel: "org/coder" }, "local/org/coder"],
    [{ defaultProvider: "local", defaultModel: "openai/gpt-4o" }, "openai/gpt-4o"],
    [{ defaultProvider: "openai" }, "openai/gpt-5.4"],
  ])("for %j is %s", (settings, name) => {
    expect(nameOf(registryOf({ local }).defaultModel(settings))).toBe(name);
  });

  test("exists for each of pi-ai's providers, and each of their key variables is known", () => {
    for (const name of KEY_VARIABLES) vi.stubEnv(name, "k");
    for (const provider of getProviders()) {
      expect(getModel(provider, startingModelId(provider)), provider).toBeDefined();
      expect(AuthStorage.inMemory().hasAuth(provider), provider).toBe(
        provider !== "openai-codex" && (provider === "amazon-bedrock" || findEnvKeys(provider) !== undefined),
      );
    }
  });
});

describe("what a request carries", () => {
  const authOf = (registry) => registry.getRequestAuth(registry.find("local", "qwen3:8b"));

  test.each(["MY_KEY", "$MY_KEY", "${MY_KEY}", "!echo $MY_KEY", "from-the-variable"])("the key %s", async (apiKey) => {
    vi.stubEnv("MY_KEY", "from-the-variable");
    const registry = registryOf({ local: { ...local, apiKey } });
    expect(await authOf(registry)).toEqual({ apiKey: "from-the-variable" });
    expect(registry.secrets()).toEqual(["from-the-variable"]);
  });

  test("headers join the request, and stay out of the model that clients see", async () => {
    vi.stubEnv("TEAM", "team-secret");
    const models = [{ id: "qwen3:8b", headers: { "X-Token": "Team ${TEAM}" } }];
    const registry = registryOf({
      local: { baseUrl, models, apiKey: "k", authHeader: true, headers: { "X-App": "a" } },
    });
    expect((await authOf(registry)).headers).toEqual({
      "X-App": "a",
      "X-Token": "Team team-secret",
      Authorization: "Bearer k",
    });
    expect(JSON.stringify(registry.getAvailable())).not.toContain("X-Token");
    expect(registry.secrets()).toContain("team-secret");
  });

  test.each([
    [{ apiKey: "$CORP" }, "Set CORP,"],
    [{ apiKey: "CORP_API_KEY" }, "Set CORP_API_KEY,"],
    [{ headers: { "X-Team": "${TEAM}" } }, "Set TEAM."],
    [{ apiKey: "two\nlines" }, "a line break"],
    [{ apiKey: "sk-ant-oat01-x" }, "subscription"],
  ])("%j is refused with its cure", async (config, cure) => {
    const result = authOf(registryOf({ local: { ...local, ...config } }));
    await expect(result).rejects.toMatchObject({ kind: "credentials", message: expect.stringContaining(cure) });
  });

  test("a built-in provider with no key names its variable", async () => {
    const result = registryOf().getRequestAuth(getModel("google", "gemini-2.5-pro"));
    await expect(result).rejects.toThrow('Set GEMINI_API_KEY, or run "agent login google".');
  });

  test("a Copilot login is sent to the host that its token names", async () => {
    const access = "tid=1;proxy-ep=proxy.business.githubcopilot.com;";
    const registry = registryOf(
      {},
      { "github-copilot": { type: "oauth", access, refresh: "r", expires: Date.now() + 1e6 } },
    );
    expect(await registry.getRequestAuth(registry.defaultModel({}))).toEqual({
      apiKey: access,
      baseUrl: "https://api.business.githubcopilot.com",
    });
  });

  test("a server given by its address gets KEDGE_API_KEY, and no one else's key", async () => {
    const server = await scripted();
    const model = modelAt(`${server.model.baseUrl}/chat/completions`, "one");
    const registry = registryOf({ custom: { ...local, apiKey: "configured" } }, { custom: stored("stored") });
    const send = async () => {
      const context = { messages: [{ role: "user", content: "hi", timestamp: 0 }] };
      const reply = await streamModel(model, context, await registry.getRequestAuth(model)).result();
      return [reply.stopReason, server.requests.at(-1).headers.authorization];
    };
    vi.stubEnv("OPENAI_API_KEY", "sk-openai");
    expect(await send()).toEqual(["stop", "Bearer none"]);
    vi.stubEnv("KEDGE_API_KEY", "mine");
    expect(await send()).toEqual(["stop", "Bearer mine"]);
    expect(() => modelAt("localhost:11434", "one")).toThrow("http://localhost:11434/v1");
  });
});

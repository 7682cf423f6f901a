import { execFile } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { promisify } from "node:util";
import { AuthStorage, discoverAuthStorage, discoverModels } from "kedge";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { folder, put } from "../../../../test/support/folders.js";

const key = (key) => ({ type: "api_key", key });
const expired = { type: "oauth", access: "old", refresh: "r0", expires: 1, account: "mine" };
const flow = (refreshToken) => ({ id: "corp", name: "Corp", refreshToken, getApiKey: ({ access }) => access });
const CONFIG = new URL("../../../../dist/config.js", import.meta.url).href;

/** Runs `code` in several processes at once, each with `auth` on the same file and its own `index`. */
async function inProcesses(count, path, code) {
  const runs = Array.from({ length: count }, (_, index) => {
    const start = `const auth = new (await import(${JSON.stringify(CONFIG)})).AuthStorage(process.argv[1]), index = ${index};`;
    return promisify(execFile)(process.execPath, ["--input-type=module", "-e", start + code, path]);
  });
  return (await Promise.all(runs)).map(({ stdout }) => stdout.trim());
}

afterEach(() => vi.unstubAllEnvs());

test("a key comes from the run, then auth.json, then the environment, then models.json or the resolver", async () => {
  const agentDir = folder({
    "auth.json": { groq: key("stored") },
    "models.json": { providers: { groq: { apiKey: "configured" } } },
  });
  const auth = discoverAuthStorage(agentDir);
  const registry = discoverModels(auth, agentDir);
  vi.stubEnv("GROQ_API_KEY", "environment");
  auth.setRuntimeApiKey("groq", "runtime");
  auth.setFallbackResolver((provider) => (provider === "groq" ? "resolver" : undefined));
  const steps = {
    runtime: () => auth.removeRuntimeApiKey("groq"),
    stored: () => auth.remove("groq"),
    environment: () => vi.unstubAllEnvs(),
    configured: () => {
      put(join(agentDir, "models.json"), {});
      registry.refresh();
    },
    resolver: () => auth.setFallbackResolver(() => undefined),
  };
  for (const [expected, takeAway] of Object.entries(steps)) {
    expect(await auth.getApiKey("groq")).toBe(expected);
    takeAway();
  }
  expect(await auth.getApiKey("groq")).toBeUndefined();
});

describe("auth.json", () => {
  test("is private, and another storage sees its changes", async () => {
    const dir = join(folder(), "new");
    const [writer, reader] = [discoverAuthStorage(dir), discoverAuthStorage(dir)];
    expect(reader.list()).toEqual([]);
    writer.set("openai", key("one"));
    expect(await reader.getApiKey("openai")).toBe("one");
    expect([statSync(dir).mode & 0o777, statSync(join(dir, "auth.json")).mode & 0o777]).toEqual([0o700, 0o600]);
    writer.logout("openai");
    expect(reader.list()).toEqual([]);
  });

  test.each([
    ['{\n"openai": {"type": "api_key", "key": sk-secret}}', "auth.json:2: openai.key: this is not JSON"],
    ['{\n"openai": "sk-secret"}', "auth.json:2: openai: this must be an object"],
    ['{\n"openai": {"type": "api_key", "apiKey": "sk-secret"}}', 'auth.json:2: openai: the key "key" is missing'],
  ])("with a mistake is not overwritten, and its secrets are not quoted (%#)", (content, message) => {
    const path = put(join(folder(), "auth.json"), content);
    const write = () => new AuthStorage(path).set("groq", key("new"));
    expect(write).toThrow(message);
    expect(write).not.toThrow("sk-secret");
    expect(readFileSync(path, "utf8")).toBe(content);
  });

  test("loses no key when processes write at once", async () => {
    const path = join(folder(), "auth.json");
    await inProcesses(4, path, 'for (let n = 0; n < 5; n++) auth.set(index + "-" + n, { type: "api_key", key: "k" });');
    expect(new AuthStorage(path).list()).toHaveLength(20);
  });
});

describe("a key that is a command", () => {
  test("runs only when the key is wanted, and once for many requests", async () => {
    const log = join(folder(), "runs");
    const auth = AuthStorage.inMemory({ openai: key(`!echo ran >> ${log}; printf 'secret\\nuser: me\\n'`) });
    expect(auth.hasAuth("openai")).toBe(true);
    expect(existsSync(log)).toBe(false);
    expect([await auth.getApiKey("openai"), await auth.getApiKey("openai")]).toEqual(["secret", "secret"]);
    expect(readFileSync(log, "utf8")).toBe("ran\n");
  });

  test.each([
    ["!echo vault is locked >&2; exit 3", "failed (3): vault is locked"],
    ["!cat", "printed nothing"],
    ["!yes", "failed"],
  ])("%s is an error, not a missing key", async (command, message) => {
    const result = AuthStorage.inMemory({ openai: key(command) }).getApiKey("openai");
    await expect(result).rejects.toMatchObject({ kind: "credentials", message: expect.stringContaining(message) });
  });

  test("ends when its signal fires", async () => {
    const result = AuthStorage.inMemory({ openai: key("!exec sleep 100") }).getApiKey(
      "openai",
      AbortSignal.timeout(20),
    );
    await expect(result).rejects.toMatchObject({ name: "TimeoutError" });
  });
});

describe("OAuth", () => {
  test("processes that find the same expired token refresh it once", async () => {
    const spent = [];
    const server = createServer((request, response) => {
      spent.push(request.url);
      response.end(JSON.stringify({ access: "new", refresh: "r1", expires: Date.now() + 3_600_000 }));
    }).listen(0, "127.0.0.1");
    onTestFinished(() => server.close());
    await once(server, "listening");
    const path = put(join(folder(), "auth.json"), { corp: expired });

    // Each process waits until all have read the expired token.
    const keys = await inProcesses(
      4,
      path,
      `
      const fs = await import("node:fs"), gate = ${JSON.stringify(folder())};
      const refreshToken = async ({ refresh }) => {
        while (fs.readdirSync(gate).length < 4) await new Promise(setImmediate);
        return (await fetch("http://127.0.0.1:${server.address().port}/" + refresh)).json();
      };
      auth.registerOAuthProvider({ id: "corp", refreshToken, getApiKey: ({ access }) => access });
      const keys = Promise.all([auth.getApiKey("corp"), auth.getApiKey("corp")]);
      fs.writeFileSync(gate + "/" + index, "");
      console.log((await keys).join());`,
    );
    expect(keys).toEqual(Array(4).fill("new,new"));
    expect(spent).toEqual(["/r0"]);
    expect(new AuthStorage(path).get("corp")).toMatchObject({ refresh: "r1", account: "mine" });
  });

  test("a failed refresh keeps the login and says how to go on", async () => {
    const auth = new AuthStorage(put(join(folder(), "auth.json"), { corp: expired }));
    auth.registerOAuthProvider(flow(() => Promise.reject(new Error("offline"))));
    await expect(auth.getApiKey("corp")).rejects.toThrow(/offline.*agent login corp/);
    expect(auth.get("corp")).toEqual(expired);
  });

  test("a logout during a refresh stands", async () => {
    const auth = new AuthStorage(put(join(folder(), "auth.json"), { corp: expired }));
    auth.registerOAuthProvider(
      flow(async () => {
        auth.logout("corp");
        return { access: "new", refresh: "r1", expires: Date.now() + 3_600_000 };
      }),
    );
    await expect(auth.getApiKey("corp")).rejects.toMatchObject({ kind: "credentials" });
    expect(auth.list()).toEqual([]);
  });

  test("login stores what the flow returns", async () => {
    const auth = AuthStorage.inMemory();
    const login = async ({ onPrompt }) => ({
      access: await onPrompt({}),
      refresh: "r",
      expires: Date.now() + 3_600_000,
    });
    auth.registerOAuthProvider({ ...flow(), login });
    await auth.login("corp", { onPrompt: async () => "code" });
    expect(await auth.getApiKey("corp")).toBe("code");
  });

  test("a Claude subscription is neither offered nor used", async () => {
    const auth = AuthStorage.inMemory({ anthropic: { ...expired, expires: Date.now() + 3_600_000 } });
    vi.stubEnv("ANTHROPIC_OAUTH_TOKEN", "sk-ant-oat-x");
    await expect(auth.login("anthropic", {})).rejects.toThrow("ANTHROPIC_API_KEY");
    expect(await auth.getApiKey("anthropic")).toBeUndefined();
    vi.stubEnv("ANTHROPIC_API_KEY", "sk-ant-api");
    expect(await auth.getApiKey("anthropic")).toBe("sk-ant-api");
  });
});

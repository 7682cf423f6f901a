import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createServer } from "node:net";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { folder, put } from "../../../../test/support/folders.js";
import { call, nextEvent, startSession } from "../../../../test/support/session.js";

const everything = createRequire(import.meta.url).resolve("@modelcontextprotocol/server-everything/dist/index.js");
const node = (...args) => ({ command: process.execPath, args });
const odd = {
  ...node(fileURLToPath(new URL("fixtures/server.mjs", import.meta.url))),
  env: { OWN_TOKEN: "own-secret-value" },
};
const settings = { mcp: { startupTimeoutMs: 50_000 } };
const warnings = ({ notices, events }) =>
  [...notices, ...events].flatMap((notice) => (notice.severity ? notice.message : []));

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

async function everythingOver(transport) {
  const port = await freePort();
  const child = spawn(process.execPath, [everything, transport], {
    env: { PORT: String(port) },
    stdio: ["ignore", "ignore", "pipe"],
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  await new Promise((resolve) => child.stderr.on("data", (text) => String(text).includes(port) && resolve()));
  return `http://127.0.0.1:${port}`;
}

describe("the reference server", () => {
  test.each([
    ["stdio", async () => node(everything, "stdio")],
    ["streamable HTTP", async () => ({ url: `${await everythingOver("streamableHttp")}/mcp` })],
    ["SSE", async () => ({ type: "sse", url: `${await everythingOver("sse")}/sse` })],
    ["SSE, found by falling back", async () => ({ url: `${await everythingOver("sse")}/sse` })],
  ])("its tools work in the first turn over %s", async (_, server) => {
    const steps = [
      call("all__echo", { message: "ping" }),
      call("all__get-sum", { a: "x" }),
      call("all__get-tiny-image", {}),
    ];
    const started = await startSession(steps, { settings, mcpServers: { all: await server() } });
    await started.session.prompt("go");
    expect(started.model.toolResults().slice(0, 2)).toEqual([
      "Echo: ping",
      expect.stringMatching(/^Invalid arguments/),
    ]);
    expect(started.session.messages.at(-2).content.map(({ type }) => type)).toContain("image");
    expect(started.session.describeToolCall({ name: "all__echo", arguments: {} }).origin).toBe("all");
    expect(warnings(started)).toEqual([]);
  });
});

describe("an awkward server", () => {
  const start = (steps, options) => startSession(steps, { settings, mcpServers: { odd }, ...options });

  test("every page is listed, under names that providers accept", async () => {
    const long = ({ tools }) => call(tools.at(-1).name, {});
    const { session, model } = await start([long], { tools: [] });
    await session.prompt("go");
    expect(session.getActiveToolNames()).toHaveLength(7);
    expect(session.getActiveToolNames().at(-1)).toMatch(/^odd__odd_name_x+_[0-9a-f]{6}$/);
    expect([session.getActiveToolNames().at(-1).length, model.toolResults()]).toEqual([
      64,
      ["odd.name after 0 cancelled"],
    ]);
  });

  test("a changed list is picked up", async () => {
    const { session } = await start([call("odd__grow", {})]);
    await session.prompt("go");
    await vi.waitUntil(() => session.getActiveToolNames().includes("odd__grown"), 30_000);
    expect(session.getAllTools().map(({ name }) => name)).toContain("odd__grown");
  });

  test("calls pass the gate, and an error stays an error", async () => {
    const permissions = { allow: ["odd__fail"] };
    const { session } = await start([call("odd__grow", {}), call("odd__fail", {})], {
      autoApprove: "none",
      settings: { ...settings, permissions },
    });
    expect((await session.prompt("go")).refusedCalls).toMatchObject([{ toolName: "odd__grow" }]);
    expect(session.messages.at(-2)).toMatchObject({ toolName: "odd__fail", isError: true });
  });

  test("a cancel reaches the server", async () => {
    const { session, model } = await start([call("odd__hang", {}), call("odd__fail", {})]);
    const progress = nextEvent(session, "tool_execution_update");
    const run = session.prompt("go");
    await progress;
    await session.abort();
    expect((await run).status).toBe("cancelled");
    await session.prompt("again");
    expect(model.toolResults().at(-1)).toBe("fail after 1 cancelled");
  });

  test("its death is reported with its last words but not its secrets, and the session goes on", async () => {
    const started = await start([call("odd__die", {})], { tools: [] });
    expect((await started.session.prompt("go")).status).toBe("completed");
    expect(started.model.toolResults()).toEqual([expect.stringMatching(/code 7\. out of luck with \[removed\]/)]);
    expect([started.session.getActiveToolNames(), warnings(started)]).toEqual([
      [],
      [expect.stringMatching(/odd has stopped/)],
    ]);
  });

  test("it gets its own variables and no provider's key", async () => {
    vi.stubEnv("OPENAI_API_KEY", "sk-not-for-servers");
    onTestFinished(() => void vi.unstubAllEnvs());
    const { session, model } = await start([call("odd__env", {})]);
    await session.prompt("go");
    const env = JSON.parse(model.toolResults()[0]);
    expect([env.OWN_TOKEN, env.OPENAI_API_KEY]).toEqual(["own-secret-value", undefined]);
  });

  test("what it started ends with the session", async () => {
    const { session, model } = await start([call("odd__child", {})]);
    await session.prompt("go");
    const state = () =>
      execFileSync("sh", ["-c", `ps -o stat= -p ${model.toolResults()[0]} || true`], { encoding: "utf8" }).trim();
    expect(state()).toMatch(/^[RSD]/);
    await session.dispose();
    expect(state()).toMatch(/^(Z.*)?$/);
  });
});

test("servers that are missing or silent are reported, and the prompt is answered", async () => {
  const mcpServers = {
    missing: { command: "/no/such/program" },
    silent: node("-e", "process.stdin.resume()"),
  };
  const started = await startSession([], { mcpServers, settings: { mcp: { startupTimeoutMs: 200 } } });
  expect((await started.session.prompt("go")).status).toBe("completed");
  await vi.waitUntil(() => warnings(started).some((text) => /missing did not start.*ENOENT/.test(text)), 30_000);
  expect(warnings(started)).toContainEqual(expect.stringMatching(/silent has not started after 0.2 s/));
});

test.each([
  // Like npx, which needs longer than a running server is given.
  ["may clean up", "setTimeout(() => { fs.rmSync('lock'); process.exit(); }, 1500)", false],
  ["is killed if it doesn't end", "{}", true],
])("a server that is still starting when the session ends %s", async (_, onSignal, isLockLeft) => {
  const cwd = folder();
  const installer = `process.on("SIGTERM", () => ${onSignal}); setInterval(() => {}, 1000);
    fs.writeFileSync("pid", String(process.pid)); fs.writeFileSync("lock", "");`;
  const { session } = await startSession([], { cwd, settings, mcpServers: { slow: node("-e", installer) } });
  await vi.waitUntil(() => existsSync(`${cwd}/lock`), 30_000);
  await session.dispose();
  expect(existsSync(`${cwd}/lock`)).toBe(isLockLeft);
  await vi.waitFor(() => expect(() => process.kill(Number(readFileSync(`${cwd}/pid`, "utf8")), 0)).toThrow(), 10_000);
});

test("a project's own servers wait for trust", async () => {
  const cwd = folder();
  put(`${cwd}/.kedge/settings.json`, { ...settings, mcpServers: { odd } });
  const tools = async (trustProject) => {
    const { session } = await startSession([], { cwd, trustProject, tools: [] });
    await session.prompt("go");
    return session.getActiveToolNames().length;
  };
  expect([await tools(undefined), await tools(true)]).toEqual([0, 7]);
});

import { join } from "node:path";
import { spawnAgent } from "kedge/acp-client";
import { expect, test } from "vitest";
import { cli } from "../../../../test/support/cli.js";
import { folder } from "../../../../test/support/folders.js";
import { ask, eventually, listen } from "./support.js";

/** A server that starts `agent --mode acp` for each connection. */
async function relay(steps, options = {}) {
  const { model, env, argv } = await cli(steps);
  const agents = [];
  const start = () => {
    agents.push(spawnAgent({ command: argv[0], args: [argv[1], "--mode", "acp"], env }));
    return agents.at(-1);
  };
  return { ...(await listen([], { relay: start, ...options })), model, agents, start };
}

const script = (code) => () => spawnAgent({ command: process.execPath, args: ["-e", code] });

test("each connection has its own process, which ends with it, and sessions move between them at once", async () => {
  const { server, dial, root, model, agents } = await relay();
  const first = await dial("ws");
  const session = await first.newSession({ cwd: root });
  await ask(session, "word-one");
  const second = await dial("http");
  await ask(await second.loadSession(session.id, { cwd: root }), "word-two");
  expect(model.requests.at(-1).raw).toMatch(/word-one.*word-two/);
  expect(server.status()).toMatchObject({ connections: 2, sessions: [{ sessionId: session.id, state: "idle" }] });

  await second.close();
  await ask(await first.loadSession(session.id, { cwd: root }), "word-three");
  await eventually(() => server.status().connections).toBe(1);
  expect(() => process.kill(agents[1].pid, 0)).toThrow("ESRCH");
  await server.close();
  expect(() => process.kill(agents[0].pid, 0)).toThrow("ESRCH");
});

test("the root and the limit on sessions hold for an agent that knows nothing of them", async () => {
  const parent = folder({ "work/a.txt": "", "other/b.txt": "" });
  const [root, outside] = [join(parent, "work"), join(parent, "other")];
  const wide = await relay([], { root: parent });
  const stored = await (await wide.dial()).newSession({ cwd: outside });
  await ask(stored, "private");
  await wide.server.close();

  const client = await (await listen([], { root, relay: wide.start, maxSessions: 1 })).dial();
  await expect(client.newSession({ cwd: outside })).rejects.toThrow("not a folder in the server's root");
  await expect(client.request("session/new", { mcpServers: [] })).rejects.toThrow("not a folder in the server's root");
  for (const verb of ["load", "resume", "fork", "delete"]) {
    const params = { sessionId: stored.id, cwd: root, mcpServers: [] };
    await expect(client.request(`session/${verb}`, params)).rejects.toMatchObject({ code: -32602 });
  }
  const [kept, refused] = await Promise.allSettled([
    client.newSession({ cwd: root }),
    client.newSession({ cwd: root }),
  ]);
  expect(refused.reason.message).toContain("The limit of 1 open sessions");
  expect((await client.request("session/list")).sessions).toMatchObject([{ sessionId: kept.value.id }]);
  await kept.value.close();
  await client.newSession({ cwd: root });
});

test.each(["ws", "http"])("over %s, an agent that dies fails its turn with the reason", async (scheme) => {
  const { server, dial, root, model, agents, notices } = await relay([{ hang: true }]);
  const session = await (await dial(scheme)).newSession({ cwd: root });
  const [arrived, answer] = [model.nextRequest(), ask(session, "go")];
  await arrived;
  expect(server.status().sessions).toMatchObject([{ state: "running" }]);
  process.kill(agents[0].pid, "SIGKILL");
  await expect(answer).rejects.toThrow("was ended by SIGKILL");
  expect(notices).toEqual([expect.stringContaining("SIGKILL")]);
  expect(server.status()).toMatchObject({ connections: 0, sessions: [] });
});

test.each(["ws", "http"])("over %s, an agent that can't start is the answer to initialize", async (scheme) => {
  const { dial } = await listen([], { relay: script("console.error('no licence'); process.exitCode = 3") });
  await expect(dial(scheme)).rejects.toThrow(/exited with code 3.*no licence/);
});

test("an agent may print, and speak, before it answers initialize", async () => {
  const { dial } = await listen([], {
    relay: script(`
      const say = (message) => console.log(JSON.stringify({ jsonrpc: "2.0", ...message }));
      console.log("Starting...");
      say({ method: "_vendor/hello", params: {} });
      process.stdin.once("data", (line) => say({ id: JSON.parse(line).id, result: { protocolVersion: 1 } }));`),
  });
  const heard = [];
  await dial("ws", { onNotification: (method) => heard.push(method) });
  await eventually(() => heard).toEqual(["_vendor/hello"]);
});

test("closing cancels a relayed turn", async () => {
  const { server, dial, root, model } = await relay([{ hang: true }]);
  const session = await (await dial()).newSession({ cwd: root });
  const [arrived, result] = [model.nextRequest(), session.prompt("go").result()];
  await arrived;
  await server.close();
  expect(await result).toMatchObject({ stopReason: "cancelled" });
});

test("an idle connection ends with its process", async () => {
  const { dial, agents } = await relay([], { idleTimeoutMs: 2000 });
  await (await dial()).closed;
  expect(() => process.kill(agents[0].pid, 0)).toThrow("ESRCH");
});

// 200 clients at once against one `agent serve` on loopback, with a scripted model. Exits with 1 if a target is missed.
// A turn is two model requests, a read and 100 deltas. The clients and the model share this process, and the machine.
// usage: npm run build && node bench/serve.mjs [ws] [http]
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { connectAgent } from "../dist/acp-client.js";
import { startScriptedModel } from "../dist/testing.js";

const CLIENTS = 200;
const TURNS = 10;
const MAX_MB = 400;
const DEADLINE_MS = 300_000;
const TOKEN = crypto.randomUUID();
const REPLY = "The file exports one greeting, which nothing uses. ".repeat(20);
const AGENT = fileURLToPath(new URL("../dist/agent.cjs", import.meta.url));

const rows = [];
for (const scheme of process.argv.length > 2 ? process.argv.slice(2) : ["ws", "http"]) rows.push(await measure(scheme));
console.table(rows);
process.exitCode = rows.every((row) => row.met) ? 0 : 1;

async function measure(scheme) {
  const folder = mkdtempSync(join(tmpdir(), "kedge-bench-"));
  const [root, agentDir] = [join(folder, "work"), join(folder, "agent")];
  const model = await startModel(agentDir);
  mkdirSync(root);
  writeFileSync(join(root, "a.ts"), 'export const greeting = "hello"; // a line of source code\n'.repeat(40));
  const server = spawn(process.execPath, [AGENT, "serve", "--port", "0", "--root", root], {
    env: { PATH: process.env.PATH, HOME: folder, KEDGE_DIR: agentDir, KEDGE_TOKEN: TOKEN },
    stdio: ["ignore", "pipe", "inherit"],
    timeout: DEADLINE_MS,
    killSignal: "SIGKILL",
  });
  const exited = once(server, "exit");
  try {
    const [url] = /http:\S+/.exec(await Promise.race([once(server.stdout, "data"), exited]));
    const connect = () => connectAgent({ url: url.replace("http", scheme), token: TOKEN });
    const clients = await Promise.all(Array.from({ length: CLIENTS }, connect));
    const sessions = await Promise.all(clients.map((client) => client.newSession({ cwd: root })));

    const start = performance.now();
    const times = (await Promise.all(sessions.map(converse))).flat().sort((a, b) => a - b);
    const seconds = (performance.now() - start) / 1000;
    const [failed, peak] = [CLIENTS * TURNS - times.length, peakMegabytes(server.pid)];
    await Promise.all(clients.map((client) => client.close()));
    const percentile = (share) => Math.round(times[Math.ceil(times.length * share) - 1]);
    return {
      transport: scheme,
      turns: CLIENTS * TURNS,
      failed,
      "turns/s": Math.round(times.length / seconds),
      "median ms": percentile(0.5),
      "p99 ms": percentile(0.99),
      "server MB": peak,
      met: failed === 0 && peak < MAX_MB,
    };
  } finally {
    server.kill("SIGINT");
    await Promise.all([exited, model.close()]);
    rmSync(folder, { recursive: true, force: true });
  }
}

async function startModel(agentDir) {
  const model = await startScriptedModel();
  model.writeConfig(agentDir);
  model.respond(({ messages }) => {
    model.requests.length = 0;
    const { role, text } = messages.at(-1);
    if (role !== "tool") return { calls: [{ name: "read", args: { path: "a.ts" } }] };
    return text.includes("greeting") ? { text: REPLY, chunk: Math.ceil(REPLY.length / 100) } : "The read failed.";
  });
  return model;
}

/** The times of the turns that ended with the whole reply. */
async function converse(session) {
  const times = [];
  for (let turn = 0; turn < TURNS; turn++) {
    const start = performance.now();
    const result = await session.prompt("What is in a.ts?").result().catch(console.error);
    if (result?.stopReason === "end_turn" && result.text === REPLY) times.push(performance.now() - start);
  }
  return times;
}

/** Where there is no /proc, it is the size at the end and not the peak. */
function peakMegabytes(pid) {
  const kilobytes = existsSync("/proc/self")
    ? /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]
    : execFileSync("ps", ["-o", "rss=", "-p", String(pid)]);
  return Math.round(Number(kilobytes) / 1024);
}

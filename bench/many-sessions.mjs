// What a running session costs, and whether finished ones leave anything behind. Fails past a budget.
// Usage: npm run build && node bench/many-sessions.mjs   (Linux or macOS; the model is scripted, in a child process)
import assert from "node:assert/strict";
import { execFileSync, fork } from "node:child_process";
import { getEventListeners, once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { getHeapCodeStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { AuthStorage, createAgentSession, tool } from "../dist/index.js";

const AT_ONCE = 500;
const KB_PER_SESSION = 1000;
const CYCLES = 1000;
/** Enough for the engine to have compiled what a cycle runs. */
const WARM_UP_CYCLES = 300;
/** For the engine's own caches. A leak of half a kilobyte in each cycle is more. */
const HEAP_SLACK_KB = 400;
/** Idle connections stay in `fetch`'s pool for a few seconds. */
const SETTLE_MS = 15_000;

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");
const hostSignal = new AbortController().signal;
let opened = 0;

if (process.argv[2] === "model") await serveModel();
else await main();

async function main() {
  const server = fork(fileURLToPath(import.meta.url), ["model"]);
  const root = mkdtempSync(join(tmpdir(), "kedge-bench-"));
  try {
    const [model] = await once(server, "message");
    await runningAtOnce(root, model, server);
    await leftBehind(root, model);
  } finally {
    server.kill();
    rmSync(root, { recursive: true });
  }
}

async function leftBehind(root, model) {
  await cycles(WARM_UP_CYCLES, root, model);
  const before = await census();
  await cycles(CYCLES, root, model);
  const after = await census();
  console.log(`${CYCLES} cycles of create, run and dispose:`);
  for (const name of Object.keys(before)) {
    report(`${name}, from ${before[name]}`, after[name], before[name] + (name === "heap KB" ? HEAP_SLACK_KB : 0));
  }
}

/** Every session has read a file and is in the middle of a reply when the memory is taken. */
async function runningAtOnce(root, model, server) {
  const before = await memoryKb();
  const allWaiting = once(server, "message");
  const sessions = await Promise.all(Array.from({ length: AT_ONCE }, () => open(root, model)));
  const runs = Promise.all(sessions.map((session) => session.prompt("hold")));
  await Promise.race([allWaiting, runs]);
  const during = await memoryKb();
  assert.ok(sessions.every((session) => session.isStreaming));
  await Promise.all(sessions.map((session) => session.dispose()));
  assert.ok((await runs).every(({ status }) => status === "cancelled"));
  console.log(`${AT_ONCE} sessions running at once:`);
  for (const name of Object.keys(before)) {
    report(`${name} KB each`, Math.round((during[name] - before[name]) / AT_ONCE), KB_PER_SESSION);
  }
}

/** One cycle in ten also runs a command and leaves a job for `dispose()` to end. */
async function cycles(count, root, model) {
  for (let cycle = 0; cycle < count; cycle++) {
    const session = await open(root, model);
    const outcome = await session.prompt(cycle % 10 === 0 ? "shell" : "read", { signal: hostSignal });
    assert.equal(outcome.text, "every call worked");
    await session.dispose();
  }
}

/** A session with its own folder, key, tool, extension and file. */
async function open(root, model) {
  const name = `tenant-${opened++}`;
  const cwd = join(root, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, "notes.txt"), "fine\n".repeat(200));
  const authStorage = AuthStorage.inMemory();
  authStorage.setRuntimeApiKey(model.provider, name);
  const { session } = await createAgentSession({
    cwd,
    agentDir: join(root, "agent"),
    model,
    authStorage,
    abortSignal: hostSignal,
    customTools: [
      tool({ name: "tenant", description: "Whose session this is", input: {}, handler: () => `fine ${name}` }),
    ],
    extensions: [(api) => api.on("tool_call", async () => undefined)],
  });
  return session;
}

async function census() {
  const deadline = Date.now() + SETTLE_MS;
  while (connections() > 0 && Date.now() < deadline) await sleep(250);
  const parents = execFileSync("ps", ["-A", "-o", "ppid="], { encoding: "utf8" }).split("\n");
  const onProcess = process.eventNames().map((name) => process.listenerCount(name));
  const { heap } = await memoryKb();
  // The engine goes on optimising for thousands of cycles, so compiled code is left out.
  const { code_and_metadata_size: code, bytecode_and_metadata_size: bytecode } = getHeapCodeStatistics();
  return {
    "heap KB": heap - Math.round((code + bytecode) / 1024),
    descriptors: readdirSync("/dev/fd").length,
    listeners: onProcess.reduce((sum, count) => sum + count, getEventListeners(hostSignal, "abort").length),
    children: parents.filter((parent) => Number(parent) === process.pid).length,
    "timers and handles": process.getActiveResourcesInfo().length,
  };
}

function connections() {
  return process.report.getReport().libuv.filter(({ type }) => type === "tcp").length;
}

async function memoryKb() {
  // Finalizers run between collections, and free more for the next.
  for (let round = 0; round < 3; round++) {
    collectGarbage();
    await sleep(50);
  }
  const { heapUsed, external, rss } = process.memoryUsage();
  return { heap: Math.round((heapUsed + external) / 1024), resident: Math.round(rss / 1024) };
}

function report(name, value, budget) {
  console.log(`  ${name}: ${value} (${value > budget ? "OVER" : "within"} the budget of ${budget})`);
  if (value > budget) process.exitCode = 1;
}

async function serveModel() {
  const { startScriptedModel } = await import("../dist/testing.js");
  const scripted = await startScriptedModel();
  const calls = [
    { name: "read", args: { path: "notes.txt" } },
    { name: "tenant", args: {} },
  ];
  const commands = [
    { name: "bash", args: { command: "echo fine" } },
    { name: "bash", args: { command: "echo fine; exec tail -f /dev/null", background: true } },
  ];
  let holding = 0;
  scripted.respond(({ messages, headers }) => {
    const prompt = messages.find(({ role }) => role === "user").text;
    const results = messages.filter(({ role }) => role === "tool");
    if (!messages[0].text.includes(`/${headers.authorization.slice("Bearer ".length)} `)) return "another's key";
    if (results.length === 0) return { calls: prompt === "shell" ? commands : calls };
    if (prompt !== "hold")
      return results.every(({ text }) => /fine|job/i.test(text)) ? "every call worked" : results[0].text;
    if (++holding === AT_ONCE) process.send("all waiting");
    return { text: "Half a reply", hang: true };
  });
  process.once("disconnect", () => process.exit());
  process.send(scripted.model);
}

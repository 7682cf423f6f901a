// Listing, opening and running sessions at scale, with the page cache warm. Exits with 1 if a target is missed.
// usage: npm run build && node bench/sessions.mjs
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createAgentSession, SessionManager } from "../dist/index.js";
import { startScriptedModel } from "../dist/testing.js";

const RUNS = 5;
const TURNS = 60;
const TIME = new Date().toISOString();
const LINE = 'export const greeting = "héllo, world"; // a line of source code\n';
const root = mkdtempSync(join(tmpdir(), "kedge-bench-"));
const rows = [];

try {
  await listing("of 10 kB", 12, 2_000);
  await listing("of 250 kB, from another program", 120, 6_000);
  await listing("of 250 kB, from Kedge", 120, 6_000, { ours: true });
  opening("in 6,000 entries", 6_000, 62_000);
  opening("in 100,000 entries", 100_000, 2_660);
  await turns();
} finally {
  rmSync(root, { recursive: true, force: true });
}
console.table(rows);
process.exitCode = rows.every((row) => row.met) ? 0 : 1;

async function listing(label, entryCount, resultBytes, { ours = false } = {}) {
  const dir = mkdtempSync(join(root, "list-"));
  const entries = conversation(entryCount, resultBytes);
  for (let index = 0; index < 2000; index++) {
    const file = writeSession(dir, entries);
    if (ours) SessionManager.open(file).appendSessionInfo(`Session ${index}`);
  }
  const ms = inNewProcess(`(await SessionManager.list(${JSON.stringify(root)}, ${JSON.stringify(dir)})).length`, 2000);
  report(`list 2,000 sessions ${label}`, ms, 200, "ms");
  rmSync(dir, { recursive: true });
}

function opening(label, entryCount, resultBytes) {
  const file = writeSession(root, conversation(entryCount, resultBytes));
  assert.ok(statSync(file).size >= 100e6, `only ${statSync(file).size} bytes`);
  const ms = inNewProcess(
    `SessionManager.open(${JSON.stringify(file)}).buildSessionContext().messages.length`,
    entryCount,
  );
  report(`open 100 MB ${label}`, ms, 1500, "ms");
}

/** Two sessions with the same live context take turns about, so that noise hits both alike. */
async function turns() {
  const scripted = await startScriptedModel();
  const sides = [];
  for (const entryCount of [10_000, 20]) {
    const sessionManager = SessionManager.open(writeSession(root, conversation(entryCount, 2_000)));
    sessionManager.appendCompaction("A summary.", `e${entryCount - 20}`, 100_000);
    const options = { cwd: root, agentDir: join(root, "agent"), model: scripted.model, sessionManager };
    sides.push({ ...(await createAgentSession(options)), times: [] });
  }
  for (let turn = 0; turn < TURNS; turn++) {
    for (const { session, times } of turn % 2 ? sides : sides.toReversed()) {
      const start = performance.now();
      assert.equal((await session.prompt("Go on.")).text, "done");
      times.push(performance.now() - start);
    }
  }
  await Promise.all([...sides.map(({ session }) => session.dispose()), scripted.close()]);
  const [long, short] = sides.map(({ times }) => median(times));
  // Equal, to within the noise of two medians.
  report(`a turn after 10,000 entries (${long.toFixed(1)} ms) over one after 20`, long / short, 1.15, "times");
}

/** Times an expression as a user meets it: in code that has not been run before. */
function inNewProcess(expression, expected) {
  const code = `import { SessionManager } from ${JSON.stringify(new URL("../dist/index.js", import.meta.url))};
    const start = performance.now();
    console.log(JSON.stringify({ value: ${expression}, ms: performance.now() - start }));`;
  const run = () => JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", code]));
  const runs = Array.from({ length: RUNS }, run);
  for (const { value } of runs) assert.equal(value, expected);
  return median(runs.map(({ ms }) => ms));
}

/** Lines of turns with four entries each: a request, a call, its result and a reply. */
function conversation(entryCount, resultBytes) {
  const none = { input: 0, output: 0, cacheRead: 0, cacheWrite: 0 };
  const usage = { ...none, totalTokens: 0, cost: { ...none, total: 0 } };
  const reply = { role: "assistant", api: "openai-completions", provider: "scripted", model: "one", usage };
  const text = (value) => [{ type: "text", text: value }];
  const turn = [
    { role: "user", content: text("Read the file and say what it does.") },
    {
      ...reply,
      stopReason: "toolUse",
      content: [{ type: "toolCall", id: "c", name: "read", arguments: { path: "a" } }],
    },
    {
      role: "toolResult",
      toolCallId: "c",
      toolName: "read",
      isError: false,
      content: text("".padEnd(resultBytes, LINE)),
    },
    { ...reply, stopReason: "stop", content: text("It greets the world.") },
  ];
  return Array.from({ length: entryCount }, (_, index) => {
    const link = { id: `e${index}`, parentId: index ? `e${index - 1}` : null, timestamp: TIME };
    return `${JSON.stringify({ type: "message", ...link, message: { ...turn[index % 4], timestamp: 0 } })}\n`;
  }).join("");
}

function writeSession(dir, entries) {
  const header = { type: "session", version: 3, id: crypto.randomUUID(), timestamp: TIME, cwd: root };
  const file = join(dir, `${TIME.replace(/[:.]/g, "-")}_${header.id}.jsonl`);
  writeFileSync(file, `${JSON.stringify(header)}\n${entries}`);
  return file;
}

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

function report(what, value, limit, unit) {
  rows.push({
    what,
    measured: `${value.toFixed(unit === "ms" ? 0 : 2)} ${unit}`,
    target: `under ${limit}`,
    met: value < limit,
  });
}

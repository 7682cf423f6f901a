// The time from a key to its echo, in a new session and after 1,000 messages. Fails if the second is over the budget.
// Usage: npm run build && node bench/terminal.mjs   (needs tmux, whose own time is in every figure)
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { startScriptedModel } from "../dist/testing.js";

const MESSAGES = 1000;
const KEYS = 200;
const KEY_GAP_MS = 40;
const BUDGET_MS = 16;
const REPLY = "Some **Markdown** with `code`.\n\n- one\n- two\n\n```js\nconst sum = a + b;\n```\n";

const { bin } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
const agent = fileURLToPath(new URL(`../${bin.agent}`, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "kedge-bench-"));
const model = await startScriptedModel([], { contextWindow: 1_000_000 });
model.writeConfig(folder);

// In control mode tmux takes commands on its input, and reports all that the pane prints.
const window = ["new-session", "-x", "120", "-y", "40", process.execPath, agent, "--agent-dir", folder];
const tmux = spawn("tmux", ["-f", "/dev/null", "-S", join(folder, "tmux"), "-C", ...window], { cwd: folder });
tmux.stdout.setEncoding("utf8");
try {
  await printed("scripted/one");
  report("a new session", await typing());
  for (let turn = 0; turn < MESSAGES / 2; turn++) {
    model.play(`${REPLY}\nend-of-${turn}.`);
    await press(`"prompt ${turn}" Enter`, `end-of-${turn}.`);
  }
  const median = report(`after ${MESSAGES} messages`, await typing());
  assert.ok(median < BUDGET_MS, `A key takes over ${BUDGET_MS} ms to show.`);
} finally {
  tmux.stdin.end("kill-server\n");
  await Promise.all([once(tmux, "close"), model.close()]);
  rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
}

async function typing() {
  const times = [];
  for (let key = 0; key < KEYS; key++) {
    await delay(KEY_GAP_MS);
    const start = performance.now();
    await (key % 2 === 0 ? press("Q", "Q") : press("BSpace", "Ask, or"));
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b);
}

function press(keys, echo) {
  tmux.stdin.write(`send-keys ${keys}\n`);
  return printed(echo);
}

async function printed(text) {
  const signal = AbortSignal.timeout(30_000);
  for (let seen = ""; !seen.includes(text); ) {
    const [data] = await once(tmux.stdout, "data", { signal });
    seen += data.replace(/\n?%output %\d+ /g, "").trimEnd();
  }
}

function report(name, times) {
  const at = (share) => times[Math.floor(times.length * share)];
  console.log(`${name}: median ${at(0.5).toFixed(1)} ms, 95th percentile ${at(0.95).toFixed(1)} ms`);
  return at(0.5);
}

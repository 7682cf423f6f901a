// Peak memory of the tools on huge inputs, each beside a tiny one. Fails if the difference is over the budget.
// Usage: npm run build && node bench/flat-memory.mjs   (needs 2 GB of free space in the temporary folder)
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const BUDGET_MB = 64;
const LINE = `${"0123456789".repeat(10).slice(1)}\n`;
const LINES_PER_BLOCK = 100_000;

if (process.argv[2]) await measure(JSON.parse(process.argv[2]));
else compare();

function compare() {
  const folder = mkdtempSync(join(tmpdir(), "kedge-bench-"));
  const output = (bytes) => ({ tool: "createBashTool", args: { command: `yes | head -c ${bytes}; echo the-end` } });
  try {
    report("1 GB of command output", output(10), output(1e9));
    report("the last line of a 2 GB file", lastLine(join(folder, "small"), 0), lastLine(join(folder, "huge"), 200));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function lastLine(path, blocks) {
  const block = Buffer.from(LINE.repeat(LINES_PER_BLOCK));
  for (let written = 0; written < blocks; written++) writeFileSync(path, block, { flag: "a" });
  writeFileSync(path, "the-end\n", { flag: "a" });
  return { tool: "createReadTool", args: { path, offset: blocks * LINES_PER_BLOCK + 1 } };
}

/** Each call gets a process of its own, since a peak never comes down. */
function report(name, ...calls) {
  const [small, huge] = calls.map((call) =>
    JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), JSON.stringify(call)])),
  );
  const growth = huge.peakMb - small.peakMb;
  console.log(`${name}: peak ${huge.peakMb} MB, ${growth} MB above a tiny input, in ${huge.seconds.toFixed(1)} s`);
  if (growth > BUDGET_MB) process.exitCode = 1;
}

async function measure({ tool, args }) {
  const kedge = await import("../dist/index.js");
  const started = performance.now();
  const { content } = await kedge[tool]().execute("bench", args, undefined, () => {});
  const seconds = (performance.now() - started) / 1000;
  assert.match(content[0].text, /the-end/);
  console.log(JSON.stringify({ seconds, peakMb: Math.round(process.resourceUsage().maxRSS / 1024) }));
}

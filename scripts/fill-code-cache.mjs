// Runs the built command on a scripted model, so that the code cache holds the functions that a first prompt calls.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { manifest } from "./entry-points.mjs";

const STEPS = [
  { text: "Looking.", calls: [{ name: "read", args: { path: "agent/settings.json" } }] },
  { calls: [{ name: "bash", args: { command: "echo" } }] },
];

export async function fillCodeCache() {
  // Each run adds to what the one before it saved.
  await run("openai-completions", ["--mode", "acp"], promptOverAcp);
  await run("anthropic-messages", ["-p", "hello"], (child) => child.stdin.end());
  await run("openai-responses", ["-p", "hello"], (child) => child.stdin.end());
}

async function run(api, args, drive) {
  const { startScriptedModel } = await import("../dist/testing.js");
  const home = mkdtempSync(join(tmpdir(), "kedge-build-"));
  const model = await startScriptedModel(STEPS, { api });
  try {
    model.writeConfig(join(home, "agent"), { autoApprove: "all", checkpoints: { enabled: false } });
    const argv = ["--require", resolve("scripts/save-code-cache.cjs"), resolve(manifest.bin.agent), ...args];
    const env = { PATH: process.env.PATH, HOME: home, KEDGE_DIR: join(home, "agent") };
    const child = spawn(process.execPath, argv, { cwd: home, env, stdio: ["pipe", "pipe", 2], timeout: 60_000 });
    const [[code]] = await Promise.all([once(child, "exit"), drive(child, home)]);
    if (code !== 0) throw new Error(`The built command failed on a scripted model: agent ${args.join(" ")}`);
  } finally {
    await model.close();
    rmSync(home, { recursive: true, force: true });
  }
}

async function promptOverAcp(child, cwd) {
  const send = (id, method, params) => child.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", id, method, params })}\n`);
  send(1, "initialize", { protocolVersion: 1, clientCapabilities: {} });
  for await (const line of createInterface({ input: child.stdout })) {
    const { id, result } = JSON.parse(line);
    const prompt = [{ type: "text", text: "hello" }];
    if (id === 1) send(2, "session/new", { cwd, mcpServers: [] });
    if (id === 2) send(3, "session/prompt", { sessionId: result.sessionId, prompt });
    if (id === 3) child.stdin.end();
  }
}

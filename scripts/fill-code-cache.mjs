// Runs the built command on a scripted model, so that the code cache holds the functions that everyday work calls.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { manifest } from "./entry-points.mjs";

const call = (name, args) => ({ text: "Working.", calls: [{ name, args }] });
const STEPS = [
  call("write", { path: "a.txt", content: "a" }),
  call("read", { path: "a.txt" }),
  call("bash", { command: "echo" }),
  "Done.",
  call("bash", { command: "echo $((6 * 7))-running; sleep 30" }),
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
    const cwd = join(home, "project");
    mkdirSync(cwd);
    model.writeConfig(join(home, "agent"));
    const argv = ["--require", resolve("scripts/save-code-cache.cjs"), resolve(manifest.bin.agent), ...args];
    const env = { PATH: process.env.PATH, HOME: home, KEDGE_DIR: join(home, "agent") };
    const child = spawn(process.execPath, argv, { cwd, env, stdio: ["pipe", "pipe", 2], timeout: 60_000 });
    const [[code]] = await Promise.all([once(child, "exit"), drive(child, cwd)]);
    if (code !== 0) throw new Error(`The built command failed on a scripted model: agent ${args.join(" ")}`);
  } finally {
    await model.close();
    rmSync(home, { recursive: true, force: true });
  }
}

/** One prompt with its approvals, and a second that is cancelled. */
async function promptOverAcp(child, cwd) {
  const send = (message) => child.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`);
  const prompt = [{ type: "text", text: "hello" }];
  let sessionId;
  send({ id: 1, method: "initialize", params: { protocolVersion: 1, clientCapabilities: {} } });
  for await (const line of createInterface({ input: child.stdout })) {
    const { id, method, result } = JSON.parse(line);
    sessionId ??= result?.sessionId;
    if (method === "session/request_permission")
      send({ id, result: { outcome: { outcome: "selected", optionId: "allow_once" } } });
    else if (line.includes("42-running")) send({ method: "session/cancel", params: { sessionId } });
    else if (id === 1) send({ id: 2, method: "session/new", params: { cwd, mcpServers: [] } });
    else if (id === 2 || id === 3) send({ id: id + 1, method: "session/prompt", params: { sessionId, prompt } });
    else if (id === 4) return child.stdin.end(() => child.stdout.resume());
  }
}

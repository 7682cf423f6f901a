import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { Client } from "./client.mjs";
import { put, remove, temporaryFolder } from "./files.mjs";
import { GREETING, startModel } from "./model.mjs";
import { kill, processesWith } from "./processes.mjs";
import { within } from "./timing.mjs";

const PRINT_MS = 300_000;

/**
 * Gives `work` one agent with a new home, workspace and model, then ends every process that the agent started.
 * An agent is `{ node, acp, print?, configure(home, model) }`; `configure` may return environment variables.
 */
export async function onStage(agent, work) {
  const stage = new Stage(agent, await startModel());
  const abandon = () => stage.stop();
  process.prependListener("exit", abandon);
  try {
    return await work(stage);
  } finally {
    process.off("exit", abandon);
    await stage.close();
  }
}

class Stage {
  #root = temporaryFolder();
  #children = [];
  #agent;
  #env;
  home = join(this.#root, "home");
  cwd = join(this.#root, "work");

  constructor(agent, model) {
    this.#agent = agent;
    this.model = model;
    for (const folder of [this.home, this.cwd]) mkdirSync(folder);
    // Nothing of the caller's environment gets through, so no real key does.
    this.#env = {
      HOME: this.home,
      PATH: `${dirname(agent.node)}:/usr/bin:/bin`,
      SHELL: "/bin/bash",
      LANG: "C.UTF-8",
      BENCH_STAGE: this.#root,
      ...agent.configure(this.home, model),
    };
  }

  file(path, content) {
    return put(join(this.cwd, path), content);
  }

  processes() {
    return processesWith(`BENCH_STAGE=${this.#root}`);
  }

  connect() {
    return new Client(this.#spawn(this.#agent.acp), this.cwd);
  }

  /** A client with a session. */
  async open() {
    const client = this.connect();
    await client.initialize();
    await client.newSession();
    return client;
  }

  /** A client whose agent has answered once, and so has loaded what a reply needs. */
  async openWarm() {
    const client = await this.open();
    await client.prompt("hi");
    assert.ok(client.said.includes(GREETING), "the agent did not reply");
    return client;
  }

  /** One run in print mode, to its end. Returns what it printed. */
  async print(...flags) {
    const child = this.#spawn([...this.#agent.print, "hi", ...flags]);
    child.stdin.end();
    const [output, how] = await within(PRINT_MS, Promise.all([text(child.stdout), child.ended]), "print mode");
    assert.ok(child.exitCode === 0 && output.includes(GREETING), `print mode did not reply, and ${how}`);
    return output;
  }

  async stop() {
    const children = this.#children.splice(0);
    for (const child of children) child.kill("SIGKILL");
    for (const descendant of this.processes()) kill(descendant);
    await Promise.all(children.map(({ ended }) => ended));
  }

  async close() {
    await this.stop();
    await this.model.close();
    remove(this.#root);
  }

  /** The child's `ended` resolves to a description of its end. */
  #spawn([program, ...args]) {
    const child = spawn(program, args, { cwd: this.cwd, env: this.#env });
    let complaint = "";
    child.stderr.on("data", (data) => {
      complaint = (complaint + data).slice(-300);
    });
    // A broken pipe means that the agent has gone, which `ended` reports.
    child.stdin.on("error", () => {});
    child.ended = new Promise((resolve) => {
      child.once("error", (error) => resolve(`could not start: ${error.message}`));
      child.once("exit", (code, signal) => resolve(`exited with ${code ?? signal}. ${complaint}`.trim()));
    });
    this.#children.push(child);
    return child;
  }
}

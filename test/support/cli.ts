import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { folder } from "./folders.js";
import { scripted } from "./scripted.js";

/** The built command. Run `npm run build` after changing the source. */
const AGENT = fileURLToPath(new URL("../../dist/agent.cjs", import.meta.url));

/**
 * A project holding `files`, an agent folder set up for a scripted model, and ways to start the command there.
 * `argv` and `env` are for tests that start it by other means.
 */
export async function cli(steps = [], { files = {}, settings = {}, model: modelOptions = {} } = {}) {
  const model = await scripted(steps, modelOptions);
  const cwd = folder(files);
  const agentDir = folder();
  model.writeConfig(agentDir, settings);
  const env = { ...process.env, KEDGE_DIR: agentDir };
  const start = (args, options = {}) => startAgent(args, { cwd, ...options, env: { ...env, ...options.env } });
  const run = (args, options = {}) => start(args, { stdin: "", ...options }).done;
  return { model, cwd, agentDir, env, argv: [process.execPath, AGENT], start, run };
}

/**
 * Starts the command; stdin stays open unless `stdin` gives its content. `done` resolves with the exit code and output.
 * `printed(pattern, "stderr")` resolves with the match once that stream holds one.
 */
function startAgent(args, { stdin, ...options }) {
  const child = spawn(process.execPath, [AGENT, ...args], options);
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  child.stdin.on("error", () => {});
  if (stdin !== undefined) child.stdin.end(stdin);

  const done = once(child, "close").then(([code, signal]) => ({ code, signal, ...output }));
  const printed = async (pattern, name = "stdout") => {
    while (!pattern.test(output[name])) {
      const ended = await Promise.race([once(child[name], "data").then(() => false), done]);
      if (ended && !pattern.test(output[name])) throw new Error(`It ended without ${pattern}:\n${output.stderr}`);
    }
    return pattern.exec(output[name]);
  };
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await done;
  });
  return { child, output, done, printed };
}

export function jsonLines(text) {
  return text.split("\n").flatMap((line) => (line ? [JSON.parse(line)] : []));
}

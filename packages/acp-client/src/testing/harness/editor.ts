import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { once } from "node:events";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { onAbort } from "@kedge/agent-core/waiting";
import { endTree, spawnTree } from "@kedge/coding-agent/workspace/shell/process-tree";
import type { ClientHandlers } from "../../client/handlers.js";
import { commandLine, type RunCommand } from "../../client/terminals.js";

/** Files as an editor serves them: an unsaved buffer hides its file, and a write saves. */
export function editorFiles(buffers: Map<string, string>): ClientHandlers {
  return {
    readTextFile: ({ path }) => buffers.get(path) ?? readFile(path, "utf8"),
    async writeTextFile({ path, content }) {
      await mkdir(dirname(path), { recursive: true });
      await writeFile(path, content);
      if (buffers.has(path)) buffers.set(path, content);
    },
  };
}

export const runLocally: RunCommand = async (request, { signal, onOutput }) => {
  const env = { ...process.env, ...Object.fromEntries((request.env ?? []).map(({ name, value }) => [name, value])) };
  const child = spawnTree("sh", ["-c", commandLine(request)], {
    cwd: request.cwd ?? undefined,
    env,
  }) as ChildProcessWithoutNullStreams;
  child.stdin.end();
  for (const output of [child.stdout, child.stderr]) output.setEncoding("utf8").on("data", onOutput);
  const unlisten = onAbort(signal, () => void endTree(child));
  const [exitCode, exitSignal] = await once(child, "close").finally(unlisten);
  return { exitCode, signal: exitSignal };
};

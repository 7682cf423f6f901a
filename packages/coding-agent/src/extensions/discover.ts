import { getAgentDir } from "../config/agent-dir.js";
import { KEY_VARIABLES } from "../config/provider-keys.js";
import { KedgeError } from "../errors.js";
import { absolutePath } from "../paths.js";
import { DefaultResourceLoader } from "../resources/index.js";
import { commandEnvironment } from "../workspace/shell/environment.js";
import type { ExtensionAPI, ExtensionFactory, HookFactory, SessionTool } from "./api.js";
import { describeFault } from "./describe-fault.js";
import { folderOf } from "./sources.js";

/** The hooks and extensions that a session would load, for filtering and passing as `hooks`. Rejects if one is broken. */
export function discoverHooks(cwd?: string, agentDir?: string): Promise<{ path: string; factory: HookFactory }[]> {
  const paths = extensionPaths(cwd, agentDir).filter((path) => folderOf(path) !== "tools");
  return Promise.all(
    paths.map(async (path) => ({ path, factory: (await load(path, agentDir)) as unknown as HookFactory })),
  );
}

/** The tools in the `tools/` folders, for filtering and passing as `customTools`. Rejects if one is broken. */
export async function discoverCustomTools(
  cwd?: string,
  agentDir?: string,
): Promise<{ path: string; tool: SessionTool }[]> {
  const folder = absolutePath(cwd ?? ".");
  // There is no session yet, so this is the part of the API that needs none.
  const api = { cwd: folder, exec: standaloneExec(folder) };
  const paths = extensionPaths(cwd, agentDir).filter((path) => folderOf(path) === "tools");
  const { toolsIn } = await import("./create-api.js");
  const found: { path: string; tool: SessionTool }[] = [];
  for (const path of paths) {
    const factory = await load(path, agentDir);
    const registerTool = (tool: SessionTool): number => found.push({ path, tool });
    for (const tool of toolsIn(await factory({ ...api, registerTool } as unknown as ExtensionAPI))) registerTool(tool);
  }
  return found;
}

function standaloneExec(cwd: string): ExtensionAPI["exec"] {
  return async (command, args = [], options = {}) => {
    const { exec } = await import("./exec.js");
    return exec(command, args, { cwd, ...options }, commandEnvironment({ withhold: KEY_VARIABLES }));
  };
}

function extensionPaths(cwd: string | undefined, agentDir: string | undefined): string[] {
  return new DefaultResourceLoader({ cwd, agentDir }).getExtensionSources().paths;
}

async function load(path: string, agentDir = getAgentDir()): Promise<ExtensionFactory> {
  const { loadFactory } = await import("./files/load-file.js");
  return loadFactory(path, absolutePath(agentDir)).catch((cause: unknown) => {
    throw new KedgeError("config", `${describeFault(path, cause)}.`, "Mend the file, or remove it.", { cause });
  });
}

import { join } from "node:path";
import { KEY_VARIABLES } from "../config/provider-keys.js";
import { absolutePath, realPath } from "../paths.js";
import { WorkspaceFiles } from "../workspace/files/index.js";
import { commandEnvironment } from "../workspace/shell/environment.js";
import { Shell } from "../workspace/shell/index.js";
import type { Workspace } from "../workspace/workspace.js";
import type { SessionParts } from "./parts.js";

type Parts = Pick<SessionParts, "agentDir" | "cwd" | "options" | "registry" | "settings">;

/** What in the agent's folder holds keys, or other projects' conversations and files. */
const PRIVATE_FILES = ["auth.json", "models.json", "settings.json", "sessions", "checkpoints"];

export function openWorkspace(parts: Parts): Workspace {
  const { agentDir, cwd, options } = parts;
  const settings = parts.settings.get();
  const folders = [cwd, ...(options.additionalDirectories ?? [])];
  const roots = [...new Set(folders.map((folder) => realPath(absolutePath(folder, cwd))))];

  const sandboxed = options.sandbox ?? settings.sandbox?.enabled;
  const network = (typeof sandboxed === "object" ? sandboxed.network : undefined) ?? settings.sandbox?.network ?? false;
  const shell = new Shell({
    cwd,
    roots,
    sandbox: sandboxed ? { network, hidden: PRIVATE_FILES.map((name) => join(agentDir, name)) } : undefined,
    operations: options.workspace?.shell,
    shellPath: settings.shellPath,
    commandPrefix: settings.shellCommandPrefix,
    timeoutSeconds: settings.shellTimeout,
    env: () => childEnvironment(parts),
  });
  const { editor, files: operations } = options.workspace ?? {};
  return { cwd, roots, shell, files: new WorkspaceFiles({ cwd, bounds: shell.bounds, editor, operations }) };
}

/** The environment of anything a session starts: the host's, without the keys. */
export function childEnvironment({ registry, settings }: Pick<Parts, "registry" | "settings">): NodeJS.ProcessEnv {
  return commandEnvironment({ withhold: KEY_VARIABLES, secrets: registry.secrets(), pass: settings.get().passEnv });
}

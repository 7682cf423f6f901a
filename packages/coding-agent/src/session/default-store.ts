import { absolutePath } from "../paths.js";
import { FileSessionStore, type SessionStore } from "./store/index.js";

/** One flat folder if `sessionDir` names it, else a folder for each project under the agent's own. */
export function defaultStore(agentDir: string, sessionDir: string | undefined, cwd: string): SessionStore {
  return new FileSessionStore(sessionDir ? { dir: absolutePath(sessionDir, cwd) } : { agentDir });
}

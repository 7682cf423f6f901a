import type { AcpAgentSettings } from "@kedge/coding-agent/config/settings";
import { absolutePath, isInside, realPath } from "@kedge/coding-agent/paths";

export type Access = "read" | "write";

/** Where one child agent may go. Paths are judged after symlinks are resolved. */
export class Roots {
  /** The folder that the task runs in. */
  readonly cwd: string;
  readonly #folders: Record<Access, string[]>;

  /** Roots are relative to the agent's own folder, and default to it. What it may write, it may read. */
  constructor(agent: AcpAgentSettings, sessionCwd: string, taskCwd: string | undefined) {
    const home = absolutePath(agent.cwd ?? ".", sessionCwd);
    const resolve = (roots = ["."]): string[] => roots.map((root) => realPath(absolutePath(root, home)));
    const write = resolve(agent.write_roots);
    this.#folders = { write, read: [...new Set([...resolve(agent.read_roots), ...write])] };
    this.cwd = home;
    if (taskCwd) this.cwd = this.folder(absolutePath(taskCwd, sessionCwd));
  }

  get allowsWriting(): boolean {
    return this.#folders.write.length > 0;
  }

  /** The path made absolute. Throws if it leads outside the roots. */
  check(path: string, access: Access): string {
    const absolute = absolutePath(path, this.cwd);
    const real = realPath(absolute);
    const roots = this.#folders[access];
    if (roots.some((root) => isInside(root, real))) return absolute;
    throw new Error(`${absolute} is outside the folders that this agent may ${access}: ${roots.join(", ") || "none"}.`);
  }

  /** A folder to work in: the task's own, or one inside the roots. */
  folder(path: string | null | undefined): string {
    return !path || absolutePath(path, this.cwd) === this.cwd ? this.cwd : this.check(path, "read");
  }
}

import type { WorkspaceFiles } from "./files/index.js";
import type { Shell } from "./shell/index.js";

/** The seam to files and commands: this machine's, an editor's, a sandbox's or the host's own. */
export interface Workspace {
  readonly cwd: string;
  /** The working folder and any additional ones, with symlinks resolved. */
  readonly roots: readonly string[];
  readonly files: WorkspaceFiles;
  readonly shell: Shell;
}

import { execFile } from "node:child_process";
import { findTrustedProgram } from "../workspace/shell/sandbox/trusted-program.js";
import type { Store } from "./store.js";

const MAX_OUTPUT_BYTES = 64 * 1024 * 1024;

/** A workspace can't be snapshotted, and trying again would not help. The message says why. */
export class SnapshotRefused extends Error {}

export interface GitPlace {
  store: Store;
  root: string;
  /** Every root of the workspace. A `git` in any of them may have been planted by a command. */
  roots: readonly string[];
  index?: string;
  signal?: AbortSignal;
}

/** Runs git on our store with none of the user's configuration. Input and output are NUL-separated raw strings. */
export function git(
  { store, root, roots, index, signal }: GitPlace,
  args: string[],
  { input = [], seconds = 60 }: { input?: string[]; seconds?: number } = {},
): Promise<string[]> {
  const program = findTrustedProgram("git", [root, ...roots]);
  if (!program) return Promise.reject(new SnapshotRefused("git is not installed, or only in the workspace"));
  const env = {
    PATH: process.env.PATH,
    SystemRoot: process.env.SystemRoot,
    HOME: store.path,
    GIT_CONFIG_NOSYSTEM: "1",
    GIT_ATTR_NOSYSTEM: "1",
    GIT_DIR: store.path,
    GIT_WORK_TREE: root,
    GIT_INDEX_FILE: index,
    // Otherwise glibc gives back and asks again for the memory of each file that git compresses.
    MALLOC_TRIM_THRESHOLD_: String(16 * 2 ** 20),
  };
  const limits = { signal, timeout: seconds * 1000, killSignal: "SIGKILL", maxBuffer: MAX_OUTPUT_BYTES } as const;
  const options = { ...limits, env, cwd: store.path, encoding: "latin1", windowsHide: true } as const;

  return new Promise((resolve, reject) => {
    const child = execFile(program, ["-C", root, ...args], options, (error, stdout, stderr) => {
      if (!error) resolve(stdout.split("\0").filter(Boolean));
      else if (signal?.aborted) reject(signal.reason);
      else if (child.killed) reject(new SnapshotRefused(`it is too large for git to go through in ${seconds} s`));
      else reject(new Error(`git failed (${stderr.trim().split("\n").at(-1) || error.message})`));
    });
    // If git stops reading, its exit status says why.
    child.stdin?.on("error", () => {});
    child.stdin?.end(input.map((item) => `${item}\0`).join(""), "latin1");
  });
}

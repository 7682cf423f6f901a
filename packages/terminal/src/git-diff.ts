import { execFile } from "node:child_process";
import { KedgeError } from "@kedge/coding-agent/errors";

const MAX_BYTES = 2 * 1024 * 1024;
const TIMEOUT_MS = 10_000;
const DIFF = ["diff", "--no-color", "--no-ext-diff", "--no-textconv", "--src-prefix=a/", "--dst-prefix=b/"];

/** The changes since the last commit, staged or not, after the names of the untracked files. */
export async function gitDiff(cwd: string): Promise<string> {
  const untracked = await git(cwd, [
    "ls-files",
    "--others",
    "--exclude-standard",
    "--directory",
    "--no-empty-directory",
    ":/",
  ]);
  const hasCommit = await git(cwd, ["rev-parse", "--verify", "HEAD"]).catch(() => "");
  const patch = await git(cwd, [...DIFF, hasCommit ? "HEAD" : "--cached", "--"]);
  return (untracked.replace(/^(?=.)/gm, "untracked: ") + patch).trimEnd();
}

function git(cwd: string, args: string[]): Promise<string> {
  const settings = ["--no-optional-locks", "-c", "core.fsmonitor=false", "-c", "core.quotePath=false"];
  return new Promise((resolve, reject) => {
    execFile(
      "git",
      [...settings, ...args],
      { cwd, maxBuffer: MAX_BYTES, timeout: TIMEOUT_MS },
      (error, out, stderr) => {
        if (!error) resolve(out);
        else if (error.code === "ERR_CHILD_PROCESS_STDIO_MAXBUFFER")
          resolve(`${out}\n\\ The rest is left out: it is over 2 MB.\n`);
        else {
          const cause = error.killed ? "git took over 10 s" : stderr.split("\n")[0] || error.message;
          reject(new KedgeError("config", `There is no diff to show (${cause}).`, "It needs git and a repository."));
        }
      },
    );
  });
}

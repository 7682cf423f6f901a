import { existsSync, readdirSync, readFileSync } from "node:fs";

/** The live processes that have `NAME=value` in their environment: a whole tree, orphans included. Linux only. */
export function processesWith(variable) {
  const pids = existsSync("/proc") ? readdirSync("/proc").filter((name) => /^\d+$/.test(name)) : [];
  return pids
    .filter((pid) => read(pid, "environ").split("\0").includes(variable))
    .map((pid) => ({ pid: Number(pid), program: read(pid, "cmdline").split("\0")[0] }));
}

/** Proportional set size, which counts a page that several processes share only once. */
export function megabytesOf(processes) {
  const kilobytes = ({ pid }) => Number(/^Pss:\s+(\d+)/m.exec(read(pid, "smaps_rollup"))?.[1] ?? 0);
  return processes.reduce((sum, each) => sum + kilobytes(each), 0) / 1024;
}

export function kill({ pid }) {
  try {
    process.kill(pid, "SIGKILL");
  } catch (error) {
    if (error.code !== "ESRCH") throw error;
  }
}

function read(pid, file) {
  try {
    return readFileSync(`/proc/${pid}/${file}`, "latin1");
  } catch {
    // The process has ended, or is another user's.
    return "";
  }
}

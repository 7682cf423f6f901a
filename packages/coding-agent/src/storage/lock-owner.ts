import { readFileSync, readlinkSync } from "node:fs";
import { hostname } from "node:os";
import { errorCode } from "../errors.js";

/** How long an owner that can't be looked up may go without touching its claim. */
const SILENCE_MS = 30_000;

export interface LockOwner {
  pid: number;
  host: string;
  /** Equal for processes that can look each other up by id: one machine, one boot, one container. */
  scope: string;
  /** When the process started, which tells it from a later one with the same id. Linux only. */
  started?: string;
}

let self: LockOwner | undefined;

export function thisProcess(): LockOwner {
  self ??= {
    pid: process.pid,
    host: hostname(),
    scope: linuxScope() ?? hostname(),
    started: linuxStatus(process.pid)?.started,
  };
  return self;
}

export function isAlive(owner: LockOwner, lastHeardMs: number): boolean {
  const recentlyHeard = Date.now() - lastHeardMs < SILENCE_MS;
  if (owner.scope !== thisProcess().scope) return recentlyHeard;
  const status = linuxStatus(owner.pid);
  if (status) return !status.zombie && status.started === owner.started;
  return exists(owner.pid) && recentlyHeard;
}

export function describeOwner({ pid, host, scope }: LockOwner): string {
  const here = pid === process.pid && scope === thisProcess().scope;
  return `process ${pid} on ${host}${here ? " (this process)" : ""}`;
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

function linuxScope(): string | undefined {
  try {
    return `${readFileSync("/proc/sys/kernel/random/boot_id", "utf8").trim()} ${readlinkSync("/proc/self/ns/pid")}`;
  } catch {
    return undefined;
  }
}

function linuxStatus(pid: number): { zombie: boolean; started?: string } | undefined {
  try {
    // The fields of proc_pid_stat(5) from the third on; the second, the name, may hold spaces.
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return { zombie: fields[0] === "Z", started: fields[19] };
  } catch {
    return undefined;
  }
}

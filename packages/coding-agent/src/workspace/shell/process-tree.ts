import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { findProcesses, type Lineage } from "./process-table.js";

/** How long processes get to remove their lock files before they are killed. */
const GRACE_MS = 500;
const POLL_MS = 10;
const WINDOWS = process.platform === "win32";

const marks = new WeakMap<ChildProcess, string>();

/** Starts a program that has no terminal, in such a way that `endTree` can find everything it goes on to start. */
export function spawnTree(file: string, args: readonly string[], options: SpawnOptions = {}): ChildProcess {
  const mark = newMark();
  const env = { ...(options.env ?? process.env), [mark]: "1" };
  const child = spawn(file, args, { ...options, env, detached: !WINDOWS, windowsHide: true });
  marks.set(child, mark);
  return child;
}

/** Ends a child of `spawnTree` and its descendants. All are signalled before this returns; it never rejects. */
export function endTree(child: ChildProcess): Promise<void> {
  const mark = marks.get(child);
  return mark ? endLineage({ leaders: livingLeaders([child]), mark }) : Promise.resolve();
}

/** Asks every process of a lineage to end, and kills those that don't. */
export async function endLineage(lineage: Lineage): Promise<void> {
  if (WINDOWS) return void (await Promise.all(lineage.leaders.map(taskkill)));

  let living = findProcesses(lineage);
  let groups = lineage.leaders.map((pid) => -pid);
  // Many programs take a second signal to mean "skip the clean-up", so each gets one.
  for (const id of living.length > 0 ? living : groups) send(id, "SIGTERM");

  const deadline = performance.now() + GRACE_MS;
  for (let pause = POLL_MS; living.length + groups.length > 0 && performance.now() < deadline; pause *= 1.5) {
    await sleep(pause);
    living = findProcesses(lineage, living);
    groups = groups.filter((id) => send(id, 0));
    if (living.length === 0) break;
  }
  for (const id of [...groups, ...living]) send(id, "SIGKILL");
}

/** The ids of those children whose groups still have members. */
export function livingLeaders(children: Iterable<ChildProcess>): number[] {
  return [...children].flatMap(({ pid, exitCode, signalCode }) => {
    if (pid === undefined) return [];
    if (exitCode === null && signalCode === null) return pid;
    // A process that has the id of a child that has ended is a stranger, and so is its group.
    return !WINDOWS && send(-pid, 0) && !send(pid, 0) ? pid : [];
  });
}

/** A name, not a value, so that a tree started inside another carries both marks. */
export function newMark(): string {
  return `KEDGE_TREE_${randomUUID().slice(-12)}`;
}

function send(id: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(id, signal);
  } catch {
    return false;
  }
}

function taskkill(pid: number): Promise<unknown> {
  const killer = spawn("taskkill", ["/pid", String(pid), "/t", "/f"], { stdio: "ignore", windowsHide: true });
  return new Promise((resolve) => killer.once("exit", resolve).once("error", resolve));
}

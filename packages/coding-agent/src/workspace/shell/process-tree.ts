import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { findDescendants, findProcesses, type Lineage, type ProcessRow } from "./process-table.js";

/** Half a second in all for processes to remove their lock files, with a look after each pause. */
const GRACE_PAUSES_MS = [20, 30, 50, 100, 150, 150];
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

/** Ends a child of `spawnTree` and its descendants. They are signalled before this returns; it never rejects. */
export async function endTree(child: ChildProcess): Promise<void> {
  const mark = marks.get(child);
  const leaders = livingLeaders([child]);
  // The quick search, because a cancel waits for it. What it misses is found before the grace is over.
  if (mark) await endLineage({ leaders, mark }, findDescendants(leaders));
}

/** Asks every process of a lineage to end, and kills those that don't. */
export async function endLineage(lineage: Lineage, known?: ProcessRow[]): Promise<void> {
  if (WINDOWS) return void (await Promise.all(lineage.leaders.map(taskkill)));

  let living = known ?? findProcesses(lineage);
  if (living.length + lineage.leaders.length === 0 && !known) return;
  signalAll(lineage, living, "SIGTERM");
  for (const pause of GRACE_PAUSES_MS) {
    await sleep(pause);
    living = findProcesses(lineage, living);
    if (living.length === 0) break;
  }
  signalAll(lineage, living, "SIGKILL");
}

/** Once each: many programs take a second SIGTERM to mean that they should skip their clean-up. */
function signalAll({ leaders }: Lineage, living: ProcessRow[], signal: NodeJS.Signals): void {
  for (const leader of leaders) send(-leader, signal);
  for (const { pid, group } of living) if (!leaders.includes(group)) send(pid, signal);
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

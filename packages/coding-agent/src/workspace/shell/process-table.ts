import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";

/** What tells the processes of one or more trees from all others. */
export interface Lineage {
  /** The ids of the trees' first processes, which are also the ids of their groups and sessions. */
  leaders: readonly number[];
  /** The name of an environment variable that they all inherit. */
  mark: string;
}

export interface ProcessRow {
  pid: number;
  parent: number;
  group: number;
  session?: number;
  /** In clock ticks since the machine started. */
  started?: number;
}

/** The living processes of a lineage: also those that left its group, and on Linux those that lost their parent too. */
export function findProcesses({ leaders, mark }: Lineage, known: readonly ProcessRow[] = []): ProcessRow[] {
  const rows = process.platform === "linux" ? listProc("").flatMap(readRow) : runPs();
  const ourStart = rows.find(({ pid }) => pid === process.pid)?.started ?? 0;
  const belongs = ({ pid, group, session = group, started }: ProcessRow): boolean =>
    known.some((row) => row.pid === pid && row.started === started) ||
    leaders.includes(group) ||
    leaders.includes(session) ||
    (started !== undefined && started >= ourStart && readProc(`${pid}/environ`).includes(`${mark}=`));

  const found = new Set(rows.filter(belongs));
  // A set's iterator also visits what is added on the way.
  for (const { pid } of found) for (const row of rows) if (row.parent === pid) found.add(row);
  return [...found];
}

/** Misses orphans, but takes no longer on a machine with thousands of processes. Undefined where Linux can't tell. */
export function findDescendants(leaders: readonly number[]): ProcessRow[] | undefined {
  if (!existsSync("/proc/thread-self/children")) return undefined;
  const found = new Set(leaders);
  for (const pid of found) {
    const lists = listProc(`${pid}/task`).map((thread) => readProc(`${pid}/task/${thread}/children`));
    for (const child of lists.join(" ").match(/\d+/g) ?? []) found.add(Number(child));
  }
  return [...found].flatMap(readRow);
}

function readRow(pid: number): ProcessRow | [] {
  const stat = readProc(`${pid}/stat`);
  // The fields follow the program's name, which is in parentheses and may hold anything.
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  if (stat === "" || fields[0] === "Z") return [];
  const field = (index: number): number => Number(fields[index]);
  return { pid, parent: field(1), group: field(2), session: field(3), started: field(19) };
}

function listProc(path: string): number[] {
  try {
    return readdirSync(`/proc/${path}`).map(Number).filter(Number.isInteger);
  } catch {
    return [];
  }
}

function readProc(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, "utf8");
  } catch {
    // The process has ended, or is another user's.
    return "";
  }
}

function runPs(): ProcessRow[] {
  const { stdout } = spawnSync("/bin/ps", ["-A", "-o", "pid=,ppid=,pgid=,stat="], { encoding: "utf8", timeout: 2000 });
  return [...(stdout ?? "").matchAll(/^ *(\d+) +(\d+) +(\d+) +[^Z ]/gm)].map(([, pid, parent, group]) => ({
    pid: Number(pid),
    parent: Number(parent),
    group: Number(group),
  }));
}

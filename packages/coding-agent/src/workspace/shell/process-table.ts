import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

/** What tells the processes of one or more trees from all others. */
export interface Lineage {
  /** The ids of the trees' first processes, which are also the ids of their groups and sessions. */
  leaders: readonly number[];
  /** The name of an environment variable that they all inherit. */
  mark: string;
}

interface ProcessRow {
  pid: number;
  parent: number;
  group: number;
  session?: number;
  /** In clock ticks since the machine started. */
  started?: number;
}

/** The living processes of a lineage, also those that have left its group, and on Linux those that have lost their parent. */
export function findProcesses({ leaders, mark }: Lineage, known: readonly number[] = []): number[] {
  const rows = process.platform === "linux" ? readProc() : runPs();
  const ourStart = rows.find(({ pid }) => pid === process.pid)?.started ?? 0;
  const belongs = ({ pid, group, session = group, started }: ProcessRow): boolean =>
    known.includes(pid) ||
    leaders.includes(group) ||
    leaders.includes(session) ||
    (started !== undefined && started >= ourStart && readProcFile(pid, "environ").includes(`${mark}=`));

  const found = new Set(rows.filter(belongs).map(({ pid }) => pid));
  // A set's iterator also visits what is added on the way.
  for (const pid of found) for (const row of rows) if (row.parent === pid) found.add(row.pid);
  return [...found];
}

function readProc(): ProcessRow[] {
  let names: string[];
  try {
    names = readdirSync("/proc");
  } catch {
    return [];
  }
  return names
    .map(Number)
    .filter(Number.isInteger)
    .flatMap((pid) => {
      const stat = readProcFile(pid, "stat");
      // The fields follow the program's name, which is in parentheses and may hold anything.
      const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
      if (stat === "" || fields[0] === "Z") return [];
      const field = (index: number): number => Number(fields[index]);
      return { pid, parent: field(1), group: field(2), session: field(3), started: field(19) };
    });
}

function readProcFile(pid: number, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, "utf8");
  } catch {
    // It has ended, or is another user's.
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

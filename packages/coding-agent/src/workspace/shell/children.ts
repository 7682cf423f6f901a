import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import type { Socket } from "node:net";
import { SYSTEM_PATH } from "./find-program.js";
import { endLineage, livingLeaders, newMark, spawnTree } from "./process-tree.js";

const PRUNE_MS = 1000;

/**
 * Reads the list of process groups each time it changes. Its input ends when this process does,
 * however that comes about, and it then does what `end` would have done.
 */
const WATCHDOG = `
trap '' HUP INT TERM
while read -r line; do groups=$line; done
marked() { grep -ls "$1=" /proc/[0-9]*/environ | cut -d/ -f3; }
for id in $groups $(marked "$1"); do kill -s KILL -- "$id"; done
rm -rf -- "$2"`;

/** The processes that one shell has started. None outlives `end()`, or this process. */
export class Children {
  readonly #mark = newMark();
  readonly #trees = new Set<ChildProcess>();
  readonly #tempDir: string;
  #watchdog: ChildProcess | undefined;
  #pruning: NodeJS.Timeout | undefined;

  /** `tempDir` is removed if this process dies before `end()` has finished. */
  constructor(tempDir: string) {
    this.#tempDir = tempDir;
  }

  spawn(file: string, args: readonly string[], options: SpawnOptions): ChildProcess {
    const child = spawnTree(file, args, { ...options, env: { ...options.env, [this.#mark]: "1" } });
    this.#watchdog ??= this.#startWatchdog();
    this.#trees.add(child);
    this.#prune();
    return child;
  }

  async end(): Promise<void> {
    if (!this.#watchdog && this.#trees.size === 0) return;
    await endLineage({ leaders: livingLeaders(this.#trees), mark: this.#mark });
    this.#trees.clear();
    clearTimeout(this.#pruning);
    this.#watchdog?.kill("SIGKILL");
    this.#watchdog = undefined;
  }

  /** Forgets groups that have emptied, since the system may give their ids to others. */
  #prune(): void {
    for (const child of this.#trees) if (livingLeaders([child]).length === 0) this.#trees.delete(child);
    this.#watchdog?.stdin?.write(`${[...this.#trees].map(({ pid }) => `-${pid}`).join(" ")}\n`);
    clearTimeout(this.#pruning);
    if (this.#trees.size > 0) this.#pruning = setTimeout(() => this.#prune(), PRUNE_MS).unref();
  }

  #startWatchdog(): ChildProcess | undefined {
    if (process.platform === "win32") return undefined;
    const watchdog = spawn("/bin/sh", ["-c", WATCHDOG, "kedge-watchdog", this.#mark, this.#tempDir], {
      cwd: "/",
      env: { PATH: SYSTEM_PATH },
      stdio: ["pipe", "ignore", "ignore"],
      detached: true,
    });
    // It is a second line of defence: commands run without it.
    watchdog.on("error", () => {}).unref();
    (watchdog.stdin as Socket | undefined)?.on("error", () => {}).unref();
    return watchdog;
  }
}

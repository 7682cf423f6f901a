// V8's defaults suit a program that loads little and computes much. An agent does the opposite.
import { setFlagsFromString } from "node:v8";

type Phase = "compiling" | "loading" | "running";

/** Each flag is set up to the newest Node that is known to have it, since V8 complains on stderr of any other. */
const FLAGS = [
  // All that a module makes as it loads survives, which V8 takes as a reason to enlarge its young generation.
  // That costs megabytes for good, and a pause of 10 ms or so in the first turns.
  { name: "semi-space-growth-factor", newestNode: 26, compiling: 2, loading: 1, running: 2 },
  // Code that runs once a turn is optimised at a cost that it never earns back. Hot loops still are, a little later.
  { name: "interrupt-budget", newestNode: 20, compiling: 67_584, loading: 400_000, running: 400_000 },
  // Such code would also run for many turns before V8 began to cache its property look-ups.
  { name: "interrupt-budget-for-feedback-allocation", newestNode: 20, compiling: 940, loading: 940, running: 100 },
  { name: "interrupt-budget-factor-for-feedback-allocation", newestNode: 20, compiling: 8, loading: 8, running: 1 },
].filter(({ newestNode }) => Number.parseInt(process.versions.node, 10) <= newestNode);

/** Compiling has the defaults, because V8 takes a code cache, Node's own included, only under the flags that made it. */
let current: Phase = "compiling";

export function enter(phase: Phase): void {
  for (const flag of FLAGS) if (flag[phase] !== flag[current]) setFlagsFromString(`--${flag.name}=${flag[phase]}`);
  current = phase;
}

export function during<T>(phase: Phase, work: () => T): T {
  const before = current;
  enter(phase);
  try {
    return work();
  } finally {
    enter(before);
  }
}

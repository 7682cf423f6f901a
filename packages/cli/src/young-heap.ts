// V8 enlarges its young generation when many objects survive, and all that a module makes as it loads does.
// That mistake costs megabytes for good, and a pause of 10 ms or so in the first turns.
import { setFlagsFromString } from "node:v8";

/** V8 complains on stderr of a flag that it doesn't know. */
const NEWEST_V8_TRIED = 14;
const hasFlag = Number.parseInt(process.versions.v8, 10) <= NEWEST_V8_TRIED;

let isHeld = false;

/** Runs a module's code without letting the young generation grow. */
export function holdingGrowth<T>(work: () => T): T {
  return during(true, work);
}

/** For compiling, also in the middle of `holdingGrowth`: V8 takes a code cache only under the flags that made it. */
export function withUsualFlags<T>(work: () => T): T {
  return during(false, work);
}

function during<T>(held: boolean, work: () => T): T {
  const wasHeld = isHeld;
  hold(held);
  try {
    return work();
  } finally {
    hold(wasHeld);
  }
}

function hold(held: boolean): void {
  if (hasFlag && held !== isHeld) setFlagsFromString(`--semi-space-growth-factor=${held ? 1 : 2}`);
  isHeld = held;
}

import type { Usage } from "./messages.js";

const KINDS = ["input", "output", "cacheRead", "cacheWrite"] as const;

export function emptyUsage(): Usage {
  const none = { input: 0, output: 0, cacheRead: 0, cacheWrite: 0 };
  return { ...none, totalTokens: 0, cost: { ...none, total: 0 } };
}

/** Adds `usage` to `total` in place. Stored sessions may lack fields, which count as zero. */
export function addUsage(total: Usage, usage: Usage | undefined): Usage {
  for (const kind of KINDS) {
    total[kind] += usage?.[kind] ?? 0;
    total.cost[kind] += usage?.cost?.[kind] ?? 0;
  }
  total.totalTokens += usage?.totalTokens ?? 0;
  total.cost.total += usage?.cost?.total ?? 0;
  return total;
}

import { availableParallelism, cpus, loadavg, release, totalmem, type } from "node:os";

export function markdownTable(head, rows) {
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export function formatNumber(value) {
  const digits = value < 100 ? 1 : 0;
  return value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

export function describeMachine() {
  const processor = `${availableParallelism()} cores of ${cpus()[0]?.model.trim() ?? "an unknown processor"}`;
  const memory = `${(totalmem() / 2 ** 30).toFixed(0)} GB`;
  return `${processor}, ${memory}, ${type()} ${release()} on ${process.arch}, load average ${loadavg()[1].toFixed(1)}`;
}

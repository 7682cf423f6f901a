import type { WorkQueue } from "../agent/work-queue.js";
import { cyan, dim } from "../screen/style.js";
import { clip, oneLine } from "../screen/text.js";

export const SPINNER_MS = 120;
const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
const MAX_QUEUED_ROWS = 3;

/** How long the agent has been at work, and what waits for it. */
export function statusRows({ running, waiting }: WorkQueue, width: number): string[] {
  if (!running) return [];
  const elapsed = performance.now() - running.startedAt;
  const spinner = cyan(SPINNER.charAt(Math.floor(elapsed / SPINNER_MS) % SPINNER.length));
  const state = running.stop.signal.aborted ? "Cancelling" : `Working ${dim(`${duration(elapsed)} · esc cancels`)}`;
  const queued = waiting.slice(0, MAX_QUEUED_ROWS).map(({ text }) => dim(`  queued: ${oneLine(text.slice(0, width))}`));
  const more = waiting.length > MAX_QUEUED_ROWS ? [dim(`  and ${waiting.length - MAX_QUEUED_ROWS} more`)] : [];
  return [`${spinner} ${state}`, ...queued, ...more, ""].map((row) => clip(row, width));
}

function duration(ms: number): string {
  const seconds = Math.floor(ms / 1000);
  return seconds < 60 ? `${seconds}s` : `${Math.floor(seconds / 60)}m ${seconds % 60}s`;
}

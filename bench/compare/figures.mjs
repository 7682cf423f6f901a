/**
 * Each figure, the measure that yields it, and the peer that leads in it. Lower is better in all.
 * `target` is the highest ratio to that peer that passes, and `goal` the one to aim for.
 */
export const FIGURES = [
  ["initialize", "spawn to initialize", "ms", "start", "codex-acp"],
  ["session", "spawn to session", "ms", "start", "codex-acp"],
  ["firstToken", "spawn to first token", "ms", "start", "codex-acp", 1.5, 1],
  ["memory", "memory with one session", "MB", "start", "codex-acp", 1, 0.7],
  ["memoryOfTen", "memory with ten sessions", "MB", "sessions", "codex-acp", 1, 0.7],
  ["printRun", "a whole print-mode run", "ms", "print", "pi", 0.7, 0.4],
  ["readTurn", "a read turn", "ms", "read", "pi", 0.5, 0.25],
  ["shellTurn", "a shell turn", "ms", "shell", "pi", 0.8, 0.5],
  ["deltas", "20,000 text deltas", "ms", "stream", "codex-acp", 0.5, 0.2],
  ["write", "a 200 KB write in 20-byte deltas", "ms", "write", "pi", 0.75, 0.4],
  ["nextSession", "one more session and its reply", "ms", "sessions", "codex-acp", 0.2, 0.05],
  ["cancel", "cancel to answer", "ms", "cancel", "codex-acp", 1.25, 0.5],
  ["requestSize", "size of the first request", "KB", "start", "pi", 1.5, 1],
].map(([id, label, unit, measure, leader, target, goal]) => ({ id, label, unit, measure, leader, target, goal }));

export const MEASURE_NAMES = [...new Set(FIGURES.map(({ measure }) => measure))];

/** Adds each agent's value and the verdict to a figure. A target with no ratio, after a failure, is missed. */
export function judge(figure, medians) {
  const values = medians[figure.id] ?? {};
  const ratio = values.Kedge / values[figure.leader];
  return { ...figure, values, ratio, missed: figure.target !== undefined && !(ratio <= figure.target) };
}

import { addUsage } from "@kedge/agent-core/usage";
import { abortable, MAX_TIMER_MS } from "@kedge/agent-core/waiting";
import { KedgeError } from "../../errors.js";
import type { AgentSession } from "../../session/agent-session.js";
import { checkLimits } from "../../session/check-options.js";
import type { RunLimits } from "../../session/options.js";
import { RunError, type RunOutcome } from "../../session/outcome.js";
import { describeError } from "../../session/run/run.js";
import { Tally } from "../../session/run/tally.js";
import { withAnySignal } from "../../session/signals.js";
import type { PrintModeOptions } from "./print-mode.js";

const OVERTIME_MS = 100;

type Series = Omit<PrintModeOptions, "mode" | "verbose" | "stdout" | "stderr">;

/** Sends messages in turn under one budget. The outcome is the last run's, with the totals of all. Never rejects. */
export async function runSeries(session: AgentSession, series: Series): Promise<RunOutcome> {
  const total = new Tally();
  const { timeoutMs, signal } = series;
  // A run keeps its own time. This is for what comes before one or in place of it: commands and input handlers.
  const late = new AbortController();
  const timer = timeoutMs && setTimeout(() => late.abort(), Math.min(timeoutMs + OVERTIME_MS, MAX_TIMER_MS));
  let last = await withAnySignal([signal, late.signal], (signal) =>
    sendAll(session, { ...series, signal }, total),
  ).catch((error: unknown) => total.outcome({ status: "failed", error: describeError(error) }));
  clearTimeout(timer);
  if (last.status === "cancelled" && late.signal.aborted && !signal?.aborted)
    last = { ...last, status: "limit", limit: "time" };
  const { usage, cost, turns, changedFiles, refusedCalls } = total.outcome(last);
  return { ...last, usage, cost, turns, changedFiles, refusedCalls };
}

async function sendAll(session: AgentSession, series: Series, total: Tally): Promise<RunOutcome> {
  const { initialMessage, initialImages, messages = [], outputSchema, signal } = series;
  const inputs = initialMessage === undefined ? messages : [initialMessage, ...messages];
  const startedAt = Date.now();
  let outcome: RunOutcome | undefined;
  checkLimits(series);

  for (const [index, input] of inputs.entries()) {
    await abortable(session.waitForIdle(), signal).catch(() => {}); // An extension may have started a run of its own.
    if (signal?.aborted) return total.outcome({ status: "cancelled" });
    const limits = remaining(series, total, Date.now() - startedAt);
    const limit = total.reached(series) ?? ((limits.timeoutMs ?? 1) <= 0 ? "time" : undefined);
    if (limit) return total.outcome({ status: "limit", limit });

    const first = index === 0 && { images: initialImages };
    const last = index === inputs.length - 1 && { outputSchema };
    outcome = await session.prompt(input, { ...limits, ...first, ...last, signal }).catch(outcomeOfFailure);
    add(total, outcome);
    if (outcome.status !== "completed") return outcome;
  }
  if (!outcome) throw new KedgeError("config", "There is no message.", "Say what the agent should do.");
  if (!outputSchema || "value" in outcome) return outcome;
  throw new KedgeError(
    "no_result",
    "A command or an extension took the last message, so there is no structured result.",
    "End with a message for the model.",
  );
}

function remaining({ maxTurns, maxCost, timeoutMs }: RunLimits, spent: Tally, elapsedMs: number): RunLimits {
  return {
    maxTurns: maxTurns && maxTurns - spent.turns,
    maxCost: maxCost && maxCost - spent.usage.cost.total,
    timeoutMs: timeoutMs && timeoutMs - elapsedMs,
  };
}

function outcomeOfFailure(error: unknown): RunOutcome {
  if (error instanceof RunError) return error.outcome;
  throw error;
}

function add(total: Tally, { usage, turns, changedFiles, refusedCalls }: RunOutcome): void {
  addUsage(total.usage, usage);
  total.turns += turns;
  total.refusedCalls.push(...refusedCalls);
  for (const path of changedFiles) total.changedFiles.add(path);
}

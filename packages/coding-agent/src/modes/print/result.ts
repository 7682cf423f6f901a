import type { Notice } from "../../errors.js";
import type { AgentSession } from "../../session/agent-session.js";
import type { Limit, RefusedCall, RunOutcome } from "../../session/outcome.js";
import { jsonLine } from "../wire-event.js";

/** The last record of `--mode json`: how the last message ended, with the totals of all. */
export type PrintResult = RunOutcome & {
  type: "result";
  /** Missing if the command ended before a run could begin. */
  sessionId?: string;
  sessionFile?: string;
};

const LIMITS: Record<Limit, string> = {
  turns: "The turn limit was reached.",
  cost: "The cost limit was reached.",
  time: "The time limit was reached.",
  output: "The reply was cut off at the model's output limit.",
  repetition: "The model kept repeating a call that fails, so it was stopped.",
};

const REFUSALS: Record<RefusedCall["by"], string> = {
  rule: "Refused by a rule",
  person: "Refused",
  nobody: "Refused, with nobody to approve it",
};

/** What text mode prints. A remark on the way to a result is no result, but an answer that was cut off is part of one. */
export function resultText(outcome: RunOutcome, isStructured: boolean): string {
  if ("value" in outcome) return jsonLine(outcome.value);
  const isCutOff = outcome.status === "limit" && outcome.limit === "output" && !isStructured;
  const text = outcome.status === "completed" || isCutOff ? outcome.text : "";
  return text === "" || text.endsWith("\n") ? text : `${text}\n`;
}

/** Why the exit code is not 0, and which calls were refused. */
export function explainOutcome(outcome: RunOutcome, session: AgentSession): Notice[] {
  const refusals = new Set(outcome.refusedCalls.map(({ title, by }) => `${REFUSALS[by]}: ${title}`));
  for (const { by, reason } of outcome.refusedCalls) if (by === "nobody") refusals.add(howToAllow(reason));
  const notices = [...refusals].map((message): Notice => ({ severity: "warning", message }));
  if (outcome.status === "completed") return notices;
  return [...notices, { severity: "error", message: ending(outcome, session) }];
}

/** A rule that asks beats both an allow rule and every approval level. */
function howToAllow(reason: string): string {
  const rule = /The rule (".*") (?:asks before|may apply to) /s.exec(reason)?.[1];
  if (rule) return `To let such calls run, remove or narrow the rule ${rule} in the settings.`;
  return "To let such calls run, add an allow rule to the settings, or raise --auto-approve.";
}

function ending(outcome: Exclude<RunOutcome, { status: "completed" }>, session: AgentSession): string {
  if (outcome.status === "failed") return `${outcome.error.explanation} ${outcome.error.cure}`;
  const isSaved = session.sessionManager.isPersisted() && session.messages.length > 0;
  const goOn = isSaved ? ` To go on, use --session ${session.sessionId}` : "";
  return (outcome.status === "limit" ? LIMITS[outcome.limit] : "Cancelled.") + goOn;
}

import { type AgentToolResult, textResult } from "@kedge/agent-core/tools/tool";
import type { BashResult } from "../../workspace/shell/index.js";
import type { Job } from "../../workspace/shell/jobs.js";

export interface BashToolDetails extends Partial<Omit<BashResult, "output">> {
  /** In an update: what the command wrote since the last one, control characters and all. */
  delta?: string;
  /** Set for a background job. */
  jobId?: number;
  running?: boolean;
}

export type JobToolDetails = Omit<BashToolDetails, "delta">;

/** The result of a command that the model waited for. */
export function reportCommand(result: BashResult, timeout: number): AgentToolResult<BashToolDetails> {
  const { output: _, ...details } = result;
  const advice = result.timedOut ? ` after ${timeout} seconds. Pass a longer timeout, or background: true` : "";
  const status = result.exitCode === 0 ? "" : `Command ${ending(result)}${advice}.`;
  return { ...textResult(compose(result, status) || "(no output)", details), isError: result.exitCode !== 0 };
}

/** A job's state, and its output since the last report. */
export async function reportJob({ id, execution }: Job): Promise<AgentToolResult<JobToolDetails>> {
  // This throws for a job that could not be run.
  if (!execution.running) await execution.ended;
  const { running } = execution;
  const result = execution.read();
  const { output: _, ...details } = result;
  const text = compose(result, `Job ${id} ${running ? "is running" : ending(result)}.`);
  const isError = !running && !result.cancelled && result.exitCode !== 0;
  return { ...textResult(text, { ...details, jobId: id, running }), isError };
}

/** A command on one line, for a title or a list. */
export function headline(command: string): string {
  const line = /^.{0,200}/u.exec(command.trim())?.[0] ?? "";
  return line === command.trim() ? line : `${line} …`;
}

function ending({ exitCode, cancelled, timedOut }: BashResult): string {
  if (timedOut) return "timed out";
  if (cancelled) return "was cancelled";
  return exitCode === undefined ? "was killed" : `exited with code ${exitCode}`;
}

function compose(result: BashResult, status: string): string {
  const text = result.truncated
    ? `[Output truncated to its end. ${whereTheRestIs(result)}]\n${result.output}`
    : result.output;
  return text && status ? `${text.trimEnd()}\n\n${status}` : text + status;
}

function whereTheRestIs({ fullOutputPath, savedBytes }: BashResult): string {
  if (!fullOutputPath) return "The rest could not be saved.";
  return `${savedBytes === undefined ? "Full output" : `The first ${savedBytes} bytes`}: ${fullOutputPath}`;
}

import { textResult } from "@kedge/agent-core/tools/tool";
import { onAbort } from "@kedge/agent-core/waiting";
import { Type } from "@sinclair/typebox";
import type { Job } from "../../workspace/shell/jobs.js";
import type { BuiltInTool } from "../context.js";
import { headline, type JobToolDetails, reportJob } from "./report.js";

const parameters = Type.Object({
  id: Type.Optional(Type.Integer({ description: "Omit to list the jobs" })),
  action: Type.Optional(Type.Unsafe<"read" | "wait" | "stop">({ type: "string", enum: ["read", "wait", "stop"] })),
  timeout: Type.Optional(Type.Number({ description: "Seconds to wait at most" })),
});

/** The `job` tool, for commands that `bash` started in the background. */
export function createJobTool(): BuiltInTool<typeof parameters, JobToolDetails> {
  return {
    name: "job",
    label: "job",
    description: "Read a background job's new output (default), wait for it to end, or stop it.",
    parameters,
    effect: "execute",
    // It reaches only this session's jobs, and each was approved when it started.
    describe: ({ id, action = "read" }) => ({
      title: id === undefined ? "List jobs" : `Job ${id}: ${action}`,
      kind: "other",
      effect: "read",
    }),

    async execute(_toolCallId, { id, action, timeout }, signal, _onUpdate, ctx) {
      const shell = ctx?.workspace?.shell;
      if (!shell) throw new Error("Jobs need a session, and this tool was called outside one.");
      if (id === undefined) {
        const list = shell.jobs.list().map(summary).join("\n") || "There are no jobs.";
        if (action === "wait" || action === "stop") throw new Error(`Give the id of the job to ${action}.\n${list}`);
        return textResult(list, {});
      }
      const job = shell.jobs.get(id);
      if (action === "stop") job.execution.stop();
      if (action === "stop" || action === "wait") await waitForJob(job, shell.timeoutFor(timeout), signal);
      return reportJob(job);
    },
  };
}

/** Returns when the job ends, the time is up or the signal fires. The job runs on regardless. */
export async function waitForJob(job: Job, seconds: number, signal: AbortSignal | undefined): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  let stopListening: (() => void) | undefined;
  await new Promise<void>((resolve) => {
    timer = setTimeout(resolve, seconds * 1000);
    stopListening = onAbort(signal, resolve);
    job.execution.ended.then(resolve, () => resolve());
  });
  clearTimeout(timer);
  stopListening?.();
}

function summary({ id, command, execution }: Job): string {
  return `Job ${id} (${execution.running ? "running" : "ended"}): ${headline(command)}`;
}

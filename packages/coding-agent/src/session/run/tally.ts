import type { AgentMessage, AssistantMessage, Usage } from "@kedge/agent-core";
import { textOf } from "@kedge/agent-core/messages";
import { changesOf } from "@kedge/agent-core/tools/tool";
import { addUsage, emptyUsage } from "@kedge/agent-core/usage";
import type { RunLimits } from "../options.js";
import type { Limit, RefusedCall, RunEnd, RunOutcome } from "../outcome.js";

/** What a run has done and spent so far. */
export class Tally {
  readonly usage: Usage = emptyUsage();
  readonly changedFiles = new Set<string>();
  readonly refusedCalls: RefusedCall[] = [];
  turns = 0;
  lastReply: AssistantMessage | undefined;

  count(message: AgentMessage): void {
    if (message.role === "toolResult") for (const { path } of changesOf(message.details)) this.changedFiles.add(path);
    if (message.role !== "assistant") return;
    this.lastReply = message;
    addUsage(this.usage, message.usage);
    if (message.stopReason !== "error") this.turns++;
  }

  /** The limit that forbids another request, if any. */
  reached({ maxTurns = Infinity, maxCost = Infinity }: RunLimits): Limit | undefined {
    if (this.turns >= maxTurns) return "turns";
    return this.usage.cost.total >= maxCost ? "cost" : undefined;
  }

  outcome(end: RunEnd): RunOutcome {
    return {
      ...end,
      text: textOf(this.lastReply?.content ?? ""),
      usage: this.usage,
      cost: this.usage.cost.total,
      turns: this.turns,
      changedFiles: [...this.changedFiles].sort(),
      refusedCalls: this.refusedCalls,
    };
  }
}

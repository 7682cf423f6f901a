import type { AgentToolResult } from "@kedge/agent-core";
import { textResult } from "@kedge/agent-core/tools/tool";
import { Type } from "@sinclair/typebox";
import type { Tool } from "../extensions/api.js";
import type { RunOutcome } from "../session/outcome.js";
import type { SessionParts } from "../session/parts.js";
import { runChild } from "./run-child.js";

const DEFAULTS = { maxDepth: 1, maxCount: 16 };

const parameters = Type.Object({
  task: Type.String({ minLength: 1, description: "The whole task: the subagent sees nothing of this conversation" }),
});

/** Children started so far, by the run of the top session that they all belong to. */
const started = new WeakMap<object, number>();

/** Adds the `spawn` tool, unless this session is already as deep as subagents may go. */
export function offerSpawn(parts: SessionParts): void {
  const { maxDepth = DEFAULTS.maxDepth, maxCount = DEFAULTS.maxCount } = parts.settings.get().subagents ?? {};
  const { top } = parts;
  if (depthOf(parts) >= maxDepth) return;

  const spawn: Tool<typeof parameters> = {
    name: "spawn",
    description:
      "Hand a self-contained task to a subagent with a fresh context and your tools, and get its final answer. Use it for work whose details you don't need to keep.",
    parameters,
    modes: ["ask", "plan", "agent"],
    // Starting a child does nothing by itself: each of the child's calls is authorised on its own.
    describe: ({ task = "" }) => ({
      title: `Subagent: ${task.split("\n", 1)[0]?.slice(0, 80)}`,
      kind: "think",
      effect: "read",
    }),
    async execute(toolCallId, { task }, signal, onUpdate) {
      const run = top.runner.current ?? top;
      const count = (started.get(run) ?? 0) + 1;
      if (count > maxCount)
        throw new Error(`${maxCount} subagents have already run for this prompt. Do the rest yourself.`);
      started.set(run, count);
      return report(
        await runChild(parts, { toolCallId, task, signal, onProgress: (text) => onUpdate(textResult(text)) }),
      );
    },
  };
  parts.tools.add(spawn);
}

function depthOf({ parent }: SessionParts): number {
  return parent ? 1 + depthOf(parent) : 0;
}

function report(outcome: RunOutcome): AgentToolResult {
  const { status, text, turns, cost, changedFiles } = outcome;
  const details = { status, turns, cost, changedFiles };
  if (outcome.status === "completed") return textResult(text || "The subagent finished with no answer.", details);
  const why =
    outcome.status === "failed"
      ? `failed: ${outcome.error.explanation}`
      : outcome.status === "limit"
        ? `was stopped by the limit on ${outcome.limit}.`
        : "was cancelled.";
  return { ...textResult(`The subagent ${why}${text ? `\nIts last words: ${text}` : ""}`, details), isError: true };
}

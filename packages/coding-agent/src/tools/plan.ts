import { textResult } from "@kedge/agent-core/tools/tool";
import { Type } from "@sinclair/typebox";
import type { Tool } from "../extensions/api.js";
import type { PlanEntry } from "../session/state.js";

const MAX_ENTRIES = 200;

const parameters = Type.Object({
  entries: Type.Array(
    Type.Object({
      content: Type.String(),
      status: Type.Unsafe<PlanEntry["status"]>({ type: "string", enum: ["pending", "in_progress", "completed"] }),
      priority: Type.Optional(Type.Unsafe<PlanEntry["priority"]>({ type: "string", enum: ["high", "medium", "low"] })),
    }),
    { maxItems: MAX_ENTRIES },
  ),
});

export const planTool: Tool<typeof parameters> = {
  name: "plan",
  description: "Show the user your plan for a task of several steps. Send the whole list each time it changes.",
  parameters,
  effect: "read",
  modes: ["plan", "agent"],
  describe: () => ({ title: "Update the plan", kind: "think" }),
  async execute(_id, { entries }, _signal, _onUpdate, ctx) {
    ctx.session.setPlan(entries.map(({ content, status, priority = "medium" }) => ({ content, status, priority })));
    const done = entries.filter(({ status }) => status === "completed").length;
    return textResult(`Plan updated: ${done} of ${entries.length} steps done.`);
  },
};

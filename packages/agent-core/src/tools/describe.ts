import type { AnyTool, ToolArguments, ToolCallDescription } from "./tool.js";

/** Describes a call from its final arguments. */
export function describeArguments(tool: AnyTool, args: ToolArguments, ctx: unknown): ToolCallDescription {
  return { ...undescribed(tool.name, tool), ...tool.describe?.(args, ctx) };
}

/** Describes a call as the model wrote it: unfinished, invalid or to an unknown tool. It never throws. */
export function describeCall(
  tool: AnyTool | undefined,
  call: { name: string; arguments: ToolArguments },
  ctx?: unknown,
): ToolCallDescription {
  if (!tool) return undescribed(call.name);
  try {
    return describeArguments(tool, tool.prepareArguments?.({ ...call.arguments }) ?? call.arguments, ctx);
  } catch {
    return undescribed(call.name, tool);
  }
}

function undescribed(name: string, tool?: AnyTool): ToolCallDescription {
  return { title: tool?.label ?? name, kind: "other", effect: tool?.effect ?? "execute", paths: [] };
}

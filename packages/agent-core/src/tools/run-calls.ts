import type { ToolCall, ToolResultMessage } from "../messages.js";
import { errorResult, type PipelineInput, runToolCall } from "./pipeline.js";
import type { AgentToolResult } from "./tool.js";

const MAX_CALLS_AT_ONCE = 8;

interface CallsInput extends PipelineInput {
  /** Adds a result to the conversation. */
  add(message: ToolResultMessage): Promise<void>;
  /** Asked before each group of calls; a reason skips it and the rest. */
  interruption(isFirst: boolean): Promise<string | undefined>;
}

/** Gives every call of one reply exactly one result, in order. Neighbours that only read run together. */
export async function runCalls(
  calls: ToolCall[],
  input: CallsInput,
): Promise<{ results: ToolResultMessage[]; terminate: boolean }> {
  const results: ToolResultMessage[] = [];
  let terminate = false;
  let skipped: string | undefined;

  for (const group of groupReads(calls, input)) {
    if (input.signal.aborted) skipped = "Cancelled before it ran.";
    else skipped ??= await input.interruption(results.length === 0);

    const answers = await Promise.all(group.map((call) => answer(call, skipped, input)));
    for (const { call, result } of answers) {
      const message = toMessage(call, result);
      terminate ||= result.terminate === true && !message.isError;
      results.push(message);
      await input.add(message);
    }
  }
  return { results, terminate };
}

function groupReads(calls: ToolCall[], { tools }: CallsInput): ToolCall[][] {
  const reads = (call: ToolCall): boolean => tools.find(({ name }) => name === call.name)?.effect === "read";
  const groups: ToolCall[][] = [];
  for (const call of calls) {
    const last = groups.at(-1);
    if (last && last.length < MAX_CALLS_AT_ONCE && reads(call) && last.every(reads)) last.push(call);
    else groups.push([call]);
  }
  return groups;
}

async function answer(
  call: ToolCall,
  skipped: string | undefined,
  input: CallsInput,
): Promise<{ call: ToolCall; result: AgentToolResult }> {
  const named = { toolCallId: call.id, toolName: call.name };
  input.emit({ type: "tool_execution_start", ...named, args: call.arguments });
  const result = skipped ? errorResult(skipped) : await runToolCall(call, input);
  input.emit({ type: "tool_execution_end", ...named, result, isError: result.isError === true });
  return { call, result };
}

function toMessage(call: ToolCall, { content, details, isError }: AgentToolResult): ToolResultMessage {
  return {
    role: "toolResult",
    toolCallId: call.id,
    toolName: call.name,
    content,
    details,
    isError: isError === true,
    timestamp: Date.now(),
  };
}

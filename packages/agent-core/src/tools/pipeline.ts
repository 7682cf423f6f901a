import type { AgentEvent } from "../events.js";
import type { ToolCall } from "../messages.js";
import { inlineRefs } from "../model/inline-refs.js";
import { abortable, errorMessage } from "../waiting.js";
import { boundResult, toResult } from "./bound.js";
import { coerce } from "./coerce.js";
import { describeArguments } from "./describe.js";
import {
  type AgentToolResult,
  type AnyTool,
  type ToolArguments,
  type ToolCallDescription,
  textResult,
} from "./tool.js";
import { schemaProblems } from "./validate.js";

/** How long a cancelled tool gets to stop and say what it had done. */
const CANCEL_GRACE_MS = 2000;

const RETRY_ADVICE = "Deal with the cause before you try again, or use other arguments or another way.";

export interface PendingCall {
  toolCallId: string;
  toolName: string;
  tool: AnyTool;
  args: ToolArguments;
}

export interface DescribedCall extends PendingCall {
  description: ToolCallDescription;
}

export type Verdict = { allowed: true } | { allowed: false; reason: string };

/** The places where a host takes part in a call. One that throws stops the call. */
export interface ToolHooks {
  /** The last argument of every `execute`. */
  toolContext?: unknown;
  /** May block the call or change its arguments, which are then validated again. */
  beforeToolCall?(
    call: PendingCall,
    signal: AbortSignal,
  ): Promise<{ block?: boolean; reason?: string; args?: ToolArguments } | undefined>;
  /** Sees the final arguments. */
  authorize?(call: DescribedCall, signal: AbortSignal): Promise<Verdict>;
  /** May rewrite the result of a call that ran. */
  afterToolCall?(
    call: DescribedCall,
    result: AgentToolResult,
    signal: AbortSignal,
  ): Promise<AgentToolResult | undefined>;
}

export interface PipelineInput {
  tools: readonly AnyTool[];
  hooks: ToolHooks;
  signal: AbortSignal;
  emit(event: AgentEvent): void;
}

/** Normalise, validate, hooks, authorise, run, hooks, bound. Whatever goes wrong becomes the call's one result. */
export async function runToolCall(call: ToolCall, input: PipelineInput): Promise<AgentToolResult> {
  const { hooks, signal } = input;
  let admitted: DescribedCall;
  try {
    admitted = await admit(call, input);
  } catch (error) {
    return boundResult(errorResult(signal.aborted ? "Cancelled before it ran." : errorMessage(error)));
  }

  const result = await execute(admitted, input);
  try {
    const rewritten = await abortable(hooks.afterToolCall?.(admitted, result, signal), signal, CANCEL_GRACE_MS);
    return boundResult(rewritten ? toResult(rewritten) : result);
  } catch (error) {
    // The hook may have been there to redact, so the result it failed on is not passed along.
    return errorResult(`The call ran, but its result was withheld because a hook failed: ${errorMessage(error)}`);
  }
}

export function errorResult(text: string): AgentToolResult {
  return { ...textResult(text), isError: true };
}

async function admit(call: ToolCall, { tools, hooks, signal }: PipelineInput): Promise<DescribedCall> {
  const tool = tools.find(({ name }) => name === call.name);
  if (!tool) {
    const names = tools.map(({ name }) => name).join(", ");
    throw new Error(`There is no tool named "${call.name}". ${names ? `Use one of: ${names}.` : "Answer in text."}`);
  }
  if (call.argumentsError) throw new Error(call.argumentsError);

  // The history keeps what the model wrote, whatever tools and hooks do to their copy.
  const written = structuredClone(call.arguments);
  const args = validated(tool, tool.prepareArguments?.(written) ?? written);
  const pending = { toolCallId: call.id, toolName: tool.name, tool, args };

  if (hooks.beforeToolCall) {
    const answer = await abortable(hooks.beforeToolCall(pending, signal), signal);
    if (answer?.block) throw new Error(answer.reason ?? "A hook blocked this call.");
    pending.args = validated(tool, structuredClone(answer?.args ?? pending.args));
  }

  const described = { ...pending, description: describeArguments(tool, pending.args, hooks.toolContext) };
  const verdict = await abortable(hooks.authorize?.(described, signal), signal);
  if (verdict && !verdict.allowed) throw new Error(verdict.reason);
  signal.throwIfAborted();
  return described;
}

function validated(tool: AnyTool, raw: ToolArguments): ToolArguments {
  const args = coerce(inlineRefs(tool.parameters), raw);
  const problems = schemaProblems(tool.parameters, JSON.parse(JSON.stringify(args)));
  if (problems.length === 0) return args as ToolArguments;
  const list = problems.map((problem) => `- ${problem}`).join("\n");
  throw new Error(`Invalid arguments for ${tool.name}:\n${list}\nCorrect them and call ${tool.name} again.`);
}

async function execute(call: DescribedCall, { hooks, signal, emit }: PipelineInput): Promise<AgentToolResult> {
  const { toolCallId, toolName, tool, args, description } = call;
  let running = true;
  const onUpdate = (partial: AgentToolResult): void => {
    if (running) emit({ type: "tool_execution_update", toolCallId, toolName, args, partialResult: toResult(partial) });
  };
  emit({ type: "tool_execution_authorized", toolCallId, toolName, args, description });
  try {
    const work = tool.execute(toolCallId, args, signal, onUpdate, hooks.toolContext);
    return toResult(await abortable(work, signal, CANCEL_GRACE_MS));
  } catch (error) {
    const cancelled = signal.aborted && error === signal.reason;
    if (cancelled) return errorResult("Cancelled while it ran; it may have had some effect.");
    return thrownResult(toolName, errorMessage(error));
  } finally {
    running = false;
  }
}

/** One sentence gives only a cause. A longer message is trusted to have its own advice. */
function thrownResult(toolName: string, message: string): AgentToolResult {
  const result = errorResult(message || `${toolName} failed and gave no reason.`);
  if (!/[.!?;]\s+\S/.test(message)) result.content.push({ type: "text", text: RETRY_ADVICE });
  return result;
}

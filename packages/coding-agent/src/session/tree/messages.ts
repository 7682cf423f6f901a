import type { AgentMessage, Content, Message, ToolCall, ToolResultMessage } from "@kedge/agent-core";
import { defaultConvertToLlm, isUnfinished, toolCallsOf, userMessage } from "@kedge/agent-core/messages";

/** A command that the user ran. */
export interface BashExecutionMessage {
  role: "bashExecution";
  command: string;
  output: string;
  exitCode: number | undefined;
  cancelled: boolean;
  truncated: boolean;
  fullOutputPath?: string;
  excludeFromContext?: boolean;
  timestamp: number;
}

/** A message from an extension. The model reads its content as the user's. */
export interface CustomMessage<TDetails = unknown> {
  role: "custom";
  customType: string;
  content: string | Content[];
  display: boolean;
  details?: TDetails;
  timestamp: number;
}

export type HookMessage<TDetails = unknown> = CustomMessage<TDetails>;

export interface BranchSummaryMessage {
  role: "branchSummary";
  summary: string;
  fromId: string;
  timestamp: number;
}

export interface CompactionSummaryMessage {
  role: "compactionSummary";
  summary: string;
  tokensBefore: number;
  timestamp: number;
}

declare module "@kedge/agent-core" {
  interface CustomMessages {
    bashExecution: BashExecutionMessage;
    custom: CustomMessage;
    branchSummary: BranchSummaryMessage;
    compactionSummary: CompactionSummaryMessage;
  }
}

/**
 * What the model is sent. Whatever came in, the history is one that providers accept:
 * each call is directly followed by one result, no result lacks its call, and failed replies are left out.
 */
export function convertToLlm(messages: AgentMessage[]): Message[] {
  const plain = defaultConvertToLlm(messages.map(asPlainMessage));
  const history: Message[] = [];
  plain.forEach((message, index) => {
    if (message.role === "toolResult" || isUnfinished(message)) return;
    history.push(message);
    if (message.role === "user") return;
    const results = resultsAfter(plain, index);
    for (const call of toolCallsOf(message))
      history.push(take(results, call) ?? interruptedResult(call, message.timestamp));
  });
  return history;
}

/** The results still owed to the reply that `messages` end in. */
export function missingResults(messages: AgentMessage[]): ToolResultMessage[] {
  const index = messages.findLastIndex((message) => message.role !== "toolResult");
  const reply = messages[index];
  if (reply?.role !== "assistant" || isUnfinished(reply)) return [];
  const results = resultsAfter(messages, index);
  return toolCallsOf(reply)
    .filter((call) => !take(results, call))
    .map((call) => interruptedResult(call, Date.now()));
}

export function isHookMessage(message: AgentMessage): message is HookMessage {
  return message.role === "custom";
}

export function createHookMessage<TDetails = unknown>(
  customType: string,
  content: string | Content[],
  display = true,
  details?: TDetails,
  timestamp: string | number = Date.now(),
): HookMessage<TDetails> {
  return { role: "custom", customType, content, display, details, timestamp: new Date(timestamp).getTime() };
}

/** The results between a reply and the next. */
function resultsAfter(messages: AgentMessage[], replyIndex: number): ToolResultMessage[] {
  const results: ToolResultMessage[] = [];
  for (let index = replyIndex + 1; index < messages.length; index++) {
    const message = messages[index];
    if (message?.role === "assistant") break;
    if (message?.role === "toolResult") results.push(message);
  }
  return results;
}

/** Removes what it finds, because some servers give several calls one id. */
function take(results: ToolResultMessage[], call: ToolCall): ToolResultMessage | undefined {
  const index = results.findIndex(({ toolCallId }) => toolCallId === call.id);
  return index < 0 ? undefined : results.splice(index, 1)[0];
}

function interruptedResult(call: ToolCall, timestamp: number): ToolResultMessage {
  const text =
    "This call was interrupted before its result was saved. " +
    "It may have run in full, in part or not at all: check before you repeat it.";
  return {
    role: "toolResult",
    toolCallId: call.id,
    toolName: call.name,
    content: [{ type: "text", text }],
    details: { interrupted: true },
    isError: true,
    timestamp,
  };
}

/** A message that the model is not to see keeps its role, and is dropped for it. */
function asPlainMessage(message: AgentMessage): AgentMessage {
  const content = contentForModel(message);
  return content === undefined ? message : { ...userMessage(content), timestamp: message.timestamp };
}

function contentForModel(message: AgentMessage): string | Content[] | undefined {
  switch (message.role) {
    case "bashExecution":
      return message.excludeFromContext ? undefined : commandReport(message);
    case "custom":
      return message.content.length > 0 ? message.content : undefined;
    case "branchSummary":
      return `Another approach was tried from here, then left:\n\n<summary>\n${message.summary}\n</summary>`;
    case "compactionSummary":
      return `What happened earlier in this conversation:\n\n<summary>\n${message.summary}\n</summary>`;
    default:
      return undefined;
  }
}

function commandReport({
  command,
  output,
  exitCode,
  cancelled,
  truncated,
  fullOutputPath,
}: BashExecutionMessage): string {
  return [
    `I ran this command:\n<command>\n${command}\n</command>`,
    output ? `<output>\n${output}\n</output>` : "It printed nothing.",
    cancelled ? "I cancelled it." : exitCode && `It exited with code ${exitCode}.`,
    truncated && `The output is cut short${fullOutputPath ? `; all of it is in ${fullOutputPath}` : ""}.`,
  ]
    .filter(Boolean)
    .join("\n");
}

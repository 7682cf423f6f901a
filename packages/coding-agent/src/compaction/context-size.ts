import type { AgentMessage, AssistantMessage, Content, Model } from "@kedge/agent-core";
import { isUnfinished } from "@kedge/agent-core/messages";

/** Prose has about four and code nearer three. Counting bytes keeps the guess fair for other scripts too. */
export const BYTES_PER_TOKEN = 3.5;
const IMAGE_TOKENS = 1600;
const MESSAGE_TOKENS = 4;
const RESERVE_TOKENS = 16_384;

export interface CompactionLimits {
  enabled?: boolean;
  threshold?: number;
  reserveTokens?: number;
  keepRecentTokens?: number;
}

interface Preamble {
  systemPrompt?: string;
  tools?: readonly { name: string; description: string; parameters: unknown }[];
}

/** The size of the next request: the provider's latest count, plus an estimate for what came after it. */
export function contextTokens(messages: readonly AgentMessage[], { systemPrompt = "", tools = [] }: Preamble): number {
  const compactedAt = messages[0]?.role === "compactionSummary" ? messages[0].timestamp : Number.NEGATIVE_INFINITY;
  let tokens = 0;
  for (let at = messages.length - 1; at >= 0; at--) {
    const message = messages[at] as AgentMessage;
    // A reply from before the compaction counted a history that is gone.
    const counted = message.role === "assistant" && message.timestamp > compactedAt ? countedTokens(message) : 0;
    if (counted > 0) return tokens + counted;
    tokens += messageTokens(message);
  }
  const schemas = tools.map(({ name, description, parameters }) => ({ name, description, parameters }));
  return tokens + textTokens(systemPrompt) + textTokens(JSON.stringify(schemas));
}

export function needsCompaction(tokens: number, model: Model, limits: CompactionLimits = {}): boolean {
  return limits.enabled !== false && model.contextWindow > 0 && tokens > compactionThreshold(model, limits);
}

/** The reserve is meant for large windows, so it shrinks to fit a small one. */
export function compactionThreshold({ contextWindow }: Model, { threshold, reserveTokens }: CompactionLimits): number {
  if (threshold !== undefined) return contextWindow * threshold;
  if (reserveTokens !== undefined && reserveTokens < contextWindow * 0.9) return contextWindow - reserveTokens;
  return contextWindow - Math.min(RESERVE_TOKENS, contextWindow / 4);
}

export function textTokens(text: string): number {
  return Math.ceil(Buffer.byteLength(text) / BYTES_PER_TOKEN);
}

export function messageTokens(message: AgentMessage): number {
  switch (message.role) {
    case "user": {
      const attached = (message.attachments ?? []).map(({ type, extractedText, content }) =>
        type === "image" ? IMAGE_TOKENS : textTokens(extractedText ?? content),
      );
      return contentTokens(message.content) + sum(attached);
    }
    case "assistant":
      return isUnfinished(message) ? 0 : contentTokens(message.content);
    case "toolResult":
    case "custom":
      return contentTokens(message.content);
    case "bashExecution":
      return message.excludeFromContext ? 0 : contentTokens(message.command) + textTokens(message.output);
    case "branchSummary":
    case "compactionSummary":
      return contentTokens(message.summary);
    default:
      return 0;
  }
}

export function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function countedTokens(reply: AssistantMessage): number {
  if (isUnfinished(reply) || !reply.usage) return 0;
  const { input, cacheRead, cacheWrite, output } = reply.usage;
  const prompt = input + cacheRead + cacheWrite;
  return prompt > 0 ? prompt + output : 0;
}

function contentTokens(content: string | readonly (Content | AssistantMessage["content"][number])[]): number {
  if (typeof content === "string") return MESSAGE_TOKENS + textTokens(content);
  let tokens = MESSAGE_TOKENS;
  for (const block of content) {
    if (block.type === "text") tokens += textTokens(block.text);
    else if (block.type === "thinking") tokens += textTokens(block.thinking);
    else if (block.type === "toolCall") tokens += textTokens(block.id + block.name + JSON.stringify(block.arguments));
    else tokens += IMAGE_TOKENS;
  }
  return tokens;
}

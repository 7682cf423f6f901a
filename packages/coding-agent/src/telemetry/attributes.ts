// Kedge's facts under the names of OpenTelemetry's conventions for generative AI.
import type { AssistantMessage, Content, Model, Usage } from "@kedge/agent-core";
import { type Attributes, type Span, SpanStatusCode } from "@opentelemetry/api";

const MAX_CONTENT_LENGTH = 16_384;

const PROVIDER_NAMES: Record<string, string> = {
  "amazon-bedrock": "aws.bedrock",
  "azure-openai-responses": "azure.ai.openai",
  google: "gcp.gemini",
  "google-vertex": "gcp.vertex_ai",
  mistral: "mistral_ai",
  xai: "x_ai",
};

const FINISH_REASONS: Partial<Record<AssistantMessage["stopReason"], string>> = { toolUse: "tool_call" };

/** Only the kind is recorded: an error's text can quote a prompt or a file. */
export function markFailed(span: Span, type: string): void {
  span.setAttribute("error.type", type).setStatus({ code: SpanStatusCode.ERROR });
}

export function modelAttributes(model: Model | undefined): Attributes {
  if (!model) return {};
  return { "gen_ai.provider.name": PROVIDER_NAMES[model.provider] ?? model.provider, "gen_ai.request.model": model.id };
}

export function serverAttributes(model: Model | undefined): Attributes {
  if (!model || !URL.canParse(model.baseUrl)) return {};
  const { hostname, port, protocol } = new URL(model.baseUrl);
  return { "server.address": hostname, "server.port": Number(port) || (protocol === "http:" ? 80 : 443) };
}

export function usageAttributes({ input, output, cacheRead, cacheWrite, cost }: Usage): Attributes {
  return {
    "gen_ai.usage.input_tokens": input + cacheRead + cacheWrite,
    "gen_ai.usage.output_tokens": output,
    "gen_ai.usage.cache_read.input_tokens": cacheRead,
    "gen_ai.usage.cache_creation.input_tokens": cacheWrite,
    "kedge.cost_usd": cost.total,
  };
}

export function replyAttributes(reply: AssistantMessage): Attributes {
  return {
    ...usageAttributes(reply.usage),
    "gen_ai.response.id": reply.responseId,
    "gen_ai.response.model": reply.responseModel ?? reply.model,
    "gen_ai.response.finish_reasons": [finishReason(reply)],
    "http.response.status_code": reply.failure?.status,
  };
}

export function inputMessages(content: string | Content[]): string {
  return JSON.stringify([{ role: "user", parts: textParts(content) }]);
}

export function outputMessages(reply: AssistantMessage): string {
  const calls = reply.content.flatMap((block) =>
    block.type === "toolCall" ? { type: "tool_call", id: block.id, name: block.name } : [],
  );
  const parts = [...textParts(reply.content), ...calls];
  return JSON.stringify([{ role: "assistant", parts, finish_reason: finishReason(reply) }]);
}

export function clipped(text: string): string {
  return text.length > MAX_CONTENT_LENGTH ? `${text.slice(0, MAX_CONTENT_LENGTH)}…` : text;
}

function textParts(content: string | Content[] | AssistantMessage["content"]): object[] {
  const texts =
    typeof content === "string" ? [content] : content.flatMap((block) => (block.type === "text" ? block.text : []));
  return texts.map((text) => ({ type: "text", content: clipped(text) }));
}

function finishReason({ stopReason }: AssistantMessage): string {
  return FINISH_REASONS[stopReason] ?? stopReason;
}

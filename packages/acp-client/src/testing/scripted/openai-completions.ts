import type { JsonSchema } from "@kedge/agent-core";
import { type Part, type Protocol, partsText, pieces, type Reply } from "./protocol.js";
import type { SentMessage } from "./script.js";

interface Body {
  tools?: { function: { name: string; description: string; parameters: JsonSchema } }[];
  messages: {
    role: SentMessage["role"] | "developer";
    content?: string | Part[] | null;
    tool_calls?: { id: string }[];
    tool_call_id?: string;
  }[];
}

const FINISH_REASONS = { stop: "stop", calls: "tool_calls", length: "length", refusal: "content_filter" };

export const openaiCompletions: Protocol<Body> = {
  path: /\/chat\/completions$/,

  parse: ({ tools = [], messages }) => ({
    tools: tools.map(({ function: { name, description, parameters } }) => ({ name, description, schema: parameters })),
    messages: messages.map(({ role, content, tool_calls = [], tool_call_id }) => ({
      role: role === "developer" ? "system" : role,
      text: partsText(content),
      callIds: tool_calls.map((call) => call.id),
      resultOf: tool_call_id,
    })),
  }),

  *content(reply) {
    const delta = (fields: object): string => chunk(reply, { choices: [{ index: 0, delta: fields }] });
    yield delta({ role: "assistant", content: "" });
    for (const piece of pieces(reply.thinking, reply.chunk)) yield delta({ reasoning_content: piece });
    for (const piece of pieces(reply.text, reply.chunk)) yield delta({ content: piece });
    for (const [index, { id, name, json }] of reply.calls.entries()) {
      yield delta({ tool_calls: [{ index, id, type: "function", function: { name, arguments: "" } }] });
      for (const piece of pieces(json, reply.chunk)) {
        yield delta({ tool_calls: [{ index, function: { arguments: piece } }] });
      }
    }
  },

  *ending(reply) {
    const { input, output, cacheRead } = reply.usage;
    const usage = {
      prompt_tokens: input + cacheRead,
      prompt_tokens_details: { cached_tokens: cacheRead },
      completion_tokens: output,
      total_tokens: input + cacheRead + output,
    };
    yield chunk(reply, { choices: [{ index: 0, delta: {}, finish_reason: FINISH_REASONS[reply.finish] }] });
    yield chunk(reply, { choices: [], usage });
    yield "data: [DONE]\n\n";
  },
};

function chunk({ id, model }: Reply, fields: object): string {
  return `data: ${JSON.stringify({ id: `chatcmpl_${id}`, object: "chat.completion.chunk", model, ...fields })}\n\n`;
}

import type { JsonSchema } from "@kedge/agent-core";
import { namedEvent, type Part, type Protocol, partsText, pieces } from "./protocol.js";
import type { SentMessage } from "./script.js";

type Item =
  | { type: "function_call"; call_id: string }
  | { type: "function_call_output"; call_id: string; output: string | Part[] }
  | { type: "reasoning" }
  | { type?: "message"; role: SentMessage["role"] | "developer"; content: string | Part[] };

interface Body {
  tools?: { name: string; description: string; parameters: JsonSchema }[];
  input: Item[];
}

export const openaiResponses: Protocol<Body> = {
  path: /\/responses$/,

  parse: ({ tools = [], input }) => ({
    tools: tools.map(({ name, description, parameters }) => ({ name, description, schema: parameters })),
    messages: input.flatMap(messageOf),
  }),

  *content({ id, thinking, text, calls, chunk }) {
    function* deltas(type: string, item_id: string, whole: string): Generator<string> {
      for (const delta of pieces(whole, chunk)) yield namedEvent(type, { item_id, delta });
    }
    yield namedEvent("response.created", { response: { id: `resp_${id}` } });
    if (thinking) {
      const item = { type: "reasoning", id: `rs_${id}`, summary: [] };
      const part = { type: "summary_text", text: "" };
      yield namedEvent("response.output_item.added", { item });
      yield namedEvent("response.reasoning_summary_part.added", { item_id: item.id, part });
      yield* deltas("response.reasoning_summary_text.delta", item.id, thinking);
      yield namedEvent("response.output_item.done", { item: { ...item, summary: [{ ...part, text: thinking }] } });
    }
    if (text) {
      const item = { type: "message", id: `msg_${id}`, role: "assistant", content: [] };
      const part = { type: "output_text", text: "" };
      yield namedEvent("response.output_item.added", { item });
      yield namedEvent("response.content_part.added", { item_id: item.id, part });
      yield* deltas("response.output_text.delta", item.id, text);
      yield namedEvent("response.output_item.done", { item: { ...item, content: [{ ...part, text }] } });
    }
    for (const call of calls) {
      const item = { type: "function_call", id: `fc_${call.id}`, call_id: call.id, name: call.name, arguments: "" };
      yield namedEvent("response.output_item.added", { item });
      yield* deltas("response.function_call_arguments.delta", item.id, call.json);
      yield namedEvent("response.output_item.done", { item: { ...item, arguments: call.json } });
    }
  },

  *ending({ id, finish, usage: { input, output, cacheRead } }) {
    const reason = finish === "length" ? "max_output_tokens" : finish === "refusal" ? "content_filter" : undefined;
    const status = reason ? "incomplete" : "completed";
    const usage = {
      input_tokens: input + cacheRead,
      input_tokens_details: { cached_tokens: cacheRead },
      output_tokens: output,
      total_tokens: input + cacheRead + output,
    };
    const response = { id: `resp_${id}`, status, incomplete_details: reason && { reason }, usage };
    yield namedEvent(`response.${status}`, { response });
  },
};

function messageOf(item: Item): SentMessage | [] {
  switch (item.type) {
    case "reasoning":
      return [];
    case "function_call":
      return { role: "assistant", text: "", callIds: [item.call_id] };
    case "function_call_output":
      return { role: "tool", text: partsText(item.output), callIds: [], resultOf: item.call_id };
    default:
      return { role: item.role === "developer" ? "system" : item.role, text: partsText(item.content), callIds: [] };
  }
}

import type { JsonSchema } from "@kedge/agent-core";
import { namedEvent, type Part, type Protocol, partsText, pieces, type Reply } from "./protocol.js";
import type { SentMessage } from "./script.js";

interface Block extends Part {
  id?: string;
  tool_use_id?: string;
  content?: string | Part[];
}

interface Body {
  system?: string | Part[];
  tools?: { name: string; description: string; input_schema: JsonSchema }[];
  messages: { role: "user" | "assistant"; content: string | Block[] }[];
}

const STOP_REASONS = { stop: "end_turn", calls: "tool_use", length: "max_tokens", refusal: "refusal" };

export const anthropicMessages: Protocol<Body> = {
  path: /\/messages$/,

  parse: ({ system, tools = [], messages }) => ({
    tools: tools.map(({ name, description, input_schema }) => ({ name, description, schema: input_schema })),
    messages: [
      ...(system ? [{ role: "system" as const, text: partsText(system), callIds: [] }] : []),
      ...messages.flatMap(splitResults),
    ],
  }),

  *content(reply) {
    const { id, model, usage } = reply;
    const tokens = { input_tokens: usage.input, cache_read_input_tokens: usage.cacheRead, output_tokens: 1 };
    const message = { id: `msg_${id}`, type: "message", role: "assistant", model, content: [], usage: tokens };
    yield namedEvent("message_start", { message });
    for (const [index, { start, deltas }] of [...blocksOf(reply)].entries()) {
      yield namedEvent("content_block_start", { index, content_block: start });
      for (const delta of deltas) yield namedEvent("content_block_delta", { index, delta });
      yield namedEvent("content_block_stop", { index });
    }
  },

  *ending({ finish, usage }) {
    const delta = { stop_reason: STOP_REASONS[finish] };
    yield namedEvent("message_delta", { delta, usage: { output_tokens: usage.output } });
    yield namedEvent("message_stop");
  },
};

/** This protocol carries tool results inside user messages. */
function splitResults({ role, content }: Body["messages"][number]): SentMessage[] {
  const blocks: Block[] = typeof content === "string" ? [{ type: "text", text: content }] : content;
  const rest = blocks.filter((block) => block.type !== "tool_result");
  const results = blocks
    .filter((block) => block.type === "tool_result")
    .map(
      (block): SentMessage => ({
        role: "tool",
        text: partsText(block.content),
        callIds: [],
        resultOf: block.tool_use_id,
      }),
    );
  if (rest.length === 0) return results;
  return [...results, { role, text: partsText(rest), callIds: rest.flatMap((block) => block.id ?? []) }];
}

function* blocksOf({ thinking, text, calls, chunk }: Reply): Generator<{ start: object; deltas: object[] }> {
  const deltas = (type: string, field: string, whole: string): object[] =>
    Array.from(pieces(whole, chunk), (piece) => ({ type, [field]: piece }));
  if (thinking) {
    const signature = { type: "signature_delta", signature: "scripted" };
    const start = { type: "thinking", thinking: "" };
    yield { start, deltas: [...deltas("thinking_delta", "thinking", thinking), signature] };
  }
  if (text) yield { start: { type: "text", text: "" }, deltas: deltas("text_delta", "text", text) };
  for (const { id, name, json } of calls) {
    yield {
      start: { type: "tool_use", id, name, input: {} },
      deltas: deltas("input_json_delta", "partial_json", json),
    };
  }
}

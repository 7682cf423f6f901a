import { type AssistantMessage, isUnfinished, type ModelFailure, toolCallsOf } from "../messages.js";
import type { Exchange } from "./exchange.js";
import { classifyFailure } from "./failure.js";
import { failedReply } from "./stream.js";

const MAX_ERROR_LENGTH = 2000;
/** A shorter key is a placeholder, which a message may contain by chance. */
const MIN_SECRET_LENGTH = 16;
/** All that pi-ai says when a provider ends a reply with a reason that it counts as an error. */
const UNEXPLAINED = "An unknown error occurred";

/** Ordinary endings under the names that OpenAI-compatible servers give them. pi-ai takes these for errors. */
const OTHER_FINISH =
  /^Provider finish_reason: (?:eos|eos_token|end_turn|stop|stop_sequence|tool_use|(max_tokens|model_length))$/i;

interface Evidence {
  /** Whether the provider said why it stopped. */
  finished: boolean;
  exchange: Exchange;
  apiKey: string | undefined;
}

/** pi-ai's reply, or the failure that it really was. */
export function judge(reply: AssistantMessage, evidence: Evidence): AssistantMessage {
  const finish = OTHER_FINISH.exec(reply.errorMessage ?? "");
  if (finish) {
    const { errorMessage: _, ...whole } = reply;
    return { ...whole, stopReason: finish[1] ? "length" : toolCallsOf(reply).length > 0 ? "toolUse" : "stop" };
  }
  if (isUnfinished(reply)) return explain(reply, evidence);
  if (evidence.finished) return reply;
  if (reply.content.length > 0) return failedReply(reply, "the reply was cut off before its end", { kind: "cut" });
  const { contentType, opening } = evidence.exchange;
  const type = contentType ? ` (content type ${contentType})` : "";
  const said = contentType?.includes("json") && opening ? `: ${new TextDecoder().decode(opening).trim()}` : "";
  return failedReply(reply, showable(`the response held no reply${type}${said}`, evidence), { kind: "cut" });
}

function explain(reply: AssistantMessage, evidence: Evidence): AssistantMessage {
  const { exchange } = evidence;
  if (reply.errorMessage === UNEXPLAINED) {
    return reply.api === "anthropic-messages"
      ? failedReply(reply, "the model refused to answer", { kind: "refusal" })
      : failedReply(reply, "the provider ended the reply early, as a filter or a malformed call does", {
          kind: "request",
        });
  }
  const message = showable(exchange.explanation ?? reply.errorMessage ?? "no reason was given", evidence);
  return failedReply(reply, message, failureOf(message, exchange));
}

function failureOf(message: string, exchange: Exchange): ModelFailure {
  if (exchange.unreachable) return { kind: "network" };
  const failure = classifyFailure(message, exchange.seen);
  // The provider had accepted the request, so an error in its stream is its own unless it says otherwise.
  const brokeOff = exchange.bytes > 0 && failure.kind === "request" && !failure.status && !/invalid/i.test(message);
  return brokeOff ? { ...failure, kind: "overloaded" } : failure;
}

/** Some providers repeat a key that they refuse, and this message is shown and stored. */
function showable(said: string, { apiKey = "" }: Evidence): string {
  return (apiKey.length < MIN_SECRET_LENGTH ? said : said.replaceAll(apiKey, "[key]")).slice(0, MAX_ERROR_LENGTH);
}

import type { AssistantMessage } from "../messages.js";
import type { Exchange } from "./exchange.js";
import { classifyFailure } from "./failure.js";
import { failedReply } from "./stream.js";

const MAX_ERROR_LENGTH = 2000;
/** A shorter key is a placeholder, which a message may contain by chance. */
const MIN_SECRET_LENGTH = 16;
/** All that pi-ai says when a provider ends a reply with a reason that it counts as an error. */
const UNEXPLAINED = "An unknown error occurred";

interface Evidence {
  /** Whether the provider said why it stopped. */
  finished: boolean;
  exchange: Exchange;
  apiKey: string | undefined;
}

/** pi-ai's reply, or the failure that it really was. */
export function judge(reply: AssistantMessage, evidence: Evidence): AssistantMessage {
  if (reply.stopReason === "error" || reply.stopReason === "aborted") return explain(reply, evidence);
  if (evidence.finished) return reply;
  if (reply.content.length > 0) return failedReply(reply, "the reply was cut off before its end", { kind: "cut" });
  const type = evidence.exchange.contentType ? ` (content type ${evidence.exchange.contentType})` : "";
  return failedReply(reply, `the response held no reply${type}`, { kind: "cut" });
}

function explain(reply: AssistantMessage, { exchange, apiKey = "" }: Evidence): AssistantMessage {
  if (reply.errorMessage === UNEXPLAINED) {
    return reply.api === "anthropic-messages"
      ? failedReply(reply, "the model refused to answer", { kind: "refusal" })
      : failedReply(reply, "the provider ended the reply early, as a filter or a malformed call does", {
          kind: "request",
        });
  }
  const said = exchange.explanation ?? reply.errorMessage ?? "no reason was given";
  // Some providers repeat a key that they refuse, and this message is shown and stored.
  const message = (apiKey.length < MIN_SECRET_LENGTH ? said : said.replaceAll(apiKey, "[key]")).slice(
    0,
    MAX_ERROR_LENGTH,
  );
  return failedReply(
    reply,
    message,
    exchange.unreachable ? { kind: "network" } : classifyFailure(message, exchange.seen),
  );
}

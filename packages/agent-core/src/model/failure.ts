import type { AssistantMessage, FailureKind, ModelFailure } from "../messages.js";

const QUOTA =
  /insufficient[_ ](quota|credits?|balance|funds)|exceeded your current quota|credit balance|usage limit|out of credits|billing (hard )?limit/i;
/** Some providers word a per-minute limit like an exhausted quota. */
const PER_MINUTE = /per[ _-]?min|\b[RT]PM\b|retry(Delay| in \d)/i;
const OVERFLOW =
  /context[ _](length|window|size|limit)|(prompt|input) (is )?too long|maximum prompt length|too large for model|exceeds the (maximum number of tokens|limit of \d+)|token limit|request(_| entity )too[_ ]large|reduce the length/i;
const AUTH =
  /(no|invalid|incorrect|missing)[ _-](x-)?api[ _-]?key|api key (is )?(not valid|required)|unauthori[sz]ed|authentication|credentials|security token|access ?denied/i;
const RATE_LIMIT = /rate[ _-]?limit|too many (requests|tokens)|throttl|resource[_ ]exhausted/i;
const OVERLOADED = /overloaded|unavailable|server[_ ]error|internal (server )?error|api_error|try again/i;
const CUT =
  /ended before|closed before|without sending any|unexpected end|incomplete json|unterminated string|could not parse/i;
const NETWORK =
  /connection (error|reset|refused|closed|lost)|fetch failed|terminated|^aborted\b|premature close|http2|socket|network[ _]error|timed? ?out|\bE(CONN\w+|NOTFOUND|AI_AGAIN|PIPE|HOSTUNREACH|NETUNREACH)\b/i;
const REFUSAL = /content[_ ]filter|refusal/i;

const TRANSIENT: ReadonlySet<FailureKind> = new Set(["rate_limit", "overloaded", "network", "cut", "stalled"]);

/** Whether the same request may well succeed later. */
export function isTransient({ kind }: ModelFailure): boolean {
  return TRANSIENT.has(kind);
}

/** Sorts a provider's error. Where the response was not seen, its status and wait are read from the message. */
export function classifyFailure(message: string, seen: Omit<ModelFailure, "kind"> = {}): ModelFailure {
  const status = seen.status ?? statusIn(message);
  const retryAfterMs = seen.retryAfterMs ?? waitIn(message);
  return {
    kind: kindOf(message, status),
    ...(status !== undefined && { status }),
    ...(retryAfterMs !== undefined && { retryAfterMs }),
  };
}

function kindOf(message: string, status: number | undefined): FailureKind {
  if (status === 402 || (QUOTA.test(message) && !PER_MINUTE.test(message))) return "quota";
  if (status === 401 || status === 403) return "auth";
  if (status === 429) return "rate_limit";
  if (status === 413 || OVERFLOW.test(message)) return "context_overflow";
  if (status !== undefined && (status >= 500 || status === 408 || status === 409)) return "overloaded";
  if (AUTH.test(message)) return "auth";
  if (REFUSAL.test(message)) return "refusal";
  if (status !== undefined) return "request";
  if (RATE_LIMIT.test(message)) return "rate_limit";
  if (OVERLOADED.test(message)) return "overloaded";
  if (CUT.test(message)) return "cut";
  return NETWORK.test(message) ? "network" : "request";
}

function statusIn(message: string): number | undefined {
  const status = /(?:^|\(|"code":\s*|status:? )([45]\d\d)\b/i.exec(message)?.[1];
  return status ? Number(status) : undefined;
}

function waitIn(message: string): number | undefined {
  const seconds = /(?:retry(?:Delay\W+| in )|try again in )([\d.]+)s/i.exec(message)?.[1];
  return seconds ? Math.ceil(Number(seconds) * 1000) : undefined;
}

const CURES: Record<FailureKind, string> = {
  auth: "Check the provider's API key.",
  quota: "Check the account's credit and limits, or use another model.",
  rate_limit: "Wait and try again, or use another model.",
  overloaded: "The provider is having trouble; try again later, or use another model.",
  network: "Check the connection and the model's base URL.",
  cut: "Try again; if it keeps happening, check the model's base URL and any proxy in between.",
  stalled: "Try again, or allow a slow model a longer timeout.",
  context_overflow: "Compact the conversation, send less at once, or use a model with a larger window.",
  refusal: "Reword the request.",
  request: "Check the model's id and settings.",
};

/** A failed reply in one sentence of cause and one of cure. */
export function explainFailure(reply: AssistantMessage): { cause: string; cure: string } {
  const cause = `${reply.provider}/${reply.model} failed: ${reply.errorMessage ?? "no reason was given"}`;
  return {
    cause: /[.!?]$/.test(cause) ? cause : `${cause}.`,
    cure: reply.failure?.cure ?? CURES[reply.failure?.kind ?? "request"],
  };
}

/** The model's last reply in a run was a failure. */
export class ModelError extends Error {
  override readonly name = "ModelError";
  readonly reply: AssistantMessage;

  constructor(reply: AssistantMessage) {
    const { cause, cure } = explainFailure(reply);
    super(`${cause} ${cure}`);
    this.reply = reply;
  }
}

import type { AnyMessage } from "@agentclientprotocol/sdk";
import { isRecord } from "@kedge/agent-core/tools/coerce";

const BY_CODE: Record<number, [kind: string, nextStep: string]> = {
  [-32700]: ["protocol", "Send one JSON-RPC message a line, in UTF-8."],
  [-32600]: ["protocol", "Send single JSON-RPC requests within the size limit, beginning with one initialize."],
  [-32601]: ["protocol", "Call only the methods that the answer to initialize advertises."],
  [-32602]: ["protocol", "Correct the parameters that are named here."],
  [-32800]: ["cancelled", "Send the request again if it is still wanted."],
};

export function errorData(code: number, explanation: string): Record<string, unknown> {
  const [kind, nextStep] = BY_CODE[code] ?? ["internal", "Report this as a bug in Kedge."];
  return { kind, explanation, nextSteps: [nextStep] };
}

/** Gives the errors that the SDK raises itself the same `data` as ours. */
export function withErrorData(message: AnyMessage): AnyMessage {
  if (!("error" in message)) return message;
  const { code, message: text, data } = message.error;
  if (isRecord(data) && "nextSteps" in data) return message;
  const details = isRecord(data) ? data : { details: data };
  return { ...message, error: { ...message.error, data: { ...details, ...errorData(code, text) } } };
}

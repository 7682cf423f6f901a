import { RequestError } from "@agentclientprotocol/sdk";
import { errorMessage } from "@kedge/agent-core/waiting";
import { type ErrorKind, KedgeError } from "@kedge/coding-agent/errors";
import type { RunError } from "@kedge/coding-agent/session/outcome";

const AUTH_REQUIRED = -32000;
const INTERNAL = -32603;
const CODES: Partial<Record<ErrorKind, number>> = {
  config: -32602,
  credentials: AUTH_REQUIRED,
  session_not_found: -32002,
};

/** Any failure as a JSON-RPC error: one line to show, and its kind, explanation and next steps in `data`. */
export function requestError(error: unknown, sessionId?: string): RequestError {
  if (error instanceof RequestError) return error;
  const { kind, explanation, cure, message } =
    error instanceof KedgeError
      ? error
      : new KedgeError("internal", errorMessage(error), "If no extension or tool caused it, this is a bug in Kedge.");
  const provider = (error as Partial<RunError> | undefined)?.outcome?.error.provider;
  const code = provider?.status === 401 ? AUTH_REQUIRED : (CODES[kind] ?? INTERNAL);
  const data = { kind, explanation, nextSteps: [cure], provider, sessionId };
  return new RequestError(code, message.replace(/\s*\n\s*/g, " "), data);
}

export function sessionNotFound(sessionId: string, cure = "Start a new one, or choose from the list."): KedgeError {
  return new KedgeError("session_not_found", `There is no session ${JSON.stringify(sessionId)}.`, cure);
}

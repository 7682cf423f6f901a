import { errorMessage } from "@kedge/agent-core/waiting";
import { KedgeError } from "@kedge/coding-agent/errors";

const AUTH_REQUIRED = -32000;

export type AcpFailure =
  /** The command could not be started, or nothing answered at the URL. */
  | "unreachable"
  /** The server refused the token. */
  | "unauthorized"
  /** The process ended or the connection was lost. */
  | "closed"
  | "timeout"
  /** The agent speaks another version of ACP, or broke its rules. */
  | "protocol";

/** The agent is gone or silent. An error that the agent itself answers with is the ACP SDK's `RequestError`. */
export class AcpAgentError extends KedgeError {
  override name = "AcpAgentError";
  readonly failure: AcpFailure;

  constructor(failure: AcpFailure, explanation: string, cure: string, options?: ErrorOptions) {
    super("provider", explanation, cure, options);
    this.failure = failure;
  }
}

export function needsLogin(error: unknown): boolean {
  return Object(error).code === AUTH_REQUIRED;
}

/** An agent on the ACP SDK says "Internal error", and puts the reason in the error's data. */
export function messageWithReason(error: unknown): string {
  const { details, message } = Object(Object(error).data);
  const reason: unknown = details ?? message;
  return typeof reason === "string" ? `${errorMessage(error)}: ${reason}` : errorMessage(error);
}

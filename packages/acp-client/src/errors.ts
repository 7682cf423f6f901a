import { KedgeError } from "@kedge/coding-agent/errors";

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

import type { RequestId } from "@agentclientprotocol/sdk";
import type { Settings } from "@kedge/coding-agent/config/settings";
import type { ElicitationRequest, PermissionOption } from "@kedge/coding-agent/person";
import type { CreateAgentSessionOptions } from "@kedge/coding-agent/session/options";
import type { CardPatch, Update } from "../projection/updates.js";

/** A request of the client's that we have yet to answer. */
export interface Call {
  requestId: RequestId;
  /** Fires on `$/cancel_request`, and when the client goes. */
  signal: AbortSignal;
}

type Form = Pick<ElicitationRequest, "mode" | "message" | "requestedSchema"> &
  ({ sessionId: string } | { requestId: RequestId });

export interface Approval {
  sessionId: string;
  card: CardPatch;
  reason: string;
  options: PermissionOption[];
}

/** What a session needs in order to use the client's files and terminals. */
export interface WorkspaceRequest {
  sessionId: string;
  settings: Settings;
  /** False where commands must run with us or with the host, or files are not on this machine. */
  mayRunCommands: boolean;
  mayUseFiles: boolean;
  /** Awaited before a request, so that the client has the card of the call that makes it. */
  updatesSent(): Promise<void>;
  /** Shows a terminal of the client's on a call's card. */
  showTerminal(callId: string, terminalId: string): void;
}

export interface ClientWorkspace extends Pick<NonNullable<CreateAgentSessionOptions["workspace"]>, "editor" | "shell"> {
  /** Whether the client shows terminals that we feed. */
  showsTerminals: boolean;
}

/** The client as the sessions see it, whatever its version. Answers are as it sent them: nothing has checked them. */
export interface Client {
  showsSubagents: boolean;
  /** Makes what sends one session's updates. */
  openChannel(): (sessionId: string, update: Update) => Promise<void>;
  askApproval(approval: Approval, signal: AbortSignal): Promise<unknown>;
  /** Absent if the client shows no forms. */
  askForm?(form: Form, signal: AbortSignal): Promise<unknown>;
  workspace(request: WorkspaceRequest): ClientWorkspace;
}

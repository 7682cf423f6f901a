import type { FileChange, ToolCallDescription } from "@kedge/agent-core";

export interface PermissionOption {
  optionId: string;
  name: string;
  kind: "allow_once" | "allow_always" | "reject_once" | "reject_always";
}

export interface PermissionRequest {
  sessionId: string;
  toolCall: ToolCallDescription & {
    toolCallId: string;
    toolName: string;
    args: Record<string, unknown>;
    /** What the call would change, where the tool can tell beforehand. */
    changes: FileChange[];
  };
  /** Why this call needs approval. */
  reason: string;
  /** The first is always "allow once". */
  options: PermissionOption[];
}

/** Anything but the choice of an allowing option is a no. */
export interface PermissionResponse {
  outcome: { outcome: "selected"; optionId: string } | { outcome: "cancelled" };
}

export type Question =
  | { kind: "confirm"; title: string; detail?: string }
  | { kind: "select"; title: string; options: string[] }
  | { kind: "input"; title: string; placeholder?: string }
  | { kind: "editor"; title: string; prefill?: string };

/** A question, also given as a form with one field, `answer`, for hosts that already render ACP or MCP forms. */
export type ElicitationRequest = Question & {
  sessionId: string;
  mode: "form";
  message: string;
  /** Milliseconds after which the question is withdrawn. */
  timeout?: number;
  requestedSchema: {
    type: "object";
    properties: {
      answer: { type: "boolean"; title: string } | { type: "string"; title: string; enum?: string[]; default?: string };
    };
    required: ["answer"];
  };
};

export type ElicitationResponse =
  { action: "accept"; content?: Record<string, unknown> | null } | { action: "decline" | "cancel" };

export type PermissionHandler = (
  request: PermissionRequest,
  signal: AbortSignal,
) => PermissionResponse | Promise<PermissionResponse>;

export type ElicitationHandler = (
  request: ElicitationRequest,
  signal: AbortSignal,
) => ElicitationResponse | Promise<ElicitationResponse>;

/** The seam to whoever approves and answers. Each signal fires when the answer is no longer wanted. */
export interface Person {
  onPermissionRequest?: PermissionHandler;
  onElicitation?: ElicitationHandler;
  /** False keeps the `ask_user` tool from the model even though `onElicitation` is given. */
  askUser?: boolean;
}

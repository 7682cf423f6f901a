import type { AvailableCommand, ContentBlock, StopReason, ToolCallLocation } from "@agentclientprotocol/sdk";
import type { FileChange, ToolCallDescription } from "@kedge/agent-core";
import type { Notice } from "@kedge/coding-agent/errors";
import type { PlanEntry } from "@kedge/coding-agent/session/state";
import type { Control } from "./controls.js";

export type CardContent =
  | { type: "content"; content: ContentBlock }
  | { type: "changes"; changes: FileChange[]; unifiedDiff?: string }
  | { type: "terminal"; terminalId: string }
  | { type: "session"; sessionId: string };

/** The fields of a tool card that changed. */
export interface CardPatch {
  toolCallId: string;
  name?: string;
  title?: string;
  kind?: ToolCallDescription["kind"];
  status?: "pending" | "in_progress" | "completed" | "failed" | "cancelled";
  content?: CardContent[];
  locations?: ToolCallLocation[];
  rawInput?: unknown;
  rawOutput?: unknown;
  _meta?: Record<string, unknown>;
}

export type State =
  | { state: "running" }
  | { state: "requires_action" }
  | { state: "idle"; stopReason?: StopReason }
  | { state: "idle"; stopReason: "error"; error: { code: number; message: string; data?: unknown } };

/** What a client is told about a session. Each version's adapter words these, and leaves out what its client can't take. */
export type Update =
  /** `isEcho` marks the prompt that the client has just sent. */
  | { type: "user"; messageId: string; content: ContentBlock[]; isEcho?: boolean }
  | { type: "text"; role: "agent" | "thought"; messageId: string; text: string }
  /** With `terminal`, the card shows a terminal that has the card's id. */
  | { type: "card_opened"; card: CardPatch & { title: string }; terminal?: { cwd: string } }
  | { type: "card_changed"; card: CardPatch }
  | { type: "terminal_output"; terminalId: string; text: string }
  | { type: "terminal_exit"; terminalId: string; exitCode: number | undefined }
  | { type: "plan"; entries: PlanEntry[] }
  | { type: "commands"; commands: AvailableCommand[] }
  | { type: "controls"; controls: Control[] }
  | { type: "mode"; mode: string }
  | { type: "info"; title?: string; updatedAt?: string; _meta?: Record<string, unknown> }
  | { type: "usage"; used: number; size: number; cost: { amount: number; currency: string } }
  | ({ type: "notice" } & Notice)
  | {
      type: "compaction";
      compactionId: string;
      status: "in_progress" | "completed" | "failed" | "cancelled";
      text?: string;
    }
  | { type: "subagent"; sessionId: string; title?: string; state: State }
  /** What a parent asks of its subagent. */
  | { type: "task"; messageId: string; senderSessionId: string; recipientSessionId: string; text: string }
  | ({ type: "state" } & State)
  | { type: "replay_complete" };

/** A subagent's updates go out under its own id. */
export interface Addressed {
  sessionId: string;
  update: Update;
}

export function textContent(text: string): { type: "content"; content: { type: "text"; text: string } } {
  return { type: "content", content: { type: "text", text } };
}

import type { AgentEvent, AgentMessage, Model, ThinkingLevel } from "@kedge/agent-core";
import { Listeners } from "@kedge/agent-core/listeners";
import { errorMessage } from "@kedge/agent-core/waiting";
import type { CompactionResult } from "../compaction/index.js";
import type { Notice } from "../errors.js";
import type { AutoApprove } from "../permissions/index.js";
import type { RunOutcome } from "./outcome.js";
import type { AgentMode, PlanEntry } from "./state.js";

export type CompactionReason = "threshold" | "overflow" | "manual";

/** What an extension would put on a screen. Hosts may show or ignore it. */
export type ExtensionDisplay =
  | { method: "setStatus"; statusKey: string; statusText?: string }
  | { method: "setWidget"; widgetKey: string; widgetLines?: string[]; widgetPlacement?: string }
  | { method: "setTitle"; title: string }
  | { method: "set_editor_text"; text: string };

interface SubagentEvent {
  /** The parent's call that started the child. */
  toolCallId: string;
  childSessionId: string;
}

export type AgentSessionEvent =
  | AgentEvent
  /** The last event of a run: no retry, compaction or queued message follows, and the session is saved. */
  | { type: "agent_settled"; outcome: RunOutcome }
  | { type: "auto_compaction_start"; reason: CompactionReason }
  | {
      type: "auto_compaction_end";
      reason: CompactionReason;
      result: CompactionResult | undefined;
      aborted: boolean;
      willRetry: boolean;
      errorMessage?: string;
    }
  | { type: "auto_retry_start"; attempt: number; maxAttempts: number; delayMs: number; errorMessage: string }
  | { type: "auto_retry_end"; success: boolean; attempt: number; finalError?: string }
  | { type: "queue_update"; steering: string[]; followUp: string[] }
  | { type: "model_changed"; model: Model }
  | { type: "thinking_level_changed"; level: ThinkingLevel }
  | { type: "mode_changed"; mode: AgentMode }
  | { type: "auto_approve_changed"; autoApprove: AutoApprove }
  | { type: "plan_changed"; entries: PlanEntry[] }
  | { type: "session_info_changed"; name: string | undefined }
  /** The conversation is now another one: a different session, or a different place in this one's tree. */
  | { type: "history_changed"; messages: AgentMessage[] }
  | { type: "commands_changed" }
  | { type: "command_output"; command: string; text: string }
  | ({ type: "notice" } & Notice)
  | ({ type: "extension_display" } & ExtensionDisplay)
  | ({ type: "subagent_start"; task: string } & SubagentEvent)
  | ({ type: "subagent_event"; event: AgentSessionEvent } & SubagentEvent)
  | ({ type: "subagent_end"; outcome: RunOutcome } & SubagentEvent);

/** A session's subscribers. Notices from before anyone can subscribe are kept for `createAgentSession` to return. */
export class SessionEvents extends Listeners<AgentSessionEvent> {
  #early: Notice[] | undefined = [];

  constructor() {
    super((error, event) => {
      if (event.type !== "notice") this.notify("error", `A listener failed on ${event.type}: ${errorMessage(error)}`);
    });
  }

  notify(severity: Notice["severity"], message: string): void {
    if (this.#early) this.#early.push({ severity, message });
    else this.emit({ type: "notice", severity, message });
  }

  report(notices: readonly Notice[]): void {
    for (const { severity, message } of notices) this.notify(severity, message);
  }

  takeEarlyNotices(): Notice[] {
    const notices = this.#early ?? [];
    this.#early = undefined;
    return notices;
  }
}

import type { DescribedCall } from "@kedge/agent-core/tools/pipeline";
import { type Authorization, PermissionGate } from "../permissions/gate.js";
import type { AutoApprove } from "../permissions/index.js";
import { skillPaths } from "../resources/skills.js";
import { checkChoice } from "./check-options.js";
import type { SessionParts } from "./parts.js";
import { AGENT_MODES, type AgentMode, AUTO_APPROVE_LEVELS } from "./state.js";

type Parts = Pick<
  SessionParts,
  | "agentDir"
  | "conversation"
  | "cwd"
  | "events"
  | "options"
  | "person"
  | "resources"
  | "settings"
  | "tools"
  | "workspace"
>;

/** Who may do what in this session: its mode, its approval level, and the gate that every call passes. */
export class Policy {
  readonly #parts: Parts;
  readonly #gate: PermissionGate;
  #mode: AgentMode;
  #autoApprove: AutoApprove;
  /** Whether the level was chosen in the session, and so must come back when it is reopened. */
  #isLevelChosen: boolean;

  constructor(parts: Parts) {
    const { agentDir, conversation, cwd, options, person, resources, settings, workspace } = parts;
    this.#parts = parts;
    this.#mode = options.agentMode ?? conversation.state.mode ?? settings.get().agentMode ?? "agent";
    this.#autoApprove =
      options.autoApprove ??
      conversation.state.autoApprove ??
      settings.get().autoApprove ??
      (options.onPermissionRequest ? "none" : "all");
    this.#isLevelChosen = conversation.state.autoApprove !== undefined;
    this.#gate = new PermissionGate({
      cwd,
      person,
      roots: workspace.roots,
      protectedPaths: [agentDir],
      readable: () => [workspace.shell.tempDir, ...skillPaths(resources.skills)],
      rules: () => settings.get().permissions ?? {},
      autoApprove: () => this.#autoApprove,
      sessionId: () => conversation.log.getSessionId(),
      remembered: () => conversation.state.approvals,
      remember: (approval) => conversation.note("kedge.approval", { approval }),
    });
  }

  get mode(): AgentMode {
    return this.#mode;
  }

  get autoApprove(): AutoApprove {
    return this.#autoApprove;
  }

  setMode(mode: AgentMode): void {
    checkChoice("The mode", mode, AGENT_MODES);
    if (mode === this.#mode) return;
    const { conversation, events, tools } = this.#parts;
    this.#mode = mode;
    conversation.note("kedge.mode", { mode });
    tools.publish();
    events.emit({ type: "mode_changed", mode });
  }

  setAutoApprove(autoApprove: AutoApprove): void {
    checkChoice("The approval level", autoApprove, AUTO_APPROVE_LEVELS);
    if (autoApprove === this.#autoApprove) return;
    this.#autoApprove = autoApprove;
    this.#isLevelChosen = true;
    this.#parts.conversation.note("kedge.auto_approve", { autoApprove });
    this.#parts.events.emit({ type: "auto_approve_changed", autoApprove });
  }

  /** Takes up the mode of another session's log. Its approval level is not: that would loosen ours unasked. */
  restore(): void {
    this.setMode(this.#parts.conversation.state.mode ?? this.#mode);
  }

  /** Writes what a move in the tree left behind, so that the log's leaf again says what is in force. */
  record(): void {
    const { conversation } = this.#parts;
    const { mode = "agent", autoApprove = this.#isLevelChosen ? undefined : this.#autoApprove } = conversation.state;
    if (mode !== this.#mode) conversation.note("kedge.mode", { mode: this.#mode });
    if (autoApprove !== this.#autoApprove) conversation.note("kedge.auto_approve", { autoApprove: this.#autoApprove });
  }

  mayRead(path: string): boolean {
    return this.#gate.mayRead(path);
  }

  async decide(call: DescribedCall, toolContext: unknown, signal: AbortSignal): Promise<Authorization> {
    const { tool, args } = call;
    // The mode can change while a reply's calls are still running.
    if (!this.#parts.tools.fitsMode(tool)) {
      return { allowed: false, by: "rule", reason: `${tool.name} is not available in ${this.#mode} mode.` };
    }
    return this.#gate.authorize(call, async () => (await tool.preview?.(args, signal, toolContext)) ?? [], signal);
  }
}

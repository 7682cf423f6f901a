import type { AgentMessage, ImageContent, Model, QueueMode, ThinkingLevel } from "@kedge/agent-core";
import { RunError } from "../../session/outcome.js";
import type { Delivery } from "../../session/run/queue.js";
import { ClientConnection } from "./client-connection.js";
import type { DataOf, Disposition, RpcEvent, RpcSessionState, RpcSlashCommand } from "./protocol.js";

/** Runs `agent --mode rpc` as a child process, with a method for each command. If it ends, all that is pending rejects. */
export class RpcClient extends ClientConnection {
  /** Resolves with a prompt's events, the last of which has the outcome. Rejects with a `RunError` if the run fails. */
  async promptAndWait(message: string, images?: ImageContent[], timeout?: number): Promise<RpcEvent[]> {
    const events = await this.collect(async () => {
      // An earlier run may settle while this prompt is on its way.
      let hasBegun = (await this.prompt(message, images)) !== "started";
      return ({ type }) => {
        hasBegun ||= type === "agent_start";
        return hasBegun && type === "agent_settled";
      };
    }, timeout);
    const last = events.at(-1);
    if (last?.type === "agent_settled" && last.outcome.status === "failed") throw new RunError(last.outcome);
    return events;
  }

  /** Resolves when the prompt is accepted. */
  async prompt(message: string, images?: ImageContent[], streamingBehavior?: Delivery): Promise<Disposition> {
    return (await this.send({ type: "prompt", message, images, streamingBehavior })).disposition;
  }

  async steer(message: string, images?: ImageContent[]): Promise<Disposition> {
    return (await this.send({ type: "steer", message, images })).disposition;
  }

  async followUp(message: string, images?: ImageContent[]): Promise<Disposition> {
    return (await this.send({ type: "follow_up", message, images })).disposition;
  }

  clearQueue(): Promise<DataOf<"clear_queue">> {
    return this.send({ type: "clear_queue" });
  }

  setSteeringMode(mode: QueueMode): Promise<void> {
    return this.send({ type: "set_steering_mode", mode });
  }

  setFollowUpMode(mode: QueueMode): Promise<void> {
    return this.send({ type: "set_follow_up_mode", mode });
  }

  abort(): Promise<void> {
    return this.send({ type: "abort" });
  }

  abortRetry(): Promise<void> {
    return this.send({ type: "abort_retry" });
  }

  setAutoRetry(enabled: boolean): Promise<void> {
    return this.send({ type: "set_auto_retry", enabled });
  }

  setAskUser(enabled: boolean): Promise<void> {
    return this.send({ type: "set_ask_user", enabled });
  }

  bash(command: string, excludeFromContext?: boolean): Promise<DataOf<"bash">> {
    return this.send({ type: "bash", command, excludeFromContext });
  }

  abortBash(): Promise<void> {
    return this.send({ type: "abort_bash" });
  }

  compact(customInstructions?: string): Promise<DataOf<"compact">> {
    return this.send({ type: "compact", customInstructions });
  }

  setAutoCompaction(enabled: boolean): Promise<void> {
    return this.send({ type: "set_auto_compaction", enabled });
  }

  async getAvailableModels(): Promise<Model[]> {
    return (await this.send({ type: "get_available_models" })).models;
  }

  setModel(provider: string, modelId: string): Promise<Model> {
    return this.send({ type: "set_model", provider, modelId });
  }

  cycleModel(): Promise<DataOf<"cycle_model">> {
    return this.send({ type: "cycle_model" });
  }

  async getAvailableThinkingLevels(): Promise<ThinkingLevel[]> {
    return (await this.send({ type: "get_available_thinking_levels" })).levels;
  }

  setThinkingLevel(level: ThinkingLevel): Promise<void> {
    return this.send({ type: "set_thinking_level", level });
  }

  cycleThinkingLevel(): Promise<DataOf<"cycle_thinking_level">> {
    return this.send({ type: "cycle_thinking_level" });
  }

  getState(): Promise<RpcSessionState> {
    return this.send({ type: "get_state" });
  }

  getSessionStats(): Promise<DataOf<"get_session_stats">> {
    return this.send({ type: "get_session_stats" });
  }

  async getCommands(): Promise<RpcSlashCommand[]> {
    return (await this.send({ type: "get_commands" })).commands;
  }

  async getMessages(): Promise<AgentMessage[]> {
    return (await this.send({ type: "get_messages" })).messages;
  }

  async getLastAssistantText(): Promise<string | null> {
    return (await this.send({ type: "get_last_assistant_text" })).text;
  }

  async getForkMessages(): Promise<{ entryId: string; text: string }[]> {
    return (await this.send({ type: "get_fork_messages" })).messages;
  }

  getEntries(since?: string): Promise<DataOf<"get_entries">> {
    return this.send({ type: "get_entries", since });
  }

  getTree(): Promise<DataOf<"get_tree">> {
    return this.send({ type: "get_tree" });
  }

  newSession(parentSession?: string): Promise<DataOf<"new_session">> {
    return this.send({ type: "new_session", parentSession });
  }

  switchSession(sessionPath: string): Promise<DataOf<"switch_session">> {
    return this.send({ type: "switch_session", sessionPath });
  }

  fork(entryId: string): Promise<DataOf<"fork">> {
    return this.send({ type: "fork", entryId });
  }

  clone(): Promise<DataOf<"clone">> {
    return this.send({ type: "clone" });
  }

  setSessionName(name: string): Promise<void> {
    return this.send({ type: "set_session_name", name });
  }

  exportHtml(outputPath?: string): Promise<DataOf<"export_html">> {
    return this.send({ type: "export_html", outputPath });
  }
}

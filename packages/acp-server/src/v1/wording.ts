import type { ClientCapabilities, SessionUpdate, ToolCallContent, ToolCallUpdate } from "@agentclientprotocol/sdk";
import { type CardContent, type CardPatch, textContent, type Update } from "../projection/updates.js";
import { sharedWording } from "../wording.js";
import { configOptions, type Dialect } from "./controls.js";

const MAX_HELD_NOTICES = 50;

type UpdateOf<TType> = Extract<Update, { type: TType }>;

/** Words one session's updates for a client of version 1, with a plainer form of those that it can't take. */
export class V1Wording {
  readonly #offered: ClientCapabilities;
  readonly #dialect: Dialect;
  /** As agent messages, notices belong inside a turn. Between turns they wait here. */
  #held: SessionUpdate[] | undefined = [];

  constructor(offered: ClientCapabilities, dialect: Dialect) {
    this.#offered = offered;
    this.#dialect = dialect;
  }

  word(update: Update): SessionUpdate[] {
    switch (update.type) {
      case "user": {
        const { messageId, content, isEcho } = update;
        return isEcho
          ? []
          : content.map((block) => ({ sessionUpdate: "user_message_chunk", messageId, content: block }));
      }
      case "card_opened": {
        const { card, terminal } = update;
        const _meta = terminal
          ? { ...card._meta, terminal_info: { terminal_id: card.toolCallId, cwd: terminal.cwd } }
          : card._meta;
        return [{ sessionUpdate: "tool_call", ...toolCall(card), _meta } as SessionUpdate];
      }
      case "card_changed":
        return [{ sessionUpdate: "tool_call_update", ...toolCall(update.card) }];
      case "terminal_output":
        return [terminalUpdate(update, { data: update.text })];
      case "terminal_exit":
        return [terminalUpdate(update, { exit_code: update.exitCode ?? null, signal: null })];
      case "plan":
        return [this.#offered.plan ? sharedWording(update) : { sessionUpdate: "plan", entries: update.entries }];
      case "commands":
        return [{ sessionUpdate: "available_commands_update", availableCommands: update.commands }];
      case "controls":
        return this.#dialect.configOptions
          ? [{ sessionUpdate: "config_option_update", configOptions: configOptions(update.controls) }]
          : [];
      case "mode":
        return [{ sessionUpdate: "current_mode_update", currentModeId: update.mode }];
      case "notice":
        return this.#offered.session?.notices ? [sharedWording(update)] : this.#noticeAsMessage(update);
      case "compaction":
        return [this.#offered.session?.compaction ? sharedWording(update) : compactionAsCard(update)];
      case "state": {
        const held = this.#held ?? [];
        this.#held = update.state === "idle" ? held : undefined;
        return update.state === "idle" ? [] : held;
      }
      case "replay_complete":
        return [];
      default:
        return [sharedWording(update)];
    }
  }

  #noticeAsMessage({ message }: UpdateOf<"notice">): SessionUpdate[] {
    // Clients that ignore message ids run it together with what surrounds it.
    const text = `\n\n> ${message.replaceAll("\n", "\n> ")}\n\n`;
    const worded = sharedWording({ type: "text", role: "agent", messageId: crypto.randomUUID(), text });
    if (!this.#held) return [worded];
    if (this.#held.push(worded) > MAX_HELD_NOTICES) this.#held.shift();
    return [];
  }
}

export function toolCall({ status, content, ...fields }: CardPatch): ToolCallUpdate {
  return { ...fields, status: status === "cancelled" ? "failed" : status, content: content?.flatMap(toolContent) };
}

function toolContent(content: CardContent): ToolCallContent | ToolCallContent[] {
  if (content.type !== "changes") return content;
  return content.changes.map(({ path, oldText, newText }) => ({ type: "diff", path, oldText, newText }));
}

/** Zed's convention for showing a command that the agent runs. */
function terminalUpdate(
  { type, terminalId }: UpdateOf<"terminal_output" | "terminal_exit">,
  fields: object,
): SessionUpdate {
  return {
    sessionUpdate: "tool_call_update",
    toolCallId: terminalId,
    _meta: { [type]: { terminal_id: terminalId, ...fields } },
  };
}

function compactionAsCard({ compactionId: toolCallId, status, text }: UpdateOf<"compaction">): SessionUpdate {
  if (status === "in_progress")
    return { sessionUpdate: "tool_call", toolCallId, title: "Compact the conversation", kind: "think", status };
  const content = [textContent(text ?? "The conversation was left as it is.")];
  return { sessionUpdate: "tool_call_update", ...toolCall({ toolCallId, status, content }) };
}

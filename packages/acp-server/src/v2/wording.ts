import type * as acp from "@agentclientprotocol/sdk/experimental/v2/unstable";
import type { Control } from "../projection/controls.js";
import type { CardPatch, Update } from "../projection/updates.js";
import { sharedWording } from "../wording.js";
import { diffOf } from "./diff.js";

/** An update for a client of version 2, which takes them all. */
export async function word(update: Update): Promise<acp.SessionUpdate[]> {
  switch (update.type) {
    case "user":
      return [{ sessionUpdate: "user_message", messageId: update.messageId, content: update.content }];
    case "card_opened":
    case "card_changed": {
      const card: acp.SessionUpdate = { sessionUpdate: "tool_call_update", ...(await toolCall(update.card)) };
      const terminal = update.type === "card_opened" && update.terminal;
      if (!terminal) return [card];
      // The empty snapshot makes a replay replace the output that the client has, not add to it.
      return [
        { sessionUpdate: "terminal_update", terminalId: update.card.toolCallId, ...terminal, output: { data: "" } },
        card,
      ];
    }
    case "terminal_output": {
      const data = Buffer.from(update.text).toString("base64");
      return [{ sessionUpdate: "terminal_output_chunk", terminalId: update.terminalId, data }];
    }
    case "terminal_exit":
      return [
        { sessionUpdate: "terminal_update", terminalId: update.terminalId, exitStatus: { exitCode: update.exitCode } },
      ];
    case "commands": {
      const availableCommands = update.commands.map(({ name, description, input }) => ({
        type: "command" as const,
        name,
        description,
        ...(input && { input: { type: "text" as const, hint: input.hint } }),
      }));
      return [{ sessionUpdate: "available_commands_update", availableCommands }];
    }
    case "controls":
      return [{ sessionUpdate: "config_option_update", configOptions: configOptions(update.controls) }];
    case "mode":
      return [];
    case "state": {
      const { type: _, ...state } = update;
      return [{ sessionUpdate: "state_update", ...state } as acp.SessionUpdate];
    }
    case "replay_complete":
      return [{ sessionUpdate: "replay_complete" }];
    default:
      return [sharedWording(update) as acp.SessionUpdate];
  }
}

export function configOptions(controls: Control[]): acp.SessionConfigOption[] {
  return controls.map(({ id, ...control }) => ({ configId: id, type: "select", ...control }));
}

export async function toolCall({ content, ...fields }: CardPatch): Promise<acp.ToolCallUpdate> {
  const worded = content?.map((item) => (item.type === "changes" ? diffOf(item.changes, item.unifiedDiff) : item));
  return { ...fields, content: worded && (await Promise.all(worded)) };
}

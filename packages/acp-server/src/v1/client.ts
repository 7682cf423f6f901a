import type { AgentContext, ClientCapabilities } from "@agentclientprotocol/sdk";
import type { Client, ClientWorkspace, WorkspaceRequest } from "../host/client.js";
import type { AcpOptions } from "../options.js";
import { untilAborted } from "../wording.js";
import { clientShell } from "./client-shell.js";
import type { Dialect } from "./controls.js";
import { editorFiles } from "./editor-files.js";
import { toolCall, V1Wording } from "./wording.js";

/** A client of version 1. It is sent nothing that its capabilities don't allow. */
export function v1Client(
  peer: AgentContext,
  offered: ClientCapabilities,
  dialect: Dialect,
  options: AcpOptions,
): Client {
  return {
    showsSubagents: Boolean(offered.subagents),
    openChannel() {
      const wording = new V1Wording(offered, dialect);
      return async (sessionId, update) => {
        for (const worded of wording.word(update)) await peer.notify("session/update", { sessionId, update: worded });
      };
    },
    askApproval: ({ sessionId, card, reason, options }, signal) =>
      peer.request(
        "session/request_permission",
        { sessionId, toolCall: toolCall(card), options, _meta: { kedge: { reason } } },
        untilAborted(signal),
      ),
    askForm: offered.elicitation?.form
      ? (form, signal) => peer.request("elicitation/create", form, untilAborted(signal))
      : undefined,
    workspace: (request) =>
      workspace(peer, options.clientWorkspace === false ? { _meta: offered._meta } : offered, request),
  };
}

function workspace(peer: AgentContext, offered: ClientCapabilities, request: WorkspaceRequest): ClientWorkspace {
  const wanted = request.settings.acp?.terminal ?? "auto";
  const available = {
    display: offered._meta?.terminal_output === true,
    client: offered.terminal === true && request.mayRunCommands,
    text: true,
  };
  const way =
    wanted === "auto" ? (["display", "client"] as const).find((way) => available[way]) : available[wanted] && wanted;
  return {
    showsTerminals: way === "display",
    shell: way === "client" ? clientShell(peer, request) : undefined,
    editor: request.mayUseFiles ? editorFiles(peer, request, offered.fs ?? {}) : undefined,
  };
}

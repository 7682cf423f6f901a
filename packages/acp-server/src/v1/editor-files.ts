import type { AgentContext, FileSystemCapabilities } from "@agentclientprotocol/sdk";
import type { EditorFiles } from "@kedge/coding-agent/workspace/files/index";
import type { WorkspaceRequest } from "../host/client.js";
import { untilAborted } from "../wording.js";

const NOT_FOUND = -32002;

/** The editor's buffers, as far as it offers them. */
export function editorFiles(
  peer: AgentContext,
  { sessionId, updatesSent }: WorkspaceRequest,
  offered: FileSystemCapabilities,
): EditorFiles | undefined {
  const readText: EditorFiles["readText"] = async (path, signal) => {
    await updatesSent();
    signal.throwIfAborted();
    try {
      const { content } = Object(await peer.request("fs/read_text_file", { sessionId, path }, untilAborted(signal)));
      if (typeof content !== "string") throw new Error("The editor answered with no text.");
      return content;
    } catch (error) {
      if (Object(error).code === NOT_FOUND) return undefined;
      throw error;
    }
  };
  const writeText: EditorFiles["writeText"] = async (path, content, signal) => {
    await updatesSent();
    signal.throwIfAborted();
    await peer.request("fs/write_text_file", { sessionId, path, content }, untilAborted(signal));
  };

  if (!offered.readTextFile && !offered.writeTextFile) return undefined;
  return { ...(offered.readTextFile && { readText }), ...(offered.writeTextFile && { writeText }) };
}

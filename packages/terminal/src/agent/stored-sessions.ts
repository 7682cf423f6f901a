import type { SessionInfo } from "@agentclientprotocol/sdk";
import { KedgeError } from "@kedge/coding-agent/errors";
import type { Ui } from "../ui.js";
import type { Conversation } from "./conversation.js";

const MAX_LISTED = 500;
const AGES = [
  ["d", 86_400_000],
  ["h", 3_600_000],
  ["min", 60_000],
] as const;

export async function pickSession(
  conversation: Conversation,
  ui: Ui,
  signal?: AbortSignal,
): Promise<string | undefined> {
  const sessions = await otherSessions(conversation, ui, MAX_LISTED);
  const choices = sessions.map(({ sessionId, title, updatedAt }) => ({
    value: sessionId,
    label: `${age(updatedAt).padStart(6)}  ${title || sessionId}`,
  }));
  return choices.length > 0 ? ui.dialogs.search({ title: "Resume a session", signal }, choices) : undefined;
}

export async function latestSession(conversation: Conversation, ui: Ui): Promise<string | undefined> {
  return (await otherSessions(conversation, ui, 1))[0]?.sessionId;
}

async function otherSessions({ client, cwd, session }: Conversation, ui: Ui, limit: number): Promise<SessionInfo[]> {
  if (!client?.agent.agentCapabilities?.sessionCapabilities?.list) {
    throw new KedgeError("config", "This agent does not list its sessions.", "Name one with --session ID.");
  }
  const sessions: SessionInfo[] = [];
  for await (const found of client.listSessions({ cwd })) {
    if (found.sessionId !== session?.id && sessions.push(found) === limit) break;
  }
  if (sessions.length === 0) ui.transcript.notify("info", "This folder has no earlier session.");
  return sessions;
}

function age(time: string | null | undefined): string {
  if (!time) return "";
  const elapsed = Date.now() - Date.parse(time);
  const found = AGES.find(([, length]) => elapsed >= length);
  return found ? `${Math.floor(elapsed / found[1])} ${found[0]}` : "now";
}

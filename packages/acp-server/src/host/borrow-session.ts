import { getAgentDir } from "@kedge/coding-agent/config/agent-dir";
import type { AgentSession } from "@kedge/coding-agent/session/agent-session";
import { SessionView } from "../projection/session-view.js";
import { clientAsPerson } from "./person.js";
import type { LiveSession, SessionStart } from "./start-session.js";

/** Joins a session that the host made to the client, which answers its questions until it is released. */
export function borrowSession(
  session: AgentSession,
  { sessionId, client, outbox }: Pick<SessionStart, "sessionId" | "client" | "outbox">,
): LiveSession {
  const { showsTerminals } = client.workspace({
    sessionId,
    settings: session.settingsManager.get(),
    mayUseFiles: false,
    mayRunCommands: false,
    updatesSent: () => outbox.sent(),
    showTerminal() {},
  });
  const view = new SessionView(sessionId, session, outbox, { showsTerminals, showsSubagents: client.showsSubagents });
  const person = clientAsPerson({ sessionId, client, outbox }, () => view);
  const previous = session.person;
  session.setPerson(person);

  async function release(): Promise<void> {
    await session.abort();
    view.detach();
    session.setPerson(previous);
    await session.sessionManager.sync();
  }

  return { session, view, person, agentDir: getAgentDir(), mayAskForTrust: false, notices: [], release };
}

import { needsLogin } from "@kedge/acp-client/errors";
import { errorMessage } from "@kedge/agent-core/waiting";
import type { InteractiveModeOptions } from "../options.js";
import { wrap } from "../screen/text.js";
import type { Ui } from "../ui.js";
import type { Conversation } from "./conversation.js";
import { logIn, waysToLogIn } from "./login.js";
import { latestSession, pickSession } from "./stored-sessions.js";

/** Opens the first session, leading through login for as long as the agent asks for one. */
export async function start(
  conversation: Conversation,
  ui: Ui,
  { resume, setup }: InteractiveModeOptions,
  signal: AbortSignal,
): Promise<void> {
  for (;;) {
    const client = conversation.client ?? (await conversation.connect(signal));
    try {
      let sessionId = typeof resume === "object" ? resume.sessionId : undefined;
      if (resume === "pick") sessionId = await pickSession(conversation, ui, signal);
      if (resume === "latest") sessionId = await latestSession(conversation, ui);
      return await conversation.open(sessionId, signal);
    } catch (error) {
      const ways = needsLogin(error) ? waysToLogIn(conversation.agent, client.agent.authMethods ?? [], setup) : [];
      if (ways.length === 0) throw error;
      const body = (width: number): string[] => wrap(errorMessage(error), width);
      const way = await ui.dialogs.choose({ title: "Log in to begin", body, signal }, ways);
      if (way === undefined) throw error;
      await logIn(way, client, ui, signal).catch((failure) => ui.transcript.notify("error", errorMessage(failure)));
      signal.throwIfAborted();
      // Many agents read their credentials only as they start.
      if (typeof way !== "string") await conversation.close();
    }
  }
}

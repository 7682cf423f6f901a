import { trustProject } from "@kedge/coding-agent/config/trust";
import { needsTrust } from "@kedge/coding-agent/resources/extension-paths";
import type { LiveSession } from "./start-session.js";

const MAX_NAMED = 20;

/**
 * Asks whether the folder may run its own programs, if any wait for that, and stores a yes.
 * It is a form and not a permission request, because many clients approve all of those unseen.
 */
export async function askForTrust(live: LiveSession, signal: AbortSignal): Promise<boolean> {
  const { session, agentDir, person } = live;
  const waiting = awaitingTrust(live);
  if (waiting.length === 0) return false;

  const title = `Trust ${session.cwd}?`;
  const more = waiting.length > MAX_NAMED ? [`and ${waiting.length - MAX_NAMED} more`] : [];
  const detail = `These can run programs with your rights, and are skipped until you do: ${[...waiting.slice(0, MAX_NAMED), ...more].join(", ")}.`;
  const answer = { type: "boolean", title: "Trust this folder" } as const;
  const asked = person.onElicitation?.(
    {
      kind: "confirm",
      title,
      sessionId: session.sessionId,
      mode: "form",
      message: `${title}\n${detail}`,
      requestedSchema: { type: "object", properties: { answer }, required: ["answer"] },
    },
    signal,
  );
  const response = await Promise.resolve(asked).catch(() => undefined); // An error is no yes.
  if (response?.action !== "accept" || response.content?.answer !== true) return false;
  trustProject(session.cwd, agentDir);
  return true;
}

/** What the person would be asked to trust. Nothing if it is settled, or if they can't be asked. */
export function awaitingTrust({ session, agentDir, mayAskForTrust, person }: LiveSession): string[] {
  const mayAsk = mayAskForTrust && person.onElicitation && !session.settingsManager.trusted;
  return mayAsk ? needsTrust(session.cwd, agentDir) : [];
}

import { RunError, type RunOutcome } from "../../session/outcome.js";
import type { CommandContext } from "./commands.js";
import type { ArgumentsOf, DataOf, Disposition } from "./protocol.js";

/**
 * A prompt is answered when it is queued, when a run begins, or else when it is done with. So what fails before the
 * model is asked, such as a missing key or a slash command, fails in the reply.
 */
export async function prompt(
  { message, images, streamingBehavior }: ArgumentsOf<"prompt">,
  { session, channel, release, reply }: CommandContext,
): Promise<DataOf<"prompt">> {
  let disposition: Disposition | undefined;
  let hasBegun = false;
  let settled: RunOutcome | undefined;
  const onAccepted = (accepted: Disposition): void => {
    disposition = accepted;
    if (accepted === "queued") reply({ disposition });
    release();
  };
  const unsubscribe = channel.watchers.add((event) => {
    if (event.type === "agent_settled") settled = event.outcome;
    if (event.type !== "agent_start" || !disposition) return;
    hasBegun = true;
    reply({ disposition });
  });

  try {
    const outcome = await session.prompt(message, { images, streamingBehavior, source: "rpc", onAccepted });
    // Many clients wait for this event after every prompt, also after a command that starts no run.
    if (outcome && !settled && !session.isStreaming) channel.forward({ type: "agent_settled", outcome });
  } catch (error) {
    const wasInOutcome = hasBegun && error instanceof RunError && error.outcome === settled;
    if (!wasInOutcome) throw error;
  } finally {
    unsubscribe();
  }
  return { disposition: disposition ?? "handled" };
}

import { abortable } from "@kedge/agent-core/waiting";
import type { ElicitationResponse, PermissionResponse, Person } from "@kedge/coding-agent/person";
import type { Outbox } from "../projection/outbox.js";
import type { SessionView } from "../projection/session-view.js";
import type { Call, Client } from "./client.js";

/** The client as a session's person. `view` is undefined while the session starts. */
export function clientAsPerson(
  { sessionId, client, outbox, opening }: { sessionId: string; client: Client; outbox: Outbox; opening?: Call },
  view: () => SessionView | undefined,
): Person {
  /** A question follows the updates that it refers to. */
  async function ask<T>(signal: AbortSignal, question: () => Promise<T>): Promise<T | undefined> {
    return view()?.whileAsking(async () => {
      await abortable(outbox.sent(), signal);
      return question();
    });
  }

  return {
    async onPermissionRequest({ toolCall, reason, options }, signal): Promise<PermissionResponse> {
      const { toolCallId, title, kind, args, changes } = toolCall;
      const shown = view()?.transcript.find(toolCallId);
      const card = shown?.card.forApproval(toolCall, args, changes) ?? { toolCallId, title, kind, rawInput: args };
      const approval = { sessionId: shown?.sessionId ?? sessionId, card, reason, options };
      const { outcome, optionId } = Object(
        Object(await ask(signal, () => client.askApproval(approval, signal))).outcome,
      );
      return { outcome: outcome === "selected" ? { outcome, optionId } : { outcome: "cancelled" } };
    },

    onElicitation:
      client.askForm &&
      (async ({ mode, message, requestedSchema }, signal): Promise<ElicitationResponse> => {
        // Until the request that opens a session is answered, the client may not know the session.
        const call = view() ? undefined : opening;
        const form = { ...(call ? { requestId: call.requestId } : { sessionId }), mode, message, requestedSchema };
        const question = async (): Promise<unknown> =>
          client.askForm?.(form, call ? AbortSignal.any([signal, call.signal]) : signal);
        const { action, content } = Object(await (view() ? ask(signal, question) : question()));
        return action === "accept" ? { action, content } : { action: action === "decline" ? action : "cancel" };
      }),
  };
}

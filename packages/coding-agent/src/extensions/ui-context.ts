import type { ElicitationRequest } from "../person.js";
import type { AgentSession } from "../session/agent-session.js";
import type { ExtensionUI } from "./ui.js";

/** A host's own dialogs: another way to be the session's person. */
export type UIContext = Partial<Pick<ExtensionUI, "confirm" | "editor" | "input" | "notify" | "select">>;

/** Returns the function that sends a session's questions and notices to dialogs, in place of any it was given before. */
export function uiContextSetter(session: AgentSession): (ui: UIContext, hasUI?: boolean) => void {
  let unsubscribe: (() => void) | undefined;
  return (ui, hasUI = true) => {
    unsubscribe?.();
    unsubscribe = session.subscribe((event) => event.type === "notice" && ui.notify?.(event.message, event.severity));
    if (!hasUI) return session.setPerson({ onElicitation: undefined });
    session.setPerson({
      async onElicitation(question, signal) {
        const answer = await show(ui, question, signal);
        return answer === undefined ? { action: "cancel" } : { action: "accept", content: { answer } };
      },
    });
  };
}

function show(
  ui: UIContext,
  question: ElicitationRequest,
  signal: AbortSignal,
): Promise<string | boolean | undefined> | undefined {
  switch (question.kind) {
    case "confirm":
      return ui.confirm?.(question.title, question.detail, { signal });
    case "select":
      return ui.select?.(question.title, question.options, { signal });
    case "input":
      return ui.input?.(question.title, question.placeholder, { signal });
    case "editor":
      return ui.editor?.(question.title, question.prefill);
  }
}

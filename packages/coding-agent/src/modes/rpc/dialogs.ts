import { randomUUID } from "node:crypto";
import { onAbort } from "@kedge/agent-core/waiting";
import type { ElicitationHandler, PermissionHandler, Question } from "../../person.js";
import { inert } from "../terminal-text.js";
import type { Channel } from "./channel.js";
import type { Dialog } from "./protocol.js";

type Fields = Record<string, unknown>;

/** Puts approvals and questions to the client. */
export class Dialogs {
  readonly #channel: Channel;
  /** Each takes the answer, or nothing if the dialog is dismissed. */
  readonly #open = new Map<unknown, (answer?: Fields) => void>();
  #suspensions = 0;

  constructor(channel: Channel) {
    this.#channel = channel;
  }

  readonly onPermissionRequest: PermissionHandler = async (permission, signal) => {
    const { title, command } = permission.toolCall;
    const options = permission.options.map(({ name }) => name);
    // A client that knows nothing of approvals shows only the title, so the whole command goes there.
    const question = inert(`Allow this? ${command ?? title}\n${permission.reason}`);
    const { value } = await this.#ask({ method: "select", title: question, options, permission }, signal);
    const chosen = permission.options.find(({ name, optionId }) => value === name || value === optionId);
    return { outcome: chosen ? { outcome: "selected", optionId: chosen.optionId } : { outcome: "cancelled" } };
  };

  readonly onElicitation: ElicitationHandler = async (request, signal) => {
    const { value, confirmed } = await this.#ask({ ...dialogFor(request), timeout: request.timeout }, signal);
    const answer = request.kind === "confirm" ? confirmed : value;
    return answer === undefined ? { action: "cancel" } : { action: "accept", content: { answer } };
  };

  /** An answer that nothing waits for is dropped: it may have crossed a timeout, or be to a mere notification. */
  answer(fields: Fields): void {
    this.#open.get(fields.id)?.(fields.cancelled ? {} : fields);
  }

  /** Dismisses the open dialogs, and new ones until the returned function is called. */
  suspend(): () => void {
    this.#suspensions++;
    for (const close of this.#open.values()) close();
    return () => void this.#suspensions--;
  }

  async #ask(dialog: Dialog, signal: AbortSignal): Promise<Fields> {
    if (this.#suspensions > 0 || signal.aborted) return {};
    const id = randomUUID();
    const answered = new Promise<Fields | undefined>((resolve) => this.#open.set(id, resolve));
    const unlisten = onAbort(signal, () => this.#open.get(id)?.());
    try {
      this.#channel.send({ type: "extension_ui_request", id, ...dialog });
      const answer = await answered;
      if (!answer) this.#channel.send({ type: "extension_ui_cancel", id });
      return answer ?? {};
    } finally {
      this.#open.delete(id);
      unlisten();
    }
  }
}

function dialogFor(question: Question): Dialog {
  const { title } = question;
  switch (question.kind) {
    case "confirm":
      return { method: "confirm", title, message: question.detail ?? "" };
    case "select":
      return { method: "select", title, options: question.options };
    case "input":
      return { method: "input", title, placeholder: question.placeholder };
    case "editor":
      return { method: "editor", title, prefill: question.prefill };
  }
}

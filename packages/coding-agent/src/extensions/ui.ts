import type { Notice } from "../errors.js";
import type { Question } from "../person.js";
import type { ExtensionDisplay } from "../session/events.js";
import type { SessionParts } from "../session/parts.js";
import { ask, type QuestionOptions } from "../session/questions.js";
import { NoScreen } from "./pi/screen.js";

type Parts = Pick<SessionParts, "activity" | "conversation" | "events" | "person" | "runner">;

/** An extension's way to the session's person. With nobody there, every question is answered no or not at all. */
export class ExtensionUI extends NoScreen {
  readonly #parts: Parts;
  #openQuestions = 0;

  /** @internal */
  constructor(parts: Parts) {
    super();
    this.#parts = parts;
  }

  /** @internal */
  get isAsking(): boolean {
    return this.#openQuestions > 0;
  }

  notify(message: string, severity: Notice["severity"] = "info"): void {
    this.#parts.events.notify(severity === "warning" || severity === "error" ? severity : "info", String(message));
  }

  async confirm(title: string, detail?: string, options?: QuestionOptions): Promise<boolean> {
    return (await this.#ask({ kind: "confirm", title, detail }, options)) === true;
  }

  async select(title: string, choices: string[], options?: QuestionOptions): Promise<string | undefined> {
    return text(await this.#ask({ kind: "select", title, options: choices }, options));
  }

  async input(title: string, placeholder?: string, options?: QuestionOptions): Promise<string | undefined> {
    return text(await this.#ask({ kind: "input", title, placeholder }, options));
  }

  async editor(title: string, prefill?: string): Promise<string | undefined> {
    return text(await this.#ask({ kind: "editor", title, prefill }));
  }

  setStatus(statusKey: string, statusText: string | undefined): void {
    this.#display({ method: "setStatus", statusKey, statusText });
  }

  setWidget(widgetKey: string, lines: string[] | undefined, options?: { placement?: string }): void {
    const widgetLines = Array.isArray(lines) ? lines : undefined;
    this.#display({ method: "setWidget", widgetKey, widgetLines, widgetPlacement: options?.placement });
  }

  setTitle(title: string): void {
    this.#display({ method: "setTitle", title });
  }

  setEditorText(editorText: string): void {
    this.#display({ method: "set_editor_text", text: editorText });
  }

  pasteToEditor(editorText: string): void {
    this.setEditorText(editorText);
  }

  async #ask(question: Question, options?: QuestionOptions): ReturnType<typeof ask> {
    this.#openQuestions++;
    try {
      return await ask(this.#parts, question, options);
    } finally {
      this.#openQuestions--;
    }
  }

  #display(display: ExtensionDisplay): void {
    this.#parts.events.emit({ type: "extension_display", ...display });
  }
}

function text(answer: string | boolean | undefined): string | undefined {
  return typeof answer === "string" ? answer : undefined;
}

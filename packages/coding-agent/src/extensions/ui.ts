import type { Notice } from "../errors.js";
import type { ExtensionDisplay } from "../session/events.js";
import type { SessionParts } from "../session/parts.js";
import { ask, type QuestionOptions } from "../session/questions.js";

type Parts = Pick<SessionParts, "activity" | "conversation" | "events" | "person">;

/** Styles text by returning it as it is, since the host decides how things look. */
export type PlainTheme = Record<"fg" | "bg", (colour: string, text: string) => string> &
  Record<"bold" | "italic" | "underline" | "strikethrough", (text: string) => string>;

const same = (text: string): string => text;
const uncoloured = (_colour: string, text: string): string => text;
const PLAIN: PlainTheme = {
  fg: uncoloured,
  bg: uncoloured,
  bold: same,
  italic: same,
  underline: same,
  strikethrough: same,
};

/** An extension's way to the session's person. With nobody there, every question is answered no or not at all. */
export class ExtensionUI {
  readonly theme: PlainTheme = PLAIN;
  readonly #parts: Parts;

  /** @internal */
  constructor(parts: Parts) {
    this.#parts = parts;
  }

  notify(message: string, severity: Notice["severity"] = "info"): void {
    this.#parts.events.notify(severity === "warning" || severity === "error" ? severity : "info", String(message));
  }

  async confirm(title: string, detail?: string, options?: QuestionOptions): Promise<boolean> {
    return (await ask(this.#parts, { kind: "confirm", title, detail }, options)) === true;
  }

  async select(title: string, choices: string[], options?: QuestionOptions): Promise<string | undefined> {
    return text(await ask(this.#parts, { kind: "select", title, options: choices }, options));
  }

  async input(title: string, placeholder?: string, options?: QuestionOptions): Promise<string | undefined> {
    return text(await ask(this.#parts, { kind: "input", title, placeholder }, options));
  }

  async editor(title: string, prefill?: string): Promise<string | undefined> {
    return text(await ask(this.#parts, { kind: "editor", title, prefill }));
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

  #display(display: ExtensionDisplay): void {
    this.#parts.events.emit({ type: "extension_display", ...display });
  }
}

function text(answer: string | boolean | undefined): string | undefined {
  return typeof answer === "string" ? answer : undefined;
}

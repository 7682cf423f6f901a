import { onAbort } from "@kedge/agent-core/waiting";
import type { Screen } from "../screen/screen.js";
import { bold, dim, yellow } from "../screen/style.js";
import { barred, clip, hang, wrap } from "../screen/text.js";
import { head } from "../transcript/blocks.js";
import { createEditor, editorRows } from "./editor.js";
import { type Choice, Picker } from "./picker.js";

export interface Question {
  title: string;
  /** What the question is about. */
  body?(width: number): string[];
  /** Withdraws the question. */
  signal?: AbortSignal;
}

interface Field {
  hint: string;
  rows(width: number, height: number): string[];
  onKey(key: string): void;
}

interface Dialog extends Question {
  field: Field;
  dismiss(): void;
}

/** Questions, shown one at a time in the editor's place. Each resolves with nothing if it is dismissed or withdrawn. */
export class Dialogs {
  readonly #screen: Screen;
  #queue: Dialog[] = [];

  constructor(screen: Screen) {
    this.#screen = screen;
  }

  get current(): Dialog | undefined {
    return this.#queue[0];
  }

  choose<T>(question: Question, choices: Choice<T>[]): Promise<T | undefined> {
    return this.#ask(question, (answer) => new Picker(choices, false, answer));
  }

  search<T>(question: Question, choices: Choice<T>[]): Promise<T | undefined> {
    return this.#ask(question, (answer) => new Picker(choices, true, answer));
  }

  write(question: Question, text = ""): Promise<string | undefined> {
    return this.#ask(question, (answer) => {
      const editor = createEditor(this.#screen);
      editor.setText(text);
      editor.onSubmit = answer;
      return {
        hint: "enter answers · esc cancels",
        rows: (width) => hang("> ", editorRows(editor, width - 2).text),
        onKey: (key) => editor.handleInput(key),
      };
    });
  }

  dismissAll(): void {
    for (const dialog of this.#queue) dialog.dismiss();
  }

  rows(fullWidth: number, height: number): string[] {
    if (!this.current) return [];
    const width = fullWidth - 2;
    const { field, ...question } = this.current;
    const below = [...field.rows(width, height - 4), clip(dim(field.hint), width)];
    const above = head(questionRows(question, width), Math.max(2, height - below.length - 1));
    return barred([...above, ...(question.body ? [""] : []), ...below], yellow);
  }

  #ask<T>(question: Question, fieldFor: (answer: (value: T) => void) => Field): Promise<T | undefined> {
    return new Promise((resolve) => {
      let unlisten: (() => void) | undefined;
      const settle = (value?: T): void => {
        this.#queue = this.#queue.filter((other) => other !== dialog);
        this.#screen.refresh();
        unlisten?.();
        resolve(value);
      };
      const body = question.body && remembered(question.body);
      const dialog: Dialog = { ...question, body, field: fieldFor(settle), dismiss: () => settle() };
      this.#queue.push(dialog);
      this.#screen.refresh();
      unlisten = onAbort(question.signal, dialog.dismiss);
    });
  }
}

export function questionRows({ title, body }: Question, width: number): string[] {
  return [...wrap(title, width, bold), ...(body?.(width) ?? [])];
}

/** A long diff is laid out once for each width, not for each key. */
function remembered(rows: (width: number) => string[]): (width: number) => string[] {
  let last: { width: number; rows: string[] } | undefined;
  return (width) => {
    if (last?.width !== width) last = { width, rows: rows(width) };
    return last.rows;
  };
}

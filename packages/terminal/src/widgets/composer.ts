import { setTimeout as delay } from "node:timers/promises";
import { CURSOR_MARKER, type Editor } from "@mariozechner/pi-tui";
import type { Screen } from "../screen/screen.js";
import { cyan, dim, yellow } from "../screen/style.js";
import { barred, clip, safe } from "../screen/text.js";
import type { Completions } from "./completions.js";
import { createEditor, editorRows } from "./editor.js";

const PAUSE_MS = 1000;
const PLACEHOLDER = "Ask, or / for commands";

/** Where prompts are written. */
export class Composer {
  readonly #editor: Editor;
  #typedAt = 0;

  constructor(screen: Screen, completions: Completions, send: (text: string) => void) {
    this.#editor = createEditor(screen);
    this.#editor.setAutocompleteProvider(completions);
    this.#editor.onSubmit = (text) => {
      if (!text) return;
      this.remember(text);
      send(text);
    };
  }

  get isEmpty(): boolean {
    return this.#editor.getText() === "";
  }

  get isCompleting(): boolean {
    return this.#editor.isShowingAutocomplete();
  }

  onKey(key: string): void {
    this.#typedAt = performance.now();
    this.#editor.handleInput(key);
  }

  remember(text: string): void {
    this.#editor.addToHistory(safe(text));
  }

  /** The up arrow brings the draft back. */
  clear(): void {
    this.remember(this.#editor.getExpandedText());
    this.#editor.setText("");
  }

  /** Puts texts that were not sent before the draft. */
  restore(texts: string[]): void {
    if (texts.length > 0) this.#editor.setText(safe([...texts, this.#editor.getExpandedText()].join("\n").trim()));
  }

  async pause(): Promise<void> {
    while (!this.isEmpty && performance.now() - this.#typedAt < PAUSE_MS) await delay(PAUSE_MS / 10);
  }

  rows(width: number): string[] {
    const { text, list } = editorRows(this.#editor, width - 2);
    const shown = this.isEmpty ? [CURSOR_MARKER + clip(dim(PLACEHOLDER), width - 2)] : text;
    return [...barred(shown, this.#editor.getLines()[0]?.startsWith("!") ? yellow : cyan), ...list];
  }
}

import { fuzzyFilter, Input, matchesKey } from "@mariozechner/pi-tui";
import { bold, cyan, dim } from "../screen/style.js";
import { clip, hang, oneLine, wrap } from "../screen/text.js";
import { withRealCursor } from "./editor.js";

const MAX_VISIBLE = 10;
const MAX_ANSWER_ROWS = 4;

export interface Choice<T> {
  value: T;
  label: string;
  detail?: string | null;
  isCurrent?: boolean;
}

/** A list to choose from. A searchable one is narrowed by typing; any other takes a digit. */
export class Picker<T> {
  readonly hint: string;
  readonly #choices: Choice<T>[];
  readonly #search: Input | undefined;
  readonly #choose: (value: T) => void;
  #matches: Choice<T>[];
  #index: number;

  constructor(choices: Choice<T>[], isSearchable: boolean, choose: (value: T) => void) {
    this.#choices = choices;
    this.#matches = choices;
    this.#choose = choose;
    this.#index = Math.max(
      0,
      choices.findIndex(({ isCurrent }) => isCurrent),
    );
    this.#search = isSearchable ? Object.assign(new Input(), { focused: true }) : undefined;
    this.hint = `${isSearchable ? "type to search" : "↑↓ or a digit"} · enter chooses · esc cancels`;
  }

  rows(width: number, height: number): string[] {
    const search = this.#search?.render(width).map(withRealCursor) ?? [];
    const visible = Math.max(1, Math.min(MAX_VISIBLE, height - search.length - 1));
    const total = this.#matches.length;
    const first = Math.max(0, Math.min(this.#index - (visible >> 1), total - visible));
    const rows = this.#matches
      .slice(first, first + visible)
      .flatMap((choice, at) => this.#row(choice, first + at, width));
    const note = total === 0 ? "Nothing matches" : total > visible && `${this.#index + 1}/${total}`;
    return [...search, ...rows, ...(note ? [dim(`  ${note}`)] : [])];
  }

  onKey(key: string): void {
    const total = this.#matches.length || 1;
    if (matchesKey(key, "up")) this.#index = (this.#index + total - 1) % total;
    else if (matchesKey(key, "down")) this.#index = (this.#index + 1) % total;
    else if (matchesKey(key, "enter")) this.#take(this.#index);
    else if (this.#search) this.#narrow(this.#search, key);
    else if (/^[1-9]$/.test(key)) this.#take(Number(key) - 1);
  }

  #row({ label, detail, isCurrent }: Choice<T>, index: number, width: number): string[] {
    const isSelected = index === this.#index;
    const paint = (text: string): string => (isSelected ? cyan(bold(text)) : text);
    const marker = paint(`${isSelected ? "›" : " "} ${this.#search ? "" : `${index + 1}. `}`);
    const after = dim(`${isCurrent ? " ✓" : ""}${detail ? `  ${oneLine(detail)}` : ""}`);
    // An answer to a question is wrapped, since its end may say how far an approval reaches.
    const rows = this.#search ? [paint(oneLine(label))] : wrap(label, width - 5, paint);
    if (rows.length > MAX_ANSWER_ROWS) rows.splice(MAX_ANSWER_ROWS - 2, rows.length - MAX_ANSWER_ROWS + 1, dim("…"));
    return hang(marker, rows).map((row, at) => clip(at === rows.length - 1 ? row + after : row, width));
  }

  #narrow(search: Input, key: string): void {
    search.handleInput(key);
    this.#matches = fuzzyFilter(this.#choices, search.getValue(), ({ label }) => label);
    this.#index = 0;
  }

  #take(index: number): void {
    const choice = this.#matches[index];
    if (choice) this.#choose(choice.value);
  }
}

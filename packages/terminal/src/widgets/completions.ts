import { inert } from "@kedge/coding-agent/modes/terminal-text";
import {
  type AutocompleteItem,
  type AutocompleteProvider,
  type AutocompleteSuggestions,
  fuzzyFilter,
} from "@mariozechner/pi-tui";
import { oneLine } from "../screen/text.js";

const MAX_FILES = 50_000;
const MAX_SUGGESTIONS = 100;
const LISTING_TIMEOUT_MS = 5000;

export interface CommandSummary {
  name: string;
  description: string;
}

/** Commands after a leading `/`, and the folder's files after `@`. */
export class Completions implements AutocompleteProvider {
  readonly #cwd: string;
  readonly #commands: () => CommandSummary[];
  #files: string[] = [];
  #listing: Promise<void> | undefined;

  constructor(cwd: string, commands: () => CommandSummary[]) {
    this.#cwd = cwd;
    this.#commands = commands;
  }

  async getSuggestions(lines: string[], row: number, column: number): Promise<AutocompleteSuggestions | null> {
    const prefix = wordAt(lines, row, column);
    if (prefix === "@") this.#listing = undefined;
    if (prefix.startsWith("@")) {
      this.#listing ??= this.#listFiles();
      await this.#listing;
    }
    return prefix ? { prefix, items: this.#matches(prefix) } : null;
  }

  applyCompletion(
    lines: string[],
    row: number,
    column: number,
    item: AutocompleteItem,
    prefix: string,
  ): ReturnType<AutocompleteProvider["applyCompletion"]> {
    const word = wordAt(lines, row, column);
    // Quick typing overtakes the list on the screen.
    const chosen = word === prefix ? item : this.#matches(word)[0];
    if (!chosen) return { lines, cursorLine: row, cursorCol: column };
    const line = lines[row] ?? "";
    const before = `${line.slice(0, column - word.length)}${chosen.value} `;
    return { lines: lines.with(row, before + line.slice(column)), cursorLine: row, cursorCol: before.length };
  }

  #matches(word: string): AutocompleteItem[] {
    if (word.startsWith("/")) {
      return fuzzyFilter(this.#commands(), word.slice(1), ({ name }) => name).map(({ name, description }) => {
        const value = `/${oneLine(name)}`;
        return { value, label: value, description: oneLine(description) };
      });
    }
    const files = word ? fuzzyFilter(this.#files, word.slice(1), (file) => file).slice(0, MAX_SUGGESTIONS) : [];
    return files.map((file) => ({ value: /\s/.test(file) ? `@"${file}"` : `@${file}`, label: file }));
  }

  async #listFiles(): Promise<void> {
    const { listFiles } = await import("@kedge/coding-agent/workspace/search/search");
    const signal = AbortSignal.timeout(LISTING_TIMEOUT_MS);
    // Without a list, a path can still be typed.
    const files = await listFiles(this.#cwd, { signal, limit: MAX_FILES }).catch(() => []);
    this.#files = files.filter((file) => file === inert(file) && !/[\n\t]/.test(file)).sort();
  }
}

function wordAt(lines: string[], row: number, column: number): string {
  const before = lines[row]?.slice(0, column) ?? "";
  return (row === 0 && /^\/\S*$/.test(before) ? before : /(?<=^|\s)@\S*$/.exec(before)?.[0]) ?? "";
}

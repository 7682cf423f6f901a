import { type KeyId, matchesKey } from "@mariozechner/pi-tui";
import { bold, dim } from "../screen/style.js";
import { clip } from "../screen/text.js";

/** A long text that takes the whole window. */
export class Pager {
  readonly #title: string;
  readonly #source: (width: number) => string[];
  #laidOut = { width: 0, rows: [] as string[] };
  #top: number;
  #pageRows = 1;

  constructor(title: string, source: (width: number) => string[], start: "top" | "end" = "top") {
    this.#title = title;
    this.#source = source;
    this.#top = start === "top" ? 0 : Infinity;
  }

  rows(width: number, height: number): string[] {
    if (this.#laidOut.width !== width) this.#laidOut = { width, rows: this.#source(width) };
    const { rows } = this.#laidOut;
    this.#pageRows = Math.max(1, height - 1);
    this.#top = Math.max(0, Math.min(this.#top, rows.length - this.#pageRows));
    const place = `${Math.min(this.#top + this.#pageRows, rows.length)}/${rows.length}`;
    const page = Array.from({ length: this.#pageRows }, (_, index) => rows[this.#top + index] ?? "");
    return [...page, clip(`${bold(this.#title)} ${dim(`${place} · ↑↓ space b g G · esc closes`)}`, width)];
  }

  onKey(key: string): void {
    const moves: [KeyId[], number][] = [
      [["up", "k"], -1],
      [["down", "j", "enter"], 1],
      [["pageUp", "b"], -this.#pageRows],
      [["pageDown", "space"], this.#pageRows],
      [["home", "g"], -Number.MAX_SAFE_INTEGER],
      [["end", "shift+g"], Number.MAX_SAFE_INTEGER],
    ];
    const step = moves.find(([names]) => names.some((name) => matchesKey(key, name)))?.[1] ?? 0;
    this.#top = Math.max(0, this.#top + step);
  }
}

import { cyan, dim } from "../screen/style.js";
import { hang, markdown, wrap } from "../screen/text.js";
import type { Block, Stream } from "./blocks.js";

/** The open piece is parsed again for each frame, so a longer one is cut at a line or a word. */
const MAX_PIECE_LENGTH = 8000;
const FENCE_START = /^(?:`{3,}(?=[^`]*$)|~{3,})/;

class Piece implements Block {
  isDone = false;
  text = "";
  readonly kind: "prose" | "fence" | "code";
  readonly isJoined: boolean;

  constructor(kind: Piece["kind"], isJoined: boolean) {
    this.kind = kind;
    this.isJoined = isJoined;
  }

  rows(width: number): string[] {
    if (!this.text) return [];
    const text = this.text.replace(/\r?\n$/, "");
    if (this.kind === "prose") return hang("  ", markdown(text.trimEnd(), width - 2));
    return hang("  ", wrap(text, width - 2, this.kind === "code" ? cyan : dim));
  }
}

/** Streaming Markdown, split into paragraphs and lines of code, so that each can be printed as soon as it is whole. */
export class Message implements Stream {
  readonly #add: (block: Block) => void;
  #piece: Piece;
  /** The end of the piece that no line feed follows yet. */
  #line = "";
  #fence: string | undefined;

  constructor(add: (block: Block) => void) {
    this.#add = add;
    this.#piece = new Piece("prose", false);
    add(this.#piece);
  }

  append(text: string): void {
    for (const [part] of text.matchAll(/[^\n]{1,1000}\n?|\n/g)) {
      if (!this.#line && !this.#fence && /^\S/.test(part) && /\n\s*\n$/.test(this.#piece.text.slice(-200))) {
        this.#next("prose", false);
      }
      this.#piece.text += part;
      this.#line += part;
      if (part.endsWith("\n")) this.#endLine();
      else if (this.#line.length > MAX_PIECE_LENGTH) this.#cutLine();
    }
  }

  end(): void {
    if (this.#line) this.append("\n");
    this.#piece.isDone = true;
  }

  #endLine(): void {
    const line = this.#line;
    const opening = this.#fence ? undefined : FENCE_START.exec(line)?.[0];
    const closes = this.#fence && line.startsWith(this.#fence) && /^(`+|~+)\s*$/.test(line);
    if (opening || closes) {
      this.#moveToNext(line, "fence", Boolean(closes));
      this.#fence = opening;
      this.#next(opening ? "code" : "prose", Boolean(opening));
    } else if (this.#fence || this.#piece.text.length > MAX_PIECE_LENGTH) this.#next(this.#piece.kind, true);
    this.#line = "";
  }

  #cutLine(): void {
    this.#line = this.#line.slice(-100).match(/(?<=\s)\S*$/)?.[0] ?? "";
    this.#moveToNext(this.#line, this.#piece.kind, true);
  }

  /** Starts a piece with the end of the present one. */
  #moveToNext(end: string, kind: Piece["kind"], isJoined: boolean): void {
    this.#piece.text = this.#piece.text.slice(0, this.#piece.text.length - end.length);
    this.#next(kind, isJoined);
    this.#piece.text = end;
  }

  #next(kind: Piece["kind"], isJoined: boolean): void {
    this.#piece.isDone = true;
    this.#piece = new Piece(kind, isJoined);
    this.#add(this.#piece);
  }
}

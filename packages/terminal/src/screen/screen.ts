import type { ReadStream, WriteStream } from "node:tty";
import { CURSOR_MARKER, visibleWidth } from "@mariozechner/pi-tui";
import { takeTerminal } from "./tty.js";

const FRAME_MS = 16;
const MIN_WIDTH = 12;

const RESET = "\x1b[0m";
const ERASE_ROW = "\x1b[2K";
/** From the second column, since tmux copies the screen to its history when it is erased from the corner. */
const ERASE_DOWN = `\r${ERASE_ROW}\x1b[C\x1b[J\r`;
const [HIDE_CURSOR, SHOW_CURSOR] = ["\x1b[?25l", "\x1b[?25h"];
const [NO_WRAP, WRAP] = ["\x1b[?7l", "\x1b[?7h"];
const [BEGIN_FRAME, END_FRAME] = ["\x1b[?2026h", "\x1b[?2026l"];
const [ENTER_PAGE, LEAVE_PAGE] = ["\x1b[?1049h", "\x1b[?1049l"];
const HOME = "\x1b[H";

export interface View {
  /** Rows that will never change. Each is asked for once. */
  takeFinished(width: number): string[];
  /** The rows below those, at most `height`. */
  live(width: number, height: number): string[];
  /** Rows that cover the whole window for a while. */
  page(width: number, height: number): string[] | undefined;
  onKey(key: string): void;
  /** The terminal has gone, or a frame could not be made. */
  onEnd(error?: unknown): void;
}

/**
 * Prints finished rows once, as any command would, and repaints only the live ones below them. So a frame costs the
 * same however long the session is, and the scrollback is never touched; pi-tui's renderer erases it on each resize.
 */
export class Screen {
  readonly #input: ReadStream;
  readonly #output: WriteStream;
  readonly #view: View;
  #release: (() => void) | undefined;
  #shown: string[] = [];
  #cursor = { row: 0, column: 0 };
  #wasResized = false;
  #showsPage = false;
  #timer: NodeJS.Timeout | undefined;
  #paintedAt = 0;

  constructor(input: ReadStream, output: WriteStream, view: View) {
    this.#input = input;
    this.#output = output;
    this.#view = view;
  }

  get width(): number {
    return Math.max(this.#output.columns || 80, MIN_WIDTH);
  }

  get height(): number {
    return this.#output.rows || 24;
  }

  open(): void {
    this.#release ??= takeTerminal(this.#input, this.#output, {
      onKey: (key) => {
        this.#view.onKey(key);
        this.refresh();
      },
      onResize: () => {
        this.#wasResized = true;
        this.refresh();
      },
      onHangUp: () => this.#view.onEnd(),
    });
    process.on("exit", this.close);
    this.refresh();
  }

  /** Leaves the finished rows, and the terminal as it was found. */
  readonly close = (): void => {
    const release = this.#release;
    if (!release) return;
    this.#release = undefined;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    process.off("exit", this.close);
    try {
      this.#output.write(this.#leavePage() + this.#erase() + SHOW_CURSOR);
      this.flush();
    } finally {
      release();
    }
  };

  /** Prints what has been finished since the screen was closed. */
  flush(): void {
    this.#output.write(printed(this.#view.takeFinished(this.width)));
  }

  /** Asks for a frame. Those asked for in quick succession become one. */
  refresh(): void {
    if (!this.#release) return;
    this.#timer ??= setTimeout(() => this.#paint(), Math.max(0, this.#paintedAt + FRAME_MS - performance.now()));
  }

  /** Scrolls what is in the window into the scrollback. */
  clear(): void {
    if (!this.#release) return;
    const finished = printed(this.#view.takeFinished(this.width));
    this.#output.write(this.#leavePage() + this.#erase() + finished + "\n".repeat(this.height - 1) + HOME);
    this.refresh();
  }

  #paint(): void {
    this.#timer = undefined;
    try {
      const page = this.#view.page(this.width, this.height);
      const frame = page ? this.#pageFrame(page) : this.#leavePage() + this.#inlineFrame();
      this.#output.write(BEGIN_FRAME + HIDE_CURSOR + frame + END_FRAME);
    } catch (error) {
      this.#view.onEnd(error);
    }
    this.#paintedAt = performance.now();
  }

  #inlineFrame(): string {
    const finished = this.#view.takeFinished(this.width);
    const marked = this.#view.live(this.width, this.height).slice(-this.height);
    const rows = marked.map((row) => row.replace(CURSOR_MARKER, ""));
    const start = finished.length > 0 || this.#wasResized ? this.#erase() + printed(finished) : this.#toTop();
    const changes = rows.map((row, index) => (row === this.#shown[index] ? "" : ERASE_ROW + row + RESET));
    const leftovers = this.#shown.length > rows.length ? `\r\n${ERASE_DOWN}${up(1)}` : "";

    const markedRow = marked.findIndex((row) => row.includes(CURSOR_MARKER));
    const row = markedRow < 0 ? rows.length - 1 : markedRow;
    const column = visibleWidth(marked[markedRow]?.split(CURSOR_MARKER)[0] ?? "");
    const toCursor = `${up(rows.length - 1 - row)}\x1b[${column + 1}G${markedRow < 0 ? "" : SHOW_CURSOR}`;
    this.#shown = rows;
    this.#cursor = { row, column };
    // Without wrapping, a terminal that measures some character differently still has our count of rows.
    return start + NO_WRAP + changes.join("\r\n") + WRAP + leftovers + toCursor;
  }

  #pageFrame(rows: string[]): string {
    const enter = this.#showsPage ? "" : this.#erase() + ENTER_PAGE;
    this.#showsPage = true;
    return enter + HOME + NO_WRAP + rows.map((row) => ERASE_ROW + row + RESET).join("\r\n") + WRAP;
  }

  #leavePage(): string {
    const leave = this.#showsPage ? LEAVE_PAGE : "";
    this.#showsPage = false;
    return leave;
  }

  #erase(): string {
    const erase = this.#toTop() + ERASE_DOWN;
    this.#shown = [];
    this.#cursor = { row: 0, column: 0 };
    this.#wasResized = false;
    return erase;
  }

  #toTop(): string {
    const { row, column } = this.#cursor;
    if (!this.#wasResized) return `\r${up(row)}`;
    // A narrower window has folded the live rows.
    const columns = this.#output.columns || this.width;
    const heights = this.#shown.slice(0, row).map((shown) => Math.ceil(visibleWidth(shown) / columns) || 1);
    return `\r${up(heights.reduce((sum, height) => sum + height, Math.floor(column / columns)))}`;
  }
}

function printed(rows: string[]): string {
  return rows.map((row) => `${row}${RESET}\r\n`).join("");
}

function up(rows: number): string {
  return rows > 0 ? `\x1b[${rows}A` : "";
}

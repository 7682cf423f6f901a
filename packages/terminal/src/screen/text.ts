// Text from an agent, a tool or a file reaches the screen only through these, so it can never control the terminal.
import { inert } from "@kedge/coding-agent/modes/terminal-text";
import { Markdown, truncateToWidth, visibleWidth, wrapTextWithAnsi } from "@mariozechner/pi-tui";
import { MARKDOWN_THEME, type Paint, plain } from "./style.js";

const PRINTABLE_ASCII = /^[ -~]*$/;
const MAY_BE_WIDE = /[\u1100-\uffff]/;
/** Measuring a minified file would take seconds, so a longer line is cut by counting characters. */
const MAX_MEASURED_LENGTH = 10_000;

/** Updates are not validated, so a field that must be there may be missing. */
export function safe(text: string | undefined): string {
  return inert(String(text ?? "")).replaceAll("\t", "    ");
}

export function oneLine(text: string): string {
  return safe(text).replace(/\s*\n\s*/g, " ");
}

/** The rows that `text` takes at this width. */
export function wrap(text: string, width: number, paint: Paint = plain): string[] {
  return safe(text)
    .split("\n")
    .flatMap((line) => wrapLine(line, width))
    .map(paint);
}

function wrapLine(line: string, width: number): string[] {
  if (line.length <= width && PRINTABLE_ASCII.test(line)) return [line];
  if (line.length <= MAX_MEASURED_LENGTH) return wrapTextWithAnsi(line, width);
  const characters = MAY_BE_WIDE.test(line) ? Math.max(1, width >> 1) : width;
  return line.match(new RegExp(`[^]{1,${characters}}`, "gu")) ?? [];
}

export function markdown(text: string, width: number): string[] {
  try {
    return new Markdown(safe(text), 0, 0, MARKDOWN_THEME).render(width).map((row) => row.trimEnd());
  } catch {
    // Quotes nested thousands deep overflow the parser's stack.
    return wrap(text, width);
  }
}

/** Cuts a row that is already safe, and may be painted, to the width. */
export function clip(row: string, width: number): string {
  return truncateToWidth(row, width, "…");
}

/** Puts `marker` before the first row, and lines the others up with it. */
export function hang(marker: string, rows: string[]): string[] {
  const indent = " ".repeat(visibleWidth(marker));
  return rows.map((row, index) => (index === 0 ? marker + row : row && indent + row));
}

/** Marks the rows that take the keys. */
export function barred(rows: string[], paint: Paint): string[] {
  return rows.map((row) => `${paint("┃")} ${row}`);
}

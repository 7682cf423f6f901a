import type { MarkdownTheme, SelectListTheme } from "@mariozechner/pi-tui";

export type Paint = (text: string) => string;

const attribute =
  (on: number, off: number): Paint =>
  (text) =>
    `\x1b[${on}m${text}\x1b[${off}m`;

/** Only the terminal's own palette is used, so that light and dark themes both work. */
const colour = (code: number): Paint => {
  const paint = attribute(code, 39);
  return (text) => (process.env.NO_COLOR ? text : paint(text));
};

export const plain: Paint = (text) => text;
export const bold = attribute(1, 22);
export const dim = attribute(2, 22);
export const italic = attribute(3, 23);
export const red = colour(31);
export const green = colour(32);
export const yellow = colour(33);
export const cyan = colour(36);

export const MARKDOWN_THEME: MarkdownTheme = {
  heading: bold,
  link: cyan,
  linkUrl: dim,
  code: cyan,
  codeBlock: cyan,
  codeBlockBorder: dim,
  quote: plain,
  quoteBorder: dim,
  hr: dim,
  listBullet: dim,
  bold,
  italic,
  strikethrough: attribute(9, 29),
  underline: attribute(4, 24),
};

export const LIST_THEME: SelectListTheme = {
  selectedPrefix: cyan,
  selectedText: cyan,
  description: dim,
  scrollInfo: dim,
  noMatch: dim,
};

import { CURSOR_MARKER, Editor, type TUI } from "@mariozechner/pi-tui";
import type { Screen } from "../screen/screen.js";
import { dim, LIST_THEME } from "../screen/style.js";

/** Tells the rows of text from the rules around them. */
const PADDING = "  ";

export function createEditor(screen: Screen): Editor {
  // This is all that an editor uses of pi-tui's own renderer.
  const host = {
    requestRender: () => screen.refresh(),
    get terminal() {
      return { rows: screen.height };
    },
  };
  // Rules as wide as the window leave debris when it is narrowed, so only their "↑ 3 more" is kept.
  const theme = { borderColor: (rule: string) => rule.replaceAll("─", ""), selectList: LIST_THEME };
  const editor = new Editor(host as unknown as TUI, theme, { paddingX: PADDING.length, autocompleteMaxVisible: 8 });
  editor.focused = true;
  return editor;
}

/** An editor's text, and the list of completions below it. */
export function editorRows(editor: Editor, width: number): { text: string[]; list: string[] } {
  const [above = "", ...rows] = editor.render(width + PADDING.length);
  const end = rows.findIndex((row) => !row.startsWith(PADDING));
  const unpadded = rows.map((row) => withRealCursor(row.slice(PADDING.length)));
  const more = (rule = ""): string[] => (rule ? [dim(rule.trim())] : []);
  return { text: [...more(above), ...unpadded.slice(0, end), ...more(rows[end])], list: unpadded.slice(end + 1) };
}

/** Drops the cursor that pi-tui draws, and the padding that a resize would fold into empty rows. */
export function withRealCursor(row: string): string {
  return row.replace(`${CURSOR_MARKER}\x1b[7m`, CURSOR_MARKER).trimEnd();
}

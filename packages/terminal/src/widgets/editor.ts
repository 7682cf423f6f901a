import { CURSOR_MARKER, Editor, type TUI } from "@mariozechner/pi-tui";
import type { Screen } from "../screen/screen.js";
import { dim, LIST_THEME } from "../screen/style.js";

export function createEditor(screen: Screen): Editor {
  // This is all that an editor uses of pi-tui's own renderer.
  const host = {
    requestRender: () => screen.refresh(),
    get terminal() {
      return { rows: screen.height };
    },
  };
  const theme = { borderColor: dim, selectList: LIST_THEME };
  const editor = new Editor(host as unknown as TUI, theme, { paddingX: 2, autocompleteMaxVisible: 8 });
  editor.focused = true;
  return editor;
}

/** Drops the cursor that pi-tui draws, and the padding that a resize would fold into empty rows. */
export function withRealCursor(row: string): string {
  return row.replace(`${CURSOR_MARKER}\x1b[7m`, CURSOR_MARKER).trimEnd();
}

/** Styles text by returning it as it is, since the host decides how things look. */
export type PlainTheme = Record<"fg" | "bg", (colour: string, text: string) => string> &
  Record<"bold" | "italic" | "underline" | "inverse" | "strikethrough", (text: string) => string>;

const same = (text: string): string => text;
const uncoloured = (_colour: string, text: string): string => text;
const PLAIN: PlainTheme = {
  fg: uncoloured,
  bg: uncoloured,
  bold: same,
  italic: same,
  underline: same,
  inverse: same,
  strikethrough: same,
};

/** The calls by which an extension draws on pi's screen. There is no such screen here, so they do nothing. */
export class NoScreen {
  readonly theme: PlainTheme = PLAIN;

  addAutocompleteProvider(..._: unknown[]): void {}
  setEditorComponent(..._: unknown[]): void {}
  setFooter(..._: unknown[]): void {}
  setHeader(..._: unknown[]): void {}
  setHiddenThinkingLabel(..._: unknown[]): void {}
  setToolsExpanded(..._: unknown[]): void {}
  setWorkingIndicator(..._: unknown[]): void {}
  setWorkingMessage(..._: unknown[]): void {}
  setWorkingVisible(..._: unknown[]): void {}
  getEditorComponent(): undefined {}
  getTheme(..._: unknown[]): undefined {}
  async custom(..._: unknown[]): Promise<undefined> {}

  onTerminalInput(..._: unknown[]): () => void {
    return () => {};
  }

  getEditorText(): string {
    return "";
  }

  getToolsExpanded(): boolean {
    return false;
  }

  getAllThemes(): never[] {
    return [];
  }

  setTheme(..._: unknown[]): { success: false; error: string } {
    return { success: false, error: "Kedge has no themes." };
  }
}

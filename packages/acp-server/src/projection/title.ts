const TITLE = /^.{0,80}/u;

/** The start of a text's first line. */
export function titleOf(text: string): string | undefined {
  const [line = ""] = text
    .trimStart()
    .slice(0, 500)
    .split(/[\r\n]/, 1);
  const [title = ""] = TITLE.exec(line.trim()) ?? [];
  return title === line.trim() ? title || undefined : `${title}…`;
}

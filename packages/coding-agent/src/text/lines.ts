export function toLf(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** The lines as `read` numbers them, with their ends. A lone CR ends a line only in a file that has no LF. */
export function splitLines(text: string): string[] {
  const source = text.includes("\n") ? text : toLf(text);
  const lines: string[] = [];
  for (let start = 0, end = 0; start < source.length; start = end) {
    end = source.indexOf("\n", start) + 1 || source.length;
    lines.push(source.slice(start, end));
  }
  return lines;
}

export function withoutLineEnd(line: string): string {
  return line.replace(/\r?\n$/, "");
}

/** The 1-based number of the line that holds the character at `offset`. */
export function lineNumberAt(text: string, offset: number): number {
  const end = text.includes("\n") ? "\n" : "\r";
  let line = 1;
  for (let at = text.indexOf(end); at !== -1 && at < offset; at = text.indexOf(end, at + 1)) line++;
  return line;
}

export function numbered(number: number, line: string): string {
  return `${String(number).padStart(6)}\t${line}`;
}

/** The first `length` UTF-16 units, or one fewer if that would split a character. */
export function headOf(text: string, length: number): string {
  return text.slice(0, length).replace(/[\ud800-\udbff]$/, "");
}

/** How many items two lists or strings share at the start, and how many of the rest at the end. */
export function sharedEnds(a: ArrayLike<string>, b: ArrayLike<string>): { head: number; tail: number } {
  const shorter = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < shorter && a[head] === b[head]) head++;
  while (head + tail < shorter && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return { head, tail };
}

/** Whether every line ends in LF, or every line in CRLF. */
export function hasOneLineEnd(text: string): boolean {
  return !text.includes("\r") || !/\r(?!\n)|(?<!\r)\n/.test(text);
}

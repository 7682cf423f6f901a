export interface Query {
  pattern: string;
  ignoreCase?: boolean;
  literal?: boolean;
  /** Lines to show before and after each match. */
  context?: number;
}

export interface FoundLine {
  /** As it was given to the searcher. */
  file: string;
  number: number;
  text: string;
  /** False for a line of context. */
  matches: boolean;
}

export const MAX_LINE_LENGTH = 500;
export const CUT_MARK = " [line cut]";

/** Searches below one folder, leaving out `.git`, links and what ignore files name. Paths are relative and use "/". */
export interface Searcher {
  /** `name` is a hint: a glob that the last part of every wanted path matches. */
  files(name?: string): AsyncIterable<string>;
  /** Yields at least the text files that match. */
  candidates(query: Query, name?: string): AsyncIterable<string>;
  /** The matching lines of these files, in the order given. */
  lines(query: Query, files: string[]): AsyncIterable<FoundLine>;
  /** What kept parts of the folder from being searched. */
  readonly problems: string[];
}

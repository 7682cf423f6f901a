import { spawn } from "node:child_process";
import { once } from "node:events";
import { accessSync, constants, existsSync } from "node:fs";
import { delimiter, dirname, isAbsolute, join, sep } from "node:path";
import { decodeText } from "../../text/decode.js";
import { CUT_MARK, type FoundLine, MAX_LINE_LENGTH, type Query, type Searcher } from "./searcher.js";

const MAX_ERROR_LENGTH = 8192;
/** Keeps a command line within what Windows allows. */
const FILES_PER_RUN = 100;
/** Look-around and back-references. For any other pattern, the default engine is faster and its errors are clearer. */
const NEEDS_PCRE = /\(\?<?[=!]|\\[1-9]/;

/** The packaged binary, else one on the PATH. */
export async function findRipgrep(): Promise<string | undefined> {
  const packaged = await import("@vscode/ripgrep").then(
    ({ rgPath }) => [rgPath],
    () => [],
  );
  const name = process.platform === "win32" ? "rg.exe" : "rg";
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .filter(isAbsolute)
    .map((folder) => join(folder, name));
  return [...packaged, ...onPath].find(isExecutable);
}

export function ripgrepSearcher(program: string, root: string, signal: AbortSignal): Searcher {
  // Starting a program in a folder that is closed to us would fail as if the program were.
  accessSync(root, constants.X_OK);
  const problems: string[] = [];

  /** Yields the output in pieces that end at `separator`, one character for each byte. */
  async function* run(args: string[], separator: RegExp): AsyncIterable<string> {
    const child = spawn(program, ["--no-config", "--null", ...args], {
      cwd: root,
      signal,
      stdio: ["ignore", "pipe", "pipe"],
      windowsHide: true,
    });
    const closed = once(child, "close");
    closed.catch(() => {});
    let [errors, rest] = ["", ""];
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      if (errors.length < MAX_ERROR_LENGTH) errors += text;
    });
    try {
      for await (const text of child.stdout.setEncoding("latin1")) {
        const pieces = (rest + text).split(separator);
        rest = pieces.pop() ?? "";
        yield* pieces;
      }
      const [code] = await closed;
      if (code === 0 || code === 1) return;
      const unreadable = errors.split("\n").filter((line) => /\(os error \d+\)$/.test(line));
      if (code !== 2 || unreadable.length === 0)
        throw new Error(`The search failed: ${explain(errors) || "ripgrep was stopped."}`);
      problems.push(...unreadable.map((line) => line.replace(/^(rg: )?(\.[\\/])?| \(os error \d+\)$/g, "")));
    } finally {
      child.kill();
    }
  }

  async function* walk(args: string[], name: string | undefined): AsyncIterable<string> {
    // A --glob would bring back ignored files that match it; a file type does not.
    const narrowing = name ? ["--type-add", `wanted:${name}`, "--type", "wanted"] : [];
    // Inside a repository, this flag would also apply the ignore files above it.
    const git = isInRepository(root) ? [] : ["--no-require-git"];
    const all = [...args, ...narrowing, ...git, "--hidden", "--glob", "!.git", "--no-ignore-messages", "."];
    for await (const path of run(all, /\0/)) yield fromBytes(path).slice(2).replaceAll(sep, "/");
  }

  async function* lines(query: Query, files: string[]): AsyncIterable<FoundLine> {
    const format = ["--with-filename", "--line-number", "--no-context-separator", `--context=${query.context ?? 0}`];
    // ripgrep counts bytes or characters by version, so it only guards memory here.
    const cut = [`--max-columns=${4 * MAX_LINE_LENGTH}`, "--max-columns-preview"];
    for (let at = 0; at < files.length; at += FILES_PER_RUN) {
      const batch = files.slice(at, at + FILES_PER_RUN).map((file) => `./${file}`);
      let record = "";
      for await (const piece of run([...matching(query), ...format, ...cut, "--text", "--threads=1", ...batch], /\n/)) {
        record += piece;
        const [, file, number, mark, text] = /^\.\/([^\0]*)\0(\d+)([:-])(.*)$/s.exec(record) ?? [];
        // Without its NUL, the piece is only the start of a name with a line end in it.
        record = file === undefined ? `${record}\n` : "";
        if (file !== undefined)
          yield { file: fromBytes(file), number: Number(number), matches: mark === ":", text: decodeLine(text ?? "") };
      }
    }
  }

  return {
    problems,
    files: (name) => walk(["--files"], name),
    candidates: (query, name) => walk(["--files-with-matches", ...matching(query)], name),
    lines,
  };
}

function matching({ pattern, ignoreCase, literal }: Query): string[] {
  return [
    ...(ignoreCase ? ["--ignore-case"] : []),
    ...(literal ? ["--fixed-strings"] : []),
    "--crlf",
    ...(!literal && NEEDS_PCRE.test(pattern) ? ["--engine=auto"] : []),
    `--regexp=${pattern}`,
  ];
}

/** ripgrep's advice is about flags, which the model can't pass. */
function explain(errors: string): string {
  return errors.replace(/^rg: |\n+Consider enabling.*/gs, "").trim();
}

function decodeLine(raw: string): string {
  const line = raw.replace(/\r$/, "").replace(/ \[\.\.\. (omitted end of long line|\d+ more match(es)?)\]$/, CUT_MARK);
  return line.includes("\0") ? "[binary data]" : decodeText(Buffer.from(line, "latin1")).text;
}

function fromBytes(raw: string): string {
  return Buffer.from(raw, "latin1").toString();
}

function isInRepository(folder: string): boolean {
  return existsSync(join(folder, ".git")) || (dirname(folder) !== folder && isInRepository(dirname(folder)));
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

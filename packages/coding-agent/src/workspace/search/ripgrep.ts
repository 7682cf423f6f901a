import { isUtf8 } from "node:buffer";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { accessSync, constants, existsSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { decodeAs, UTF8 } from "../../text/codec.js";
import { detectEncoding } from "../../text/detect.js";
import { localDisk } from "../files/local-disk.js";
import { MAX_WHOLE_BYTES } from "../files/snapshot.js";
import { findPrograms } from "../shell/find-program.js";
import { findTrustedProgram } from "../shell/sandbox/trusted-program.js";
import { CUT_MARK, type FoundLine, MAX_LINE_LENGTH, type Query, type Searcher } from "./searcher.js";

const MAX_ERROR_LENGTH = 8192;
/** Keeps a command line within what Windows allows. */
const FILES_PER_RUN = 100;
/** Look-around and back-references. For any other pattern, the default engine is faster and its errors are clearer. */
const NEEDS_PCRE = /\(\?<?[=!]|\\[1-9k]/;
/** ripgrep goes on after these errors, though it exits with 2: a file that it can't read or match, a malformed rule. */
const FILE_ERROR = /\(os error \d+\)$|: PCRE2: error matching/;
const RULE_ERROR = /: line \d+: error parsing glob /;

/** Bytes that UTF-8 never has in this order, and that text in a code page soon does. */
const NOT_UTF8 = String.raw`(?-u)(^|[\x01-\x7f]|[\xc2-\xdf][\x80-\xbf])[\x80-\xbf]|[\xc0\xc1\xf5-\xff]|([\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf])([\x01-\x7f\xc0-\xff]|$)`;

/** The packaged binary, else one on the PATH that lies in none of the `writable` folders. */
export async function findRipgrep(writable: readonly string[]): Promise<string | undefined> {
  const packaged = await import("@vscode/ripgrep").then(
    ({ rgPath }) => findPrograms(rgPath)[0],
    () => undefined,
  );
  return packaged ?? findTrustedProgram("rg", writable);
}

export function ripgrepSearcher(program: string, root: string, signal: AbortSignal): Searcher {
  // Starting a program in a folder that is closed to us would fail as if the program were.
  accessSync(root, constants.X_OK);
  const problems: string[] = [];
  /** Files whose names are not UTF-8, which Node can't pass back to ripgrep. */
  const unnameable = new Set<string>();
  let sampled: { file: string; encoding: string } | undefined;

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
      if (code !== 0 && code !== 1) problems.push(...problemsIn(errors, code));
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
    for await (const path of run(all, /\0/)) {
      const file = fromBytes(path).slice(2).replaceAll(sep, "/");
      if (file.includes("\ufffd") && !isUtf8(Buffer.from(path, "latin1"))) unnameable.add(file);
      yield file;
    }
  }

  /** ripgrep reads every file as UTF-8, so text in a code page is searched for letters outside ASCII without it. */
  async function* candidates(query: Query, name: string | undefined): AsyncIterable<string> {
    const matched = new Set<string>();
    for await (const file of walk(["--files-with-matches", ...matching(query)], name)) {
      matched.add(file);
      yield file;
    }
    if (isAscii(query.pattern)) return;
    for await (const file of walk(["--files-with-matches", `--regexp=${NOT_UTF8}`], name)) {
      if (!matched.has(file)) yield file;
    }
  }

  async function* lines(query: Query, files: string[]): AsyncIterable<FoundLine> {
    let plain: string[] = [];
    for (const file of files) {
      if (unnameable.has(file)) {
        problems.push(`${file}: its name is not UTF-8, so use a command`);
        continue;
      }
      const legacy = !isAscii(query.pattern) && (await encodingOf(file)) !== "utf-8";
      if (!legacy) plain.push(file);
      if (legacy || plain.length === FILES_PER_RUN) {
        yield* plainLines(query, plain);
        plain = [];
      }
      if (legacy)
        yield* (await import("./portable.js")).portableSearcher(localDisk, root, signal, problems).lines(query, [file]);
    }
    yield* plainLines(query, plain);
  }

  async function* plainLines(query: Query, files: string[]): AsyncIterable<FoundLine> {
    if (files.length === 0) return;
    const format = ["--with-filename", "--line-number", "--no-context-separator", `--context=${query.context ?? 0}`];
    // ripgrep counts bytes or characters by version, so it only guards memory here.
    const cut = [`--max-columns=${4 * MAX_LINE_LENGTH}`, "--max-columns-preview"];
    const paths = files.map((file) => `./${file}`);
    let record = "";
    for await (const piece of run([...matching(query), ...format, ...cut, "--text", "--threads=1", ...paths], /\n/)) {
      record += piece;
      const [, name, number, mark, raw = ""] = /^\.\/([^\0]*)\0(\d+)([:-])(.*)$/s.exec(record) ?? [];
      // Without its NUL, the piece is only the start of a name with a line end in it.
      record = name === undefined ? `${record}\n` : "";
      if (name === undefined) continue;
      const file = fromBytes(name);
      const text = decodeAs(isAscii(raw) ? "utf-8" : await encodingOf(file), lineBytes(raw));
      yield { file, number: Number(number), matches: mark === ":", text };
    }
  }

  /** Of ripgrep's output for a file, which is UTF-8 for all of Unicode's encodings. One line is too little to tell by. */
  async function encodingOf(file: string): Promise<string> {
    if (sampled?.file !== file) {
      const head = await localDisk.read(join(root, file), MAX_WHOLE_BYTES).catch(() => undefined);
      const { name } = head ? detectEncoding(head) : UTF8;
      sampled = { file, encoding: name.startsWith("utf-") ? "utf-8" : name };
    }
    return sampled.encoding;
  }

  return { problems, files: (name) => walk(["--files"], name), candidates, lines };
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

/** The files that a run with errors left out. Throws if it searched nothing, or did not finish. */
function problemsIn(errors: string, exitCode: number | null): string[] {
  const lines = errors.split("\n").filter((line) => FILE_ERROR.test(line));
  if (exitCode === 2 && (lines.length > 0 || RULE_ERROR.test(errors))) {
    return lines.map((line) => line.replace(/^(rg: )?(\.[\\/])?| \(os error \d+\)$/g, ""));
  }
  // Its advice is about flags, which the model can't pass.
  const reason = errors.replace(/^rg: |\n+Consider enabling.*/gs, "").trim();
  throw new Error(`The search failed: ${reason || "ripgrep was stopped."}`);
}

function lineBytes(raw: string): Buffer {
  const line = raw.replace(/\r$/, "").replace(/ \[\.\.\. (omitted end of long line|\d+ more match(es)?)\]$/, CUT_MARK);
  return Buffer.from(line.includes("\0") ? "[binary data]" : line, "latin1");
}

function isAscii(text: string): boolean {
  return !/\P{ASCII}/u.test(text);
}

function fromBytes(raw: string): string {
  return Buffer.from(raw, "latin1").toString();
}

function isInRepository(folder: string): boolean {
  return existsSync(join(folder, ".git")) || (dirname(folder) !== folder && isInRepository(dirname(folder)));
}

import { posix } from "node:path";
import { type RunAction, UNKNOWN } from "./actions.js";
import { matchesWildcard } from "./rules.js";

const GIT_OPTIONS_WITH_VALUE = ["-C", "-c", "--git-dir", "--work-tree", "--namespace", "--config-env"];

/** For allow rules: the command as it is written, with only a `*` standing for what is unknown. */
export function commandGranted(pattern: string, { words, within }: RunAction): boolean {
  if (matches(pattern, words)) return true;
  // `sudo apt update` allows the `apt update` in it; `sudo *` allows nothing but `sudo`.
  const named = !pattern.split(" ")[0]?.includes("*") && pattern.split(" ").includes(words[0] ?? "");
  return named && within !== undefined && matches(pattern, within);
}

/** For deny and ask rules: any spelling of the command. "maybe" if that depends on what is unknown. */
export function commandCaught(pattern: string, { words, within }: RunAction): "yes" | "maybe" | "no" {
  const spellings = [...spellingsOf(words), ...(within ? [within] : [])];
  if (spellings.some((spelling) => matches(pattern, spelling))) return "yes";
  return spellings.some((spelling) => couldMatch(pattern, spelling)) ? "maybe" : "no";
}

function matches(pattern: string, words: readonly string[]): boolean {
  const text = words.join(" ");
  return readingsOf(pattern).some((reading) => matchesWildcard(reading, text));
}

function couldMatch(pattern: string, words: readonly string[]): boolean {
  const [known = "", ...rest] = words.join(" ").split(UNKNOWN, 2);
  if (rest.length === 0) return false;
  return readingsOf(pattern).some((reading) => {
    const [head = ""] = reading.split("*", 1);
    return `${head} `.startsWith(known) || (head !== reading && known.startsWith(head));
  });
}

/** `git diff *` also covers a bare `git diff`. Some agents spell it `git diff:*`. */
function readingsOf(pattern: string): string[] {
  const plain = pattern.replace(/(["'])(.*?)\1|\s+/g, (_, _quote, quoted?: string) => quoted ?? " ");
  const stem = /^(.+)[ :]\*$/s.exec(plain)?.[1];
  return stem === undefined ? [plain] : [plain, stem, `${stem} *`];
}

function spellingsOf(words: string[]): string[][] {
  const [path = "", ...args] = words;
  if (/^\w+=/.test(path)) return [words];
  const program = posix.basename(path);
  if (program !== "git") return [words, [program, ...args]];
  let subcommand = 0;
  while (args[subcommand]?.startsWith("-"))
    subcommand += GIT_OPTIONS_WITH_VALUE.includes(args[subcommand] ?? "") ? 2 : 1;
  return [words, [program, ...args], [program, ...args.slice(subcommand)]];
}

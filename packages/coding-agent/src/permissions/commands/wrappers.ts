import { UNKNOWN } from "../actions.js";
import { isKnown } from "./words.js";

export const MAX_WRAPPERS = 16;

/** What a program goes on to run. */
export interface Wrapped {
  /** Commands as words, which may start with assignments. `[UNKNOWN]` is one that can't be told. */
  commands?: string[][];
  /** Shell source. */
  script?: string;
  /** The wrapper adds no power of its own. */
  transparent?: boolean;
  /** What it runs starts in another folder. */
  elsewhere?: boolean;
}

interface Syntax {
  /** Options that stand alone. */
  flags?: RegExp;
  /** Options that take a value, in the same word or the next. */
  valued?: RegExp;
  /** Words between the options and the command. */
  operands?: number;
  transparent?: boolean;
}

/** An option that isn't listed makes the command unknown, since it may take the next word for its own. */
const PREFIXES: Record<string, Syntax> = {
  builtin: { transparent: true },
  command: { flags: /^-p$/, transparent: true },
  exec: { flags: /^-[cl]+$/, valued: /^-a/, transparent: true },
  env: { flags: /^(-[i0v]*|--ignore-environment)$/, valued: /^(-u|--unset)/, transparent: true },
  nice: { flags: /^-\d+$/, valued: /^(-n|--adjustment)/, transparent: true },
  nohup: { transparent: true },
  stdbuf: { valued: /^(-[ioe]|--(input|output|error))/, transparent: true },
  time: { flags: /^-[pvl]$/, valued: /^(-f|--format)/, transparent: true },
  timeout: {
    flags: /^(-v|--(verbose|foreground|preserve-status))$/,
    valued: /^(-[ks]|--(kill-after|signal))/,
    operands: 1,
    transparent: true,
  },
  busybox: {},
  caffeinate: { flags: /^-[dimsu]+$/, valued: /^-[tw]/ },
  chroot: { operands: 1 },
  doas: { flags: /^-n$/, valued: /^-u/ },
  flock: { flags: /^-[sxenou]+$/, valued: /^-[wE]/, operands: 1 },
  ionice: { flags: /^-t$/, valued: /^-[cn]/ },
  setsid: { flags: /^(-[cfw]+|--(fork|wait))$/ },
  strace: { flags: /^-[cfqtTvy]+$/, valued: /^-[eos]/ },
  sudo: { flags: /^(-[AbEHknPS]+|--preserve-env(=.*)?)$/, valued: /^(-[gpu]|--(user|group))/ },
  taskset: { flags: /^-[ac]+$/, operands: 1 },
};
const XARGS: Syntax = {
  flags: /^(-[0oprtx]+|--(null|no-run-if-empty|verbose))$/,
  valued: /^(-[adEILnPs]|--(max-args|max-procs|delimiter))/,
};
const WATCH: Syntax = { flags: /^-[bcdegt]+$/, valued: /^(-n|--interval)/ };
const SHELL = /^(ba|da|a|k|z)?sh$/;
/** These run commands too, in ways that are not followed here. */
const OPAQUE = /^(su|runuser|pkexec|script|parallel|chrt|prlimit|setarch|setpriv|unshare|nsenter|fish|t?csh)$/;
const UNTOLD: Wrapped = { commands: [[UNKNOWN]] };

/** Undefined for a program that is not known to run others. */
export function unwrap(program: string, args: string[]): Wrapped | undefined {
  if (SHELL.test(program)) return unwrapShell(args);
  if (OPAQUE.test(program)) return UNTOLD;
  switch (program) {
    case "eval":
      return { script: args.slice(args[0] === "--" ? 1 : 0).join(" "), transparent: true };
    case "trap":
      return { script: args.find((arg) => !arg.startsWith("-")) ?? "" };
    case "alias":
      return { script: args.map((arg) => arg.replace(/^[\w.-]*=?/, "")).join("\n") };
    case "watch":
      return { script: afterOptions(args, WATCH).join(" ") };
    case "source":
    case ".":
      return isStream(args[0] ?? "") ? UNTOLD : undefined;
    case "xargs":
      return unwrapXargs(args);
    case "find":
      return unwrapFind(args);
  }
  const syntax = Object.hasOwn(PREFIXES, program) ? PREFIXES[program] : undefined;
  if (!syntax || (program === "command" && /^-[vV]$/.test(args[0] ?? ""))) return undefined;
  const command = afterOptions(args, syntax);
  if (command.length === 0) return undefined;
  return { commands: [command], transparent: syntax.transparent, elsewhere: program === "chroot" };
}

function afterOptions(args: string[], { flags, valued, operands = 0 }: Syntax): string[] {
  let index = 0;
  while (args[index]?.startsWith("-")) {
    const option = args[index++] ?? "";
    if (option === "--") break;
    if (flags?.test(option)) continue;
    const name = valued?.exec(option)?.[0];
    if (name === undefined) return [UNKNOWN];
    if (name === option) index++;
  }
  index += operands;
  // An expansion may become several words, and so move the start of the command.
  return args.slice(0, index).every(isKnown) && !args[index]?.startsWith("-") ? args.slice(index) : [UNKNOWN];
}

function unwrapShell(args: string[]): Wrapped | undefined {
  if (args[0] === "--version") return undefined;
  let index = 0;
  let letters = "";
  while (/^[-+]/.test(args[index] ?? "")) {
    const option = args[index++] ?? "";
    if (/^--(norc|noprofile|login|posix)?$/.test(option)) continue;
    if (!/^[-+][celnuvx]*o?$/.test(option)) return UNTOLD;
    letters += option;
    if (option.endsWith("o") && !/^(pipefail|errexit|nounset|xtrace)$/.test(args[index++] ?? "")) return UNTOLD;
  }
  const operand = args[index];
  if (operand === undefined) return UNTOLD;
  if (letters.includes("c")) return { script: operand, transparent: true };
  return isStream(operand) ? UNTOLD : undefined;
}

function isStream(path: string): boolean {
  return path.startsWith(UNKNOWN) || /^\/(dev|proc)\//.test(path);
}

function unwrapXargs(args: string[]): Wrapped | undefined {
  const command = afterOptions(args, XARGS);
  if (command.length === 0) return undefined;
  const option = args.slice(0, -command.length).findIndex((arg) => arg.startsWith("-I"));
  const placeholder = option < 0 ? undefined : args[option]?.slice(2) || args[option + 1];
  return {
    commands: [placeholder ? command.map((word) => word.replaceAll(placeholder, UNKNOWN)) : [...command, UNKNOWN]],
  };
}

function unwrapFind(args: string[]): Wrapped {
  const commands: string[][] = [];
  let open: string[] | undefined;
  for (const [index, arg] of args.entries()) {
    if (!open && /^-(exec|ok)(dir)?$/.test(arg)) {
      open = [];
      commands.push(open);
    } else if (arg === ";" || (arg === "+" && args[index - 1] === "{}")) open = undefined;
    else if (open) open.push(arg.replaceAll("{}", UNKNOWN));
    // Finding files is harmless, so a rule that allows it should not allow these.
    else if (arg === "-delete") commands.push(["rm", UNKNOWN]);
    else if (/^-f(print[0f]?|ls)$/.test(arg)) commands.push(["tee", args[index + 1] ?? UNKNOWN]);
  }
  return { commands, elsewhere: args.some((arg) => /^-(exec|ok)dir$/.test(arg)) };
}

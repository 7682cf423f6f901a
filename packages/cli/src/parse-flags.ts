import { didYouMean } from "@kedge/coding-agent/config/nearest";
import { KedgeError } from "@kedge/coding-agent/errors";
import { FLAG_GROUPS, type FlagSpec, type Flags, SERVER, SUBCOMMANDS, spelling } from "./flags.js";

/** A word with a space in it is a message, even if it starts with a dash. Word processors make long dashes of `--`. */
const FLAG = /^((?:--?|[–—])[a-z][\w.-]*)(?:=(.*))?$/is;
/** Timers can't wait longer. */
const MAX_DURATION_MS = 24 * 86_400_000;
const MILLISECONDS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };

/** At most one of each list may be given. */
const EXCLUSIVE: (keyof Flags)[][] = [
  ["continue", "resume", "session", "fork"],
  ["sessionDir", "store", "noSession"],
  ["noSession", "continue", "resume", "session"],
  ["record", "replay"],
  ["checkpoints", "noCheckpoints"],
  ["tools", "noTools"],
  ["baseUrl", "provider"],
];

const KNOWN = new Map(
  Object.values(FLAG_GROUPS)
    .flatMap((group) => Object.entries(group))
    .flatMap(([name, spec]) => [spelling(name), ...(spec.aliases ?? [])].map((typed) => [typed, { name, spec }])),
);

/** An unknown long flag takes the next word as its value, unless it is among `extensionSwitches`. */
export function parseFlags(args: readonly string[], extensionSwitches: readonly string[] = []): Flags {
  const flags: Flags = { messages: [], files: [], extensionFlags: {}, args };
  const known = flags as unknown as Record<string, unknown>;
  const rest = [...args];
  const nextWord = (): string | undefined =>
    /^(@|-$|--$)/.test(rest[0] ?? "") || FLAG.test(rest[0] ?? "") ? undefined : rest.shift();

  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    const [, typed, attached] = FLAG.exec(arg) ?? [];
    const { name, spec } = KNOWN.get(typed ?? "") ?? {};
    if (arg === "--") flags.messages.push(...rest.splice(0));
    else if (arg === "-") flags.waitForStdin = true;
    else if (arg.startsWith("@")) flags.files.push(arg.slice(1));
    else if (typed === undefined) addWord(flags, arg);
    else if (name && spec) {
      const text =
        attached ?? (spec.kind === "switch" ? undefined : spec.kind === "optional" ? nextWord() : nextValue(rest));
      known[name] = parseValue(typed, spec, text, known[name]);
    } else if (typed.startsWith("--")) {
      const isSwitch = extensionSwitches.includes(typed.slice(2));
      flags.extensionFlags[typed.slice(2)] = attached ?? (isSwitch ? undefined : nextWord()) ?? true;
    } else throw unknownFlag(typed);
  }
  checkCombinations(flags);
  return flags;
}

/** Whether the mode is JSON, also on a command line that `parseFlags` refuses. */
export function asksForJson(args: readonly string[]): boolean {
  const words = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  const modes = words.map((word, at) => (word === "--mode" ? words[at + 1] : /^--mode=(.*)/.exec(word)?.[1]));
  return modes.findLast(Boolean) === "json";
}

/** `registered` are the flags of extensions, without dashes. */
export function unknownFlag(typed: string, registered: readonly string[] = []): KedgeError {
  const names = [...KNOWN.keys(), ...registered.map((name) => `--${name}`)].filter((name) => name.startsWith("--"));
  const hint = typed.length > 3 ? didYouMean(typed.replace(/^[-–—]+/, "--"), names, 1) : "";
  return new KedgeError("config", `There is no flag ${typed}.`, `${hint}"agent --help" lists the flags.`);
}

/** A flag that was silently ignored might have been meant as a guard. */
export function refuseOtherFlags(flags: Flags, allowed: string[], where: string, cure: string): void {
  const [unknown] = Object.keys(flags.extensionFlags);
  if (unknown) throw unknownFlag(`--${unknown}`);
  const names = Object.values(FLAG_GROUPS).flatMap((group) => Object.keys(group));
  const stray = names.find((name) => name in flags && !allowed.includes(name));
  if (stray) throw new KedgeError("config", `${spelling(stray)} has no effect ${where}.`, cure);
}

/** The first word may name a subcommand, unless a mode is chosen: `agent -p demo` sends "demo" to the model. */
function addWord(flags: Flags, word: string): void {
  const isFirst = !flags.subcommand && !flags.print && !flags.mode && flags.messages.length === 0;
  const subcommand = isFirst ? SUBCOMMANDS.find((name) => name === word) : undefined;
  if (subcommand) flags.subcommand = subcommand;
  else flags.messages.push(word);
}

/** A forgotten value must not swallow the next flag, which may be `--sandbox`. */
function nextValue(rest: string[]): string | undefined {
  return FLAG.test(rest[0] ?? "") ? undefined : rest.shift();
}

function parseValue(typed: string, { kind, value }: FlagSpec, text: string | undefined, earlier: unknown): unknown {
  const refuse = (wanted: string): never => {
    const problem = text ? `${typed} can't be ${JSON.stringify(text)}.` : `${typed} needs a value.`;
    throw new KedgeError("config", problem, `Give ${wanted}.`);
  };
  const number = /^(\d+\.?\d*|\.\d+)$/.test(text ?? "") ? Number(text) : Number.NaN;
  switch (kind) {
    case "switch":
      return text === undefined || refuse("it no value");
    case "optional":
      return text ?? "";
    case "text":
      return text || refuse(`it as ${typed} ${value}`);
    case "repeated":
      return [...((earlier as string[] | undefined) ?? []), text ?? refuse(`it as ${typed} ${value}`)];
    case "commas":
      return (text ?? refuse("names with commas between them")).split(",").flatMap((name) => name.trim() || []);
    case "count":
      return Number.isInteger(number) && number > 0 ? number : refuse("a whole number above zero");
    case "amount":
      return number > 0 ? number : refuse("US dollars above zero, such as 0.50");
    case "port":
      return Number.isInteger(number) && number < 65_536 ? number : refuse("a number from 0 to 65535");
    case "duration": {
      const [, amount, unit = "s"] = /^([\d.]+)(ms|s|m|h)?$/.exec(text ?? "") ?? [];
      const ms = Math.ceil(Number(amount) * Number(MILLISECONDS[unit]));
      return ms > 0 && ms <= MAX_DURATION_MS ? ms : refuse("seconds above zero, or a time such as 10m, up to 24 days");
    }
    default:
      return kind.find((word) => word === text) ?? refuse(`one of: ${kind.join(", ")}`);
  }
}

function checkCombinations(flags: Flags): void {
  const stray = flags.subcommand === "serve" ? undefined : Object.keys(SERVER).find((name) => name in flags);
  if (stray) throw new KedgeError("config", `${spelling(stray)} has no effect here.`, 'It belongs to "agent serve".');
  for (const names of EXCLUSIVE) {
    const given = names.filter((name) => flags[name] !== undefined).map(spelling);
    if (given.length > 1)
      throw new KedgeError("config", `${given.join(" and ")} don't go together.`, "Give one of them.");
  }
}

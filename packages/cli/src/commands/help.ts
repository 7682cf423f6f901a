import { FLAG_GROUPS, type FlagSpec, spelling } from "../flags.js";

const COLUMN = 34;

export const USAGE = `Usage: agent [FLAGS] [@FILE...] [MESSAGE...]

  agent                           Work with the agent in this terminal
  agent -p "Fix the failing test" Print the result and exit
  git diff | agent -p "Review"    Piped input and @FILEs join the first message
  agent demo                      Watch it fix a sample project; needs no key
  agent acp                       Speak ACP on stdio, for an editor
  agent serve --port N --root DIR Offer ACP on the network
  agent connect URL               Mirror a remote agent onto stdio
  agent login|logout [PROVIDER]   Store or remove a key
  agent trust [DIR] [--revoke]    Let a project's extensions and settings apply
`;

const EXIT_CODES = `Exit codes:
  0 completed   2 wrong flags, configuration or key   4 a call needed approval
  1 failed      3 a limit was reached                 130, 143 interrupted
`;

export async function run(): Promise<number> {
  const groups = Object.entries(FLAG_GROUPS).map(
    ([title, flags]) => `${title}:\n${Object.entries(flags).map(row).join("")}`,
  );
  process.stdout.write([USAGE, ...groups, EXIT_CODES].join("\n"));
  return 0;
}

function row([name, { kind, value, aliases = [], help }]: [string, FlagSpec]): string {
  if (!help) return "";
  const takes = value ?? (typeof kind === "string" ? "" : kind.join("|"));
  const left = `  ${[spelling(name), ...aliases].join(", ")} ${takes}`.trimEnd();
  return `${left.length < COLUMN ? left.padEnd(COLUMN) : `${left}\n${" ".repeat(COLUMN)}`}${help}\n`;
}

import { parseArgs } from "node:util";
import { errorMessage } from "@kedge/agent-core/waiting";
import { getAgentDir } from "@kedge/coding-agent/config/agent-dir";
import { KedgeError } from "@kedge/coding-agent/errors";
import { absolutePath } from "@kedge/coding-agent/paths";

export interface ConfigCommand {
  usage: string;
  /** Its own switches, beside `--agent-dir` and `--help`. */
  switches?: string[];
  run(input: { operand: string | undefined; agentDir: string; switches: string[] }): number | Promise<number>;
}

/** Runs a command that takes at most one operand and changes a file in the agent folder. Returns its exit code. */
export async function runConfigCommand(args: string[], { usage, switches = [], run }: ConfigCommand): Promise<number> {
  const { values, positionals } = parse(args, switches, usage);
  if (values.help) {
    process.stdout.write(`${usage}\n`);
    return 0;
  }
  const agentDir = absolutePath(String(values["agent-dir"] ?? getAgentDir()));
  return run({ operand: positionals[0], agentDir, switches: switches.filter((name) => values[name]) });
}

function parse(
  args: string[],
  switches: string[],
  usage: string,
): { values: Record<string, unknown>; positionals: string[] } {
  const own = Object.fromEntries(switches.map((name) => [name, { type: "boolean" } as const]));
  const options = { "agent-dir": { type: "string" }, help: { type: "boolean", short: "h" }, ...own } as const;
  try {
    const parsed = parseArgs({ args, options, allowPositionals: true });
    // An extra argument is not quoted, since it may be a key.
    if (parsed.positionals.length > 1) throw new Error("There are too many arguments");
    return parsed;
  } catch (error) {
    throw new KedgeError("config", `${errorMessage(error).split(". ", 1)[0]}.`, `\n${usage}`);
  }
}

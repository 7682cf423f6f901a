import type { Flags } from "./flags.js";
import { asksForJson, parseFlags } from "./parse-flags.js";
import { runProcess } from "./process.js";
import { quietClients } from "./quiet-clients.js";

type Entry = () => Promise<{ run(flags: Flags): Promise<number> }>;

const args = process.argv.slice(2);

quietClients();
void runProcess(main, async (error) => {
  if (asksForJson(args)) (await import("./early-result.js")).writeEarlyFailure(error);
});

async function main(): Promise<number> {
  const flags = parseFlags(args);
  return (await entryFor(flags)()).run(flags);
}

/** Only the one module that is needed gets loaded. */
function entryFor(flags: Flags): Entry {
  const isConfig = flags.subcommand === "login" || flags.subcommand === "logout" || flags.subcommand === "trust";
  if (isConfig || flags.login) return () => import("./commands/configure.js");
  if (flags.help) return () => import("./commands/help.js");
  if (flags.version) return () => import("./commands/version.js");
  if (flags.listModels !== undefined) return () => import("./commands/list-models.js");
  if (flags.export !== undefined) return () => import("./commands/export.js");
  if (flags.subcommand === "demo") return () => import("./commands/demo/demo.js");
  if (flags.subcommand === "serve") return () => import("./commands/serve.js");
  if (flags.subcommand === "connect") return () => import("./commands/connect.js");
  if (flags.subcommand === "acp" || flags.mode === "acp") return () => import("./modes/acp.js");
  if (flags.mode === "rpc") return () => import("./modes/rpc.js");
  const isInteractive = !flags.print && !flags.mode && process.stdin.isTTY && process.stdout.isTTY;
  return isInteractive ? () => import("./modes/interactive.js") : () => import("./modes/print.js");
}

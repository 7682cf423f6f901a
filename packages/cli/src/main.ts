#!/usr/bin/env node
import type { Flags } from "./flags.js";
import { parseFlags } from "./parse-flags.js";
import { runProcess } from "./process.js";

type Entry = () => Promise<{ run(flags: Flags): Promise<number> }>;

/** These read their own arguments. */
const CONFIG_COMMANDS = new Map<string | undefined, (args: string[]) => Promise<number>>([
  ["login", async (args) => (await import("./commands/login.js")).login(args)],
  ["logout", async (args) => (await import("./commands/login.js")).logout(args)],
  ["trust", async (args) => (await import("./commands/trust.js")).trust(args)],
]);

void runProcess(async () => {
  const args = process.argv.slice(2);
  const configure = CONFIG_COMMANDS.get(args[0]);
  if (configure) return configure(args.slice(1));
  const flags = parseFlags(args);
  return (await entryFor(flags)()).run(flags);
});

/** Only the one module that is needed gets loaded. */
function entryFor(flags: Flags): Entry {
  if (flags.help) return () => import("./commands/help.js");
  if (flags.version) return () => import("./commands/version.js");
  if (flags.login) return () => import("./commands/login-flag.js");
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

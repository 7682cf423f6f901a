import type { Flags } from "../flags.js";
import { login, logout } from "./login.js";
import { trust } from "./trust.js";

/** `login`, `logout` and `trust`, which read their own arguments. */
export function run({ subcommand, args, messages, provider, agentDir }: Flags): Promise<number> {
  if (subcommand === "login" || subcommand === "logout" || subcommand === "trust") {
    return { login, logout, trust }[subcommand](args.toSpliced(args.indexOf(subcommand), 1));
  }
  // Editors add `--login` to the whole command line that they start the agent with.
  const name = messages[0] ?? provider;
  return login([...(name ? [name] : []), ...(agentDir ? ["--agent-dir", agentDir] : [])]);
}

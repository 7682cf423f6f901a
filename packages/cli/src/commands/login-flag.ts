import type { Flags } from "../flags.js";
import { agentDirOf } from "../session-options.js";
import { login } from "./login.js";

/** Editors add `--login` to the whole command line that they start the agent with. */
export function run(flags: Flags): Promise<number> {
  const provider = flags.messages[0] ?? flags.provider;
  return login([...(provider ? [provider] : []), "--agent-dir", agentDirOf(flags)]);
}

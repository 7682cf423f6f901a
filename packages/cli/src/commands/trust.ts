import { statSync } from "node:fs";
import { trustProject, untrustProject } from "@kedge/coding-agent/config/trust";
import { printable } from "@kedge/coding-agent/config/warning";
import { KedgeError } from "@kedge/coding-agent/errors";
import { absolutePath } from "@kedge/coding-agent/paths";
import { needsTrust } from "@kedge/coding-agent/resources/extension-paths";
import { runConfigCommand } from "./config-arguments.js";

const USAGE = `Usage: agent trust [FOLDER] [--revoke] [--agent-dir DIR]

Lets a folder, and those below it, run their own extensions, MCP servers and settings.
FOLDER defaults to the current one. --revoke takes the trust back.`;

export function trust(args: string[]): Promise<number> {
  return runConfigCommand(args, {
    usage: USAGE,
    switches: ["revoke"],
    run({ operand = ".", agentDir, switches }) {
      const folder = absolutePath(operand);
      if (switches.includes("revoke")) {
        untrustProject(folder, agentDir);
        process.stdout.write(`${folder} is not trusted.\n`);
        return 0;
      }
      if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
        throw new KedgeError("config", `${folder} is not a folder.`, "Name the project's folder.");
      }
      const items = needsTrust(folder, agentDir).map((item) => `  ${printable(item)}\n`);
      trustProject(folder, agentDir);
      process.stdout.write(`${folder} is trusted.${items.length > 0 ? " These now apply:" : ""}\n${items.join("")}`);
      return 0;
    },
  });
}

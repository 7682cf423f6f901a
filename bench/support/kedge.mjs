import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const MANIFEST = new URL("../../package.json", import.meta.url);
const { bin, version } = JSON.parse(readFileSync(MANIFEST, "utf8"));

export const VERSION = version;

/** The built command with its default settings, as an agent for `onStage`. */
export function kedge(node = process.execPath) {
  const command = [node, fileURLToPath(new URL(bin.agent, MANIFEST))];
  return {
    node,
    acp: [...command, "--mode", "acp"],
    print: [...command, "-p"],
    configure: (home, model) => model.writeConfig(join(home, ".kedge")),
  };
}

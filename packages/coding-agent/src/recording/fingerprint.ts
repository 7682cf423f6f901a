import { createHash } from "node:crypto";
import type { ToolResultMessage } from "@kedge/agent-core";
import { textOf } from "@kedge/agent-core/messages";
import { markCwd } from "./format.js";

/** Results are recorded as hashes: they may hold secrets, and a replay only needs to tell whether they differ. */
export function fingerprint(result: ToolResultMessage, cwd: string): string {
  return createHash("sha256")
    .update(markCwd(textOf(result.content), cwd))
    .digest("hex");
}

import { KedgeError } from "../../errors.js";
import type { SessionManager } from "../../session/tree/session-manager.js";

export async function exportSession(_log: SessionManager, _where: { cwd: string; path?: string }): Promise<string> {
  throw new KedgeError("internal", "This build can't export sessions.", "Read the session's JSONL file instead.");
}

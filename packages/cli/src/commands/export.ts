import { KedgeError } from "@kedge/coding-agent/errors";
import { EXIT } from "@kedge/coding-agent/modes/exit-codes";
import { exportSession } from "@kedge/coding-agent/modes/export/export-session";
import { inert } from "@kedge/coding-agent/modes/terminal-text";
import { chooseSession } from "../choose-session.js";
import type { Flags } from "../flags.js";
import { showNotices } from "../process.js";

/** `agent --export SESSION [PAGE]`. The session is only read, so it may be in use. */
export async function run(flags: Flags): Promise<number> {
  const [path, ...extra] = flags.messages;
  if (extra.length > 0) {
    throw new KedgeError("config", "--export writes one page.", "Give it as: agent --export SESSION [PAGE.html]");
  }
  const log = await chooseSession({ ...flags, session: flags.export, continue: false, fork: undefined });
  // A missing or empty file opens as a new session.
  if (!log?.getLeafId()) {
    throw new KedgeError("session_not_found", `${flags.export} holds no session.`, "Give a session's file or id.");
  }
  showNotices(log.notices);
  const written = await exportSession(log, { cwd: process.cwd(), path });
  process.stdout.write(`${process.stdout.isTTY ? inert(written) : written}\n`);
  return EXIT.completed;
}

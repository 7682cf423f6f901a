import type { Writable } from "node:stream";
import type { AgentSession } from "../../session/agent-session.js";
import { exitCodeOf } from "../exit-codes.js";

export interface PrintModeOptions {
  mode?: "text" | "json";
  messages?: string[];
  stdout?: Writable;
  signal?: AbortSignal;
}

export async function runPrintMode(session: AgentSession, options: PrintModeOptions): Promise<number> {
  const { messages = [], stdout = process.stdout, signal } = options;
  const outcome = await session.prompt(messages.join("\n"), { signal });
  stdout.write(`${outcome.text}\n`);
  return exitCodeOf(outcome);
}

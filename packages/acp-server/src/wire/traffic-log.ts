import { closeSync, mkdirSync, openSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { errorMessage } from "@kedge/agent-core/waiting";
import { KedgeError } from "@kedge/coding-agent/errors";
import { absolutePath } from "@kedge/coding-agent/paths";
import { Redactor } from "./redactor.js";

const MAX_LOG_MB = 1024;

/** Appends each message to a file as a line of JSON, at once, so that the log outlives a killed agent. */
export class TrafficLog {
  readonly redactor = new Redactor();
  #file: number | undefined;
  #written = 0;

  constructor(path: string) {
    try {
      mkdirSync(dirname(absolutePath(path)), { recursive: true });
      this.#file = openSync(absolutePath(path), "a", 0o600);
    } catch (cause) {
      const explanation = `The log file ${path} can't be opened: ${errorMessage(cause)}.`;
      throw new KedgeError("config", explanation, "Name a file that you may write to.", { cause });
    }
  }

  record(direction: "received" | "sent", message: unknown): void {
    if (this.#file === undefined) return;
    const time = new Date().toISOString();
    const isFull = this.#written > MAX_LOG_MB * 2 ** 20;
    try {
      const entry = isFull
        ? { time, note: `The log stops here, at ${MAX_LOG_MB} MB.` }
        : { time, direction, message: this.redactor.redact(message) };
      const line = Buffer.from(`${JSON.stringify(entry)}\n`);
      this.#written += line.length;
      writeFileSync(this.#file, line);
      if (isFull) this.close();
    } catch {
      this.close(); // A full disk ends the log, not the conversation.
    }
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
    this.#file = undefined;
  }
}

import { KedgeError } from "../../errors.js";
import { absolutePath } from "../../paths.js";
import { SESSION_VERSION, type SessionHeader } from "./entries.js";

export interface NewSessionOptions {
  /** Up to 128 letters, digits, dots, dashes and underscores. Default: a new UUID. */
  id?: string;
  parentSession?: string;
}

export function newHeader(cwd: string, { id = uuidV7(), parentSession }: NewSessionOptions = {}): SessionHeader {
  checkSessionId(id);
  const timestamp = new Date().toISOString();
  const origin = parentSession && { parentSession };
  return { type: "session", version: SESSION_VERSION, id, timestamp, cwd: absolutePath(cwd), ...origin };
}

export function checkSessionId(id: string): void {
  if (isSessionId(id)) return;
  const cure = "Use up to 128 letters, digits, dots, dashes and underscores, not ending in .jsonl.";
  throw new KedgeError("config", `${JSON.stringify(id)} can't be a session's id.`, cure);
}

/** An id becomes part of a file's name, and must never be taken for a path. */
export function isSessionId(text: string): boolean {
  return /^\w[\w.-]{0,127}$/.test(text) && !text.endsWith(".jsonl");
}

/** A random UUID with the time in its first 48 bits (RFC 9562). */
function uuidV7(): string {
  const time = Date.now().toString(16).padStart(12, "0");
  return `${time.slice(0, 8)}-${time.slice(8)}-7${crypto.randomUUID().slice(15)}`;
}

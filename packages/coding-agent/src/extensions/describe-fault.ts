import { basename, dirname } from "node:path";
import { errorMessage } from "@kedge/agent-core/waiting";

const SYNTAX_ERROR_PLACE = /\n\s*(.+:\d+):\d+$/;
const FRAME_PLACE = /^\s*at (?:.*? \()?(?:async )?(.+:\d+):\d+\)?$/gm;

/** An extension's error as `file:line: message`, for the nearest place that is in the extension's own files. */
export function describeFault(path: string, error: unknown): string {
  const message = errorMessage(error).trim();
  const own = basename(path).startsWith("index.") ? dirname(path) : path;
  const frames = Array.from(String(Object(error).stack).matchAll(FRAME_PLACE), ([, place = ""]) => place);
  const place =
    (message.includes("ParseError") ? SYNTAX_ERROR_PLACE.exec(message)?.[1] : undefined) ??
    frames.find((frame) => frame.startsWith(own) && !frame.includes("node_modules", own.length));
  return `${place ?? path}: ${message.split("\n", 1)[0]?.trim()}`;
}

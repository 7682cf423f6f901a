import { errorMessage } from "@kedge/agent-core/waiting";

/** An extension's error as `file:line: message`. The line is in the message of a syntax error, else in the stack. */
export function describeFault(path: string, error: unknown): string {
  const message = errorMessage(error).trim();
  const trace = `${message}\n${error instanceof Error ? error.stack : ""}`;
  const line = trace
    .split(`${path}:`)
    .slice(1)
    .map((after) => /^\d+/.exec(after)?.[0])
    .find(Boolean);
  return `${path}${line ? `:${line}` : ""}: ${message.split("\n", 1)[0]?.trim()}`;
}

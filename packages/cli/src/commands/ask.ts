import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { KedgeError } from "@kedge/coding-agent/errors";
import { decodeText } from "@kedge/coding-agent/text/decode";

const MAX_PIPED_BYTES = 64 * 1024;

/** Asks one question on the terminal. Undefined if the person presses Ctrl+C or Ctrl+D, or the signal fires. */
export function ask(
  question: string,
  { hidden = false, signal }: { hidden?: boolean; signal?: AbortSignal } = {},
): Promise<string | undefined> {
  const output = hidden ? new Writable({ write: (_chunk, _encoding, done) => done() }) : process.stderr;
  const lines = createInterface({ input: process.stdin, output, terminal: true, historySize: 0, signal });
  // Only now is the terminal's own echo off.
  if (hidden) process.stderr.write(question);
  return new Promise((resolve) => {
    let answer: string | undefined;
    lines.once("close", () => {
      if (hidden || answer === undefined) process.stderr.write("\n");
      resolve(answer);
    });
    lines.question(question, (line) => {
      answer = line.trim();
      lines.close();
    });
  });
}

/** All that was piped in, trimmed. */
export async function readPiped(): Promise<string> {
  let bytes = Buffer.alloc(0);
  for await (const chunk of process.stdin) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > MAX_PIPED_BYTES)
      throw new KedgeError("config", "The input is over 64 KB.", "Pipe in only the key.");
  }
  return decodeText(bytes).text.trim();
}

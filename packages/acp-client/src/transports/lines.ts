import type { Readable } from "node:stream";
import { AcpAgentError } from "../errors.js";

/** The same limit as the ACP SDK's. */
export const MAX_MESSAGE_LENGTH = 32 * 1024 * 1024;

/** The lines of a stream, read no faster than they are taken. */
export async function* readLines(input: Readable): AsyncGenerator<string, void> {
  let unfinished = "";
  for await (const chunk of input.setEncoding("utf8") as AsyncIterable<string>) {
    const [first = "", ...others] = chunk.split("\n");
    unfinished += first;
    if (unfinished.length > MAX_MESSAGE_LENGTH) {
      throw new AcpAgentError("protocol", "The agent sent a message of over 32 MB.", "Ask it for less at once.");
    }
    for (const next of others) {
      yield unfinished;
      unfinished = next;
    }
  }
  if (unfinished) yield unfinished;
}

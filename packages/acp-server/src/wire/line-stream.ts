import type { Readable, Writable } from "node:stream";
import type { AnyMessage, Stream } from "@agentclientprotocol/sdk";
import { errorData } from "./error-data.js";

const MAX_LINE_MB = 128;
const NEWLINE = 10;
/** How much of a refused line is searched for its id. */
const HEAD_BYTES = 256;

/** One JSON message a line. Unlike the SDK's stream, it answers a line that is too long, and goes on. */
export function lineStream(input: Readable, output: Writable): Stream {
  const write = lineWriter(output);
  const refuse = (id: string | number | null, code: number, message: string): Promise<void> =>
    write({ jsonrpc: "2.0", id, error: { code, message, data: errorData(code, message) } });

  async function* messages(): AsyncGenerator<AnyMessage, void> {
    for await (const { text, tooLong } of lines(input)) {
      if (tooLong) await refuse(leadingId(text), -32600, `The message is over ${MAX_LINE_MB} MB.`);
      else if (text !== "") {
        const message = parse(text);
        if (message === undefined) await refuse(null, -32700, "The line is not JSON.");
        else yield message;
      }
    }
  }

  const source = messages();
  return {
    readable: new ReadableStream({
      async pull(controller) {
        const { done, value } = await source.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: () => void input.destroy(),
    }),
    writable: new WritableStream({ write }),
  };
}

/** Messages sent with no wait between them leave in one write, since each write wakes the client. */
function lineWriter(output: Writable): (message: AnyMessage) => Promise<void> {
  let failure: Error | undefined;
  output.on("error", (error) => {
    failure = error;
  });
  return (message) =>
    new Promise((resolve, reject) => {
      if (failure) return reject(failure); // This ends the connection.
      if (!output.writableCorked) {
        output.cork();
        process.nextTick(() => output.uncork());
      }
      const hasRoom = output.write(`${JSON.stringify(message)}\n`, (error) => (error ? reject(error) : resolve()));
      if (hasRoom) resolve();
    });
}

async function* lines(input: AsyncIterable<Buffer>): AsyncGenerator<{ text: string; tooLong: boolean }> {
  let [parts, size] = [[] as Buffer[], 0];
  const isTooLong = (): boolean => size > MAX_LINE_MB * 2 ** 20;
  const add = (part: Buffer): void => {
    size += part.length;
    parts.push(part);
    if (isTooLong()) parts = [Buffer.concat(parts, HEAD_BYTES)];
  };
  const take = (): { text: string; tooLong: boolean } => {
    // Trimming also drops a byte-order mark and a carriage return.
    const line = { text: Buffer.concat(parts).toString().trim(), tooLong: isTooLong() };
    [parts, size] = [[], 0];
    return line;
  };

  for await (const chunk of input) {
    let start = 0;
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, start)) {
      add(chunk.subarray(start, end));
      start = end + 1;
      yield take();
    }
    add(chunk.subarray(start));
  }
  yield take();
}

function parse(text: string): AnyMessage | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A request's id, if it comes before the parameters. */
function leadingId(head: string): string | number | null {
  const [, number, text] = /^\{[^{]*?"id"\s*:\s*(?:(\d+)|"([^"\\]*)")/.exec(head) ?? [];
  return /^\{[^{]*"method"/.test(head) ? (text ?? (number ? Number(number) : null)) : null;
}

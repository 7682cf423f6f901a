/** As much of a `ReadableStream` as the clients use, at a fraction of the cost of one. */
export function asBody(chunks: AsyncIterableIterator<Uint8Array>, cancel: () => void): ReadableStream<Uint8Array> {
  const reader = { read: () => chunks.next(), cancel: async () => cancel(), releaseLock() {} };
  const body = { getReader: () => reader, cancel: reader.cancel, [Symbol.asyncIterator]: () => chunks };
  return body as unknown as ReadableStream<Uint8Array>;
}

/** pi-ai ignores `response.incomplete`, but reads the same facts from `response.completed` and `response.failed`. */
export async function* mendIncomplete(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const [decoder, encoder] = [new TextDecoder(), new TextEncoder()];
  const mend = (lines: string): Uint8Array => {
    const type = (): string =>
      `"type":"response.${/"reason":\s*"content_filter"/.test(lines) ? "failed" : "completed"}"`;
    return encoder.encode(lines.replace(/"type":\s*"response\.incomplete"/, type));
  };
  let unfinished = "";
  for await (const chunk of chunks) {
    const text = decoder.decode(chunk, { stream: true });
    const end = text.lastIndexOf("\n") + 1;
    if (end > 0) yield mend(unfinished + text.slice(0, end));
    unfinished = end > 0 ? text.slice(end) : unfinished + text;
  }
  yield mend(unfinished);
}

import type { AnyMessage, Stream } from "@agentclientprotocol/sdk";

/** Two ends of a connection in memory. Messages cross as JSON would, and closing either end closes both. */
export function streamPair(): [Stream, Stream] {
  const inboxes = new Map<number, ReadableStreamDefaultController<AnyMessage>>();

  function hangUp(): void {
    for (const inbox of inboxes.values()) inbox.close();
    inboxes.clear();
  }

  const end = (side: number): Stream => ({
    readable: new ReadableStream({
      start: (inbox) => void inboxes.set(side, inbox),
      cancel() {
        inboxes.delete(side);
        hangUp();
      },
    }),
    writable: new WritableStream({
      write: (message) => inboxes.get(1 - side)?.enqueue(JSON.parse(JSON.stringify(message))),
      close: hangUp,
      abort: hangUp,
    }),
  });
  return [end(0), end(1)];
}

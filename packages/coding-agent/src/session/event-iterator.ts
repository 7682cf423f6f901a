import { EventStream } from "@kedge/agent-core/event-stream";
import { onAbort } from "@kedge/agent-core/waiting";
import type { AgentSessionEvent, SessionEvents } from "./events.js";

/** The events of one prompt. Leaving the loop early cancels the run and waits for it to settle. */
export async function* eventsOf(
  events: SessionEvents,
  outer: AbortSignal | undefined,
  prompt: (signal: AbortSignal) => Promise<unknown>,
): AsyncGenerator<AgentSessionEvent, void> {
  const stream = new EventStream<AgentSessionEvent, void>();
  const stop = new AbortController();
  const cleanUp = [events.add((event) => stream.push(event)), onAbort(outer, () => stop.abort())];
  const settled = prompt(stop.signal).then(
    () => stream.end(),
    (error: unknown) => stream.fail(error),
  );
  try {
    yield* stream;
  } finally {
    stop.abort();
    await settled;
    for (const step of cleanUp) step();
  }
}

import { setMaxListeners } from "node:events";
import { onAbort } from "@kedge/agent-core/waiting";

/** Listens to a host's signal, which many sessions may share: past ten listeners, Node would print a warning. */
export function onHostAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (signal) setMaxListeners(0, signal);
  return onAbort(signal, listener);
}

/** Gives `work` a signal that fires with any of these. `AbortSignal.any` would leak on one that lives long. */
export async function withAnySignal<T>(
  sources: (AbortSignal | undefined)[],
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const stop = new AbortController();
  const unlisten = sources.map((source) => onHostAbort(source, () => stop.abort()));
  try {
    return await work(stop.signal);
  } finally {
    for (const stopListening of unlisten) stopListening();
  }
}

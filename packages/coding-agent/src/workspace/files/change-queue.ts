import { abortable } from "@kedge/agent-core/waiting";

/** Shared by every session of the process, since they may share files. A key is dropped once its queue is empty. */
const queues = new Map<string, Promise<unknown>>();

/** Runs `work` once all earlier work under the same key has settled. */
export function inTurn<T>(key: string, signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
  const earlier = queues.get(key);
  const result = abortable(earlier, signal).then(work);
  const settled = Promise.allSettled([earlier, result]).then(() => {
    if (queues.get(key) === settled) queues.delete(key);
  });
  queues.set(key, settled);
  return result;
}

import { EventStream } from "./event-stream.js";
import type { AgentEvent } from "./events.js";
import type { AgentLoopConfig, AgentLoopContext, Loop } from "./loop-config.js";
import { type AgentMessage, isUnfinished, toolCallsOf } from "./messages.js";
import type { StreamFn } from "./model/stream.js";
import { streamModel } from "./model/stream-model.js";
import { requestReply } from "./request-reply.js";
import { runCalls } from "./tools/run-calls.js";

const SKIPPED_BY_STEERING = "Skipped, because the user sent a new message. Read it first.";
const SKIPPED_BY_FAULT = "Skipped, because the run was stopped by an error.";

/** A run's events; its result is the messages that the run added. */
export type AgentEventStream = EventStream<AgentEvent, AgentMessage[]>;

/** Runs from a prompt until the model has nothing more to do. `context` is left as it was. */
export function agentLoop(
  prompt: AgentMessage | AgentMessage[],
  context: AgentLoopContext,
  config: AgentLoopConfig,
  signal: AbortSignal = new AbortController().signal,
  streamFn: StreamFn = streamModel,
): AgentEventStream {
  const stream: AgentEventStream = new EventStream();
  const own = { ...context, messages: [...context.messages] };
  const loop: Loop = { context: own, config: () => config, streamFn, signal, emit: (event) => stream.push(event) };
  runLoop([prompt].flat(), loop).then(
    (messages) => stream.end(messages),
    (error: unknown) => stream.fail(error),
  );
  return stream;
}

/** Runs on from a context that is waiting for the model: after a prompt, a tool result or a failed reply. */
export function agentLoopContinue(
  context: AgentLoopContext,
  config: AgentLoopConfig,
  signal?: AbortSignal,
  streamFn?: StreamFn,
): AgentEventStream {
  assertAwaitsReply(context.messages);
  return agentLoop([], context, config, signal, streamFn);
}

export function awaitsReply(messages: AgentMessage[]): boolean {
  const last = messages.findLast((message) => !isUnfinished(message));
  return last !== undefined && last.role !== "assistant";
}

export function assertAwaitsReply(messages: AgentMessage[]): void {
  if (!awaitsReply(messages)) {
    throw new Error("There is nothing to continue: the context must end with a prompt or a tool result.");
  }
}

export async function runLoop(prompts: AgentMessage[], loop: Loop): Promise<AgentMessage[]> {
  const { context, config, signal, emit } = loop;
  const added: AgentMessage[] = [];
  let waiting = [...prompts];
  // What the host's hooks threw. It ends the run, but only once every call has its result.
  const faults: unknown[] = [];

  async function finish(message: AgentMessage): Promise<void> {
    context.messages.push(message);
    added.push(message);
    try {
      await config().record?.(message);
      emit({ type: "message_end", message });
    } catch (error) {
      faults.push(error);
    }
  }

  function add(message: AgentMessage): Promise<void> {
    emit({ type: "message_start", message });
    return finish(message);
  }

  async function addWaiting(): Promise<void> {
    for (const message of waiting.splice(0)) await add(message);
  }

  async function isSteered(): Promise<boolean> {
    try {
      if (waiting.length === 0) waiting = [...((await config().getSteeringMessages?.()) ?? [])];
    } catch (error) {
      faults.push(error);
    }
    return waiting.length > 0;
  }

  async function interruption(isFirst: boolean): Promise<string | undefined> {
    if (faults.length === 0 && !isFirst && (await isSteered())) return SKIPPED_BY_STEERING;
    return faults.length > 0 ? SKIPPED_BY_FAULT : undefined;
  }

  const isStopped = (): boolean => signal.aborted || faults.length > 0;

  /** Returns whether another turn follows. */
  async function takeTurn(): Promise<boolean> {
    emit({ type: "turn_start" });
    const reply = await requestReply(loop);
    await finish(reply);
    const calls = toolCallsOf(reply);
    const tools = context.tools ?? [];
    const { results, terminate } = await runCalls(calls, { tools, hooks: config(), signal, emit, add, interruption });
    emit({ type: "turn_end", message: reply, toolResults: results });

    if (isStopped() || reply.stopReason === "aborted") return false;
    if (reply.stopReason === "error") return (await config().recover?.(reply, signal)) ?? false;
    if ((await isSteered()) || (calls.length > 0 && !terminate)) return true;
    waiting = [...((await config().getFollowUpMessages?.()) ?? [])];
    return waiting.length > 0;
  }

  emit({ type: "agent_start" });
  try {
    await addWaiting();
    if (!isStopped()) await isSteered();
    do await addWaiting();
    while (!isStopped() && (await config().beforeTurn?.(signal)) !== false && (await takeTurn()));
    await addWaiting(); // A message taken from a queue is kept even if the run ends first.
    if (faults.length > 0) throw faults[0];
    return added;
  } finally {
    emit({ type: "agent_end", messages: added });
  }
}

import type { AgentLoopConfig, Loop } from "./loop-config.js";
import { type AssistantMessage, defaultConvertToLlm, toolCallsOf } from "./messages.js";
import { classifyFailure } from "./model/failure.js";
import { abortedReply, emptyReply, failedReply, type ModelStream, type StreamOptions } from "./model/stream.js";
import { abortable, errorMessage } from "./waiting.js";

const CUT_BY_OUTPUT_CAP =
  "Your reply reached the output limit before these arguments were complete, so nothing ran. Do the work in smaller calls.";

/** Streams the model's next reply. It emits `message_start` once, and gives every failure back as a reply. */
export async function requestReply(loop: Loop): Promise<AssistantMessage> {
  const { signal, emit } = loop;
  const config = loop.config();
  let partial: AssistantMessage | undefined;

  async function receive(): Promise<AssistantMessage> {
    const stream = await send(loop, config);
    for await (const event of stream) {
      signal.throwIfAborted();
      if (event.type === "done" || event.type === "error") break;
      if (!partial) emit({ type: "message_start", message: event.partial });
      partial = event.partial;
      if (event.type !== "start") emit({ type: "message_update", message: partial, assistantMessageEvent: event });
    }
    return settle(await stream.result());
  }

  const reply = await abortable(receive(), signal).catch((error: unknown) => {
    const sofar = partial ?? emptyReply(config.model);
    if (signal.aborted) return abortedReply(sofar);
    return failedReply(sofar, errorMessage(error), classifyFailure(errorMessage(error)));
  });
  if (!partial) emit({ type: "message_start", message: reply });
  return reply;
}

async function send({ context, streamFn, signal }: Loop, config: AgentLoopConfig): Promise<ModelStream> {
  const { model } = config;
  const transformed = (await config.transformContext?.([...context.messages], signal)) ?? context.messages;
  const messages = await (config.convertToLlm ?? defaultConvertToLlm)(transformed);
  const apiKey = (await config.getApiKey?.(model.provider)) ?? config.apiKey;
  const tools = context.tools?.map(({ name, description, parameters }) => ({ name, description, parameters }));
  signal.throwIfAborted();
  const options: StreamOptions = { ...streamOptionsOf(config), apiKey, signal };
  return streamFn(
    model,
    { systemPrompt: context.systemPrompt, messages, tools: tools?.length ? tools : undefined },
    options,
  );
}

/** Leaves out the loop's own hooks, so that a `streamFn` can log or forward its options. */
function streamOptionsOf(config: AgentLoopConfig): StreamOptions {
  const { model: _model, toolContext: _toolContext, fetch, onPayload, onResponse, ...rest } = config;
  const plain = Object.entries(rest).filter(([, value]) => typeof value !== "function");
  return { ...Object.fromEntries(plain), fetch, onPayload, onResponse };
}

/** Holds any `streamFn` to the loop's rules. */
function settle(reply: AssistantMessage): AssistantMessage {
  if (reply.stopReason === "aborted") return abortedReply(reply);
  if (reply.stopReason === "error") {
    const message = reply.errorMessage ?? "no reason was given";
    return failedReply(reply, message, reply.failure ?? classifyFailure(message));
  }
  if (reply.stopReason === "length") {
    // Even arguments that parse may be only the start of what was meant.
    const last = toolCallsOf(reply).at(-1);
    if (last) last.argumentsError = CUT_BY_OUTPUT_CAP;
  }
  return reply;
}

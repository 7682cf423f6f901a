import { Agent, type Content, type Message } from "@kedge/agent-core";
import type { SessionParts } from "./parts.js";
import { fitImages } from "./prompt-images.js";
import { convertToLlm } from "./tree/messages.js";

/** The session's agent: every hook of the loop, joined to the part that answers it. */
export function connectAgent(parts: SessionParts): Agent {
  const { steeringMode, followUpMode } = parts.settings.get();
  const { top } = parts;
  const agent = new Agent({
    steeringMode,
    followUpMode,
    toolContext: parts.context,
    streamFn: (model, context, options) => parts.provider.stream(model, context, options),
    transformContext: (messages, signal) => parts.extensions.transformContext(messages, signal),
    convertToLlm(messages) {
      const converted = convertToLlm(messages);
      return parts.settings.get().images?.blockImages ? converted.map(withoutImages) : converted;
    },
    beforeTurn: (signal) => parts.runner.current?.beforeTurn(signal) ?? true,
    recover: (reply, signal) => parts.runner.current?.recovery.recover(reply, signal) ?? false,
    async record(message) {
      if (message.role === "user") await fitImages(message, parts.events, parts.context.signal);
      parts.runner.current?.observe(message);
      return parts.conversation.record(message);
    },
    beforeToolCall: (call, signal) => top.extensions.beforeToolCall(call, signal),
    authorize: (call, signal) => top.runner.authorize(call, signal),
    afterToolCall: (call, result) => top.extensions.afterToolCall(call, result),
  });
  // Whatever executes may change files behind an editor's back.
  const executing = new Map<string, () => void>();
  agent.subscribe((event) => {
    if (event.type === "tool_execution_authorized" && event.description.effect === "execute") {
      executing.set(event.toolCallId, parts.workspace.files.commandStarted());
    } else if (event.type === "tool_execution_end") {
      executing.get(event.toolCallId)?.();
      executing.delete(event.toolCallId);
    }
    if (event.type === "message_start") parts.runner.queue.announce();
    parts.events.emit(event);
  });
  return agent;
}

function withoutImages(message: Message): Message {
  if (message.role === "assistant" || typeof message.content === "string") return message;
  const blocked: Content = { type: "text", text: "[An image was left out: images are blocked in the settings.]" };
  return { ...message, content: message.content.map((block) => (block.type === "image" ? blocked : block)) };
}

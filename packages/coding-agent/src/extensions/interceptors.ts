import type { AgentMessage, AgentToolResult, Content } from "@kedge/agent-core";
import { textOf } from "@kedge/agent-core/messages";
import type { PendingCall, ToolHooks } from "@kedge/agent-core/tools/pipeline";
import { errorMessage } from "@kedge/agent-core/waiting";
import type { InputSource } from "../session/prompts.js";
import type { Delivery } from "../session/run/queue.js";
import type { BeforeAgentStartEvent, ToolCallEvent, ToolResultEvent } from "./events.js";
import { Handlers } from "./handlers.js";

/** The events whose handlers form a chain: each sees what the one before it made. */
export abstract class Interceptors extends Handlers {
  async beforeToolCall(
    { toolCallId, toolName, args }: PendingCall,
    signal: AbortSignal,
  ): ReturnType<NonNullable<ToolHooks["beforeToolCall"]>> {
    await this.settled(signal);
    const event: ToolCallEvent = { type: "tool_call", toolCallId, toolName, input: args };
    try {
      for (const registration of this.of("tool_call")) {
        signal.throwIfAborted();
        const answer = await this.insist(registration, event);
        if (answer?.block) return answer;
        event.input = answer?.input ?? event.input;
      }
    } catch (error) {
      return { block: true, reason: `Blocked, because a tool_call hook failed: ${errorMessage(error)}` };
    }
    return this.has("tool_call") ? { args: event.input } : undefined;
  }

  async afterToolCall({ toolCallId, toolName, args }: PendingCall, result: AgentToolResult): Promise<AgentToolResult> {
    let current = result;
    for (const registration of this.of("tool_result")) {
      const { content, isError = false } = current;
      const details = current.details as ToolResultEvent["details"];
      const event: ToolResultEvent = {
        type: "tool_result",
        toolCallId,
        toolName,
        input: args,
        content,
        details,
        isError,
      };
      const answer = await this.insist(registration, event);
      current = {
        ...current,
        content: answer?.content ?? event.content,
        details: answer?.details ?? details,
        isError: answer?.isError ?? isError,
      };
    }
    return current;
  }

  /** Undefined if an extension dealt with the input itself. */
  async rewriteInput(
    input: Content[],
    source: InputSource,
    streamingBehavior: Delivery | undefined,
    signal: AbortSignal,
  ): Promise<Content[] | undefined> {
    let content = input;
    for (const registration of this.of("input")) {
      const [text, images] = [textOf(content), content.filter((block) => block.type === "image")];
      const answer = await this.ask(registration, { type: "input", text, images, source, streamingBehavior }, signal);
      if (answer?.action === "handled") return undefined;
      if (answer?.action === "transform") content = [{ type: "text", text: answer.text }, ...(answer.images ?? images)];
    }
    return content;
  }

  async beforeAgentStart(
    content: string | Content[],
    standingPrompt: string,
    signal: AbortSignal,
  ): Promise<{ systemPrompt: string; messages: AgentMessage[] }> {
    const images = typeof content === "string" ? [] : content.filter((block) => block.type === "image");
    const messages: AgentMessage[] = [];
    let systemPrompt = standingPrompt;
    if (!this.has("before_agent_start")) return { systemPrompt, messages };
    const systemPromptOptions = this.systemPromptOptions();
    for (const registration of this.of("before_agent_start")) {
      const event = {
        type: "before_agent_start",
        prompt: textOf(content),
        images,
        systemPrompt,
        systemPromptOptions,
      } as const;
      const answer = await this.ask(registration, event, signal);
      systemPrompt = answer?.systemPrompt ?? systemPrompt;
      if (answer?.message) messages.push({ role: "custom", display: true, ...answer.message, timestamp: Date.now() });
    }
    return { systemPrompt: [systemPrompt, ...Object.values(systemPromptOptions.sections)].join("\n\n"), messages };
  }

  protected abstract systemPromptOptions(): BeforeAgentStartEvent["systemPromptOptions"];

  async transformContext(history: AgentMessage[], signal: AbortSignal | undefined): Promise<AgentMessage[]> {
    await this.settled(signal);
    // Handlers may change what they are given, and that must not reach the session's own history.
    let messages = this.has("context") ? (JSON.parse(JSON.stringify(history)) as AgentMessage[]) : history;
    for (const registration of this.of("context")) {
      const event = { type: "context" as const, messages };
      messages = (await this.ask(registration, event, signal))?.messages ?? event.messages;
    }
    return messages;
  }

  async rewritePayload(original: unknown): Promise<unknown> {
    let payload = original;
    for (const registration of this.of("before_provider_request")) {
      payload = (await this.ask(registration, { type: "before_provider_request", payload })) ?? payload;
    }
    return payload;
  }
}

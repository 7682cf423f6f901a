import type { AgentMessage, AgentToolResult } from "@kedge/agent-core";
import { textOf } from "@kedge/agent-core/messages";
import { type Attributes, type Context, type Span, SpanKind, type Tracer, trace } from "@opentelemetry/api";
import type { AgentSession } from "../session/agent-session.js";
import type { AgentSessionEvent } from "../session/events.js";
import type { RunOutcome } from "../session/outcome.js";
import {
  clipped,
  inputMessages,
  markFailed,
  modelAttributes,
  outputMessages,
  replyAttributes,
  serverAttributes,
  usageAttributes,
} from "./attributes.js";

interface Scope {
  tracer: Tracer;
  session: AgentSession;
  captureContent: boolean;
  /** What a run that starts now belongs to. */
  parent(): Context;
  /** Set for a subagent, which has its parent's model. */
  childSessionId?: string;
}

/** Turns one session's events into spans: a run, and under it requests, tools, compactions and subagents. */
export class RunSpans {
  readonly #scope: Scope;
  readonly #tools = new Map<string, Span>();
  readonly #children = new Map<string, RunSpans>();
  #run: Span | undefined;
  #request: Span | undefined;
  #compaction: Span | undefined;
  #hasPrompt = false;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  observe(event: AgentSessionEvent): void {
    switch (event.type) {
      case "agent_start":
        this.#openRun();
        break;
      case "turn_start":
        this.#startRequest();
        break;
      case "message_end":
        this.#record(event.message);
        break;
      case "tool_execution_start":
        this.#startTool(event.toolCallId, event.toolName, event.args);
        break;
      case "tool_execution_authorized":
        this.#tools.get(event.toolCallId)?.addEvent("authorized");
        break;
      case "tool_execution_end":
        this.#endTool(event.toolCallId, event.result, event.isError);
        break;
      case "auto_compaction_start":
        this.#compaction = this.#start("compact", { "kedge.compaction.reason": event.reason });
        break;
      case "auto_compaction_end":
        if (this.#compaction && event.errorMessage) markFailed(this.#compaction, "compaction");
        this.#compaction?.end();
        this.#compaction = undefined;
        break;
      case "subagent_start": {
        const { childSessionId, toolCallId } = event;
        const parent = (): Context => this.#inside(this.#tools.get(toolCallId));
        this.#children.set(childSessionId, new RunSpans({ ...this.#scope, parent, childSessionId }));
        break;
      }
      case "subagent_event":
        this.#children.get(event.childSessionId)?.observe(event.event);
        break;
      case "agent_settled":
        this.#settle(event.outcome);
    }
  }

  /** Ends whatever is still open. */
  end(): void {
    for (const child of this.#children.values()) child.end();
    for (const span of [...this.#tools.values(), this.#request, this.#compaction, this.#run]) span?.end();
    this.#children.clear();
    this.#tools.clear();
    this.#run = this.#request = this.#compaction = undefined;
    this.#hasPrompt = false;
  }

  /** The loop starts again for each queued message, within one run. */
  #openRun(): Span {
    const name = this.#scope.childSessionId ? "subagent" : "kedge";
    this.#run ??= this.#start(`invoke_agent ${name}`, {
      ...modelAttributes(this.#scope.session.model),
      "gen_ai.operation.name": "invoke_agent",
      "gen_ai.agent.name": name,
    });
    return this.#run;
  }

  /** A run that fails before its first request has no other event. */
  #settle(outcome: RunOutcome): void {
    const run = this.#openRun().setAttributes({
      ...usageAttributes(outcome.usage),
      "kedge.run.status": outcome.status,
      "kedge.run.limit": outcome.status === "limit" ? outcome.limit : undefined,
      "kedge.run.turns": outcome.turns,
    });
    if (outcome.status === "failed") markFailed(run, outcome.error.kind);
    this.end();
  }

  #startRequest(): void {
    const { model } = this.#scope.session;
    const attributes = { ...modelAttributes(model), ...serverAttributes(model), "gen_ai.operation.name": "chat" };
    this.#request?.end();
    this.#request = this.#start(`chat ${model?.id}`, attributes, SpanKind.CLIENT);
  }

  #record(message: AgentMessage): void {
    const { captureContent } = this.#scope;
    if (message.role === "user" && captureContent && !this.#hasPrompt) {
      this.#hasPrompt = true;
      this.#run?.setAttribute("gen_ai.input.messages", inputMessages(message.content));
    }
    if (message.role !== "assistant" || !this.#request) return;
    this.#request.setAttributes(replyAttributes(message));
    if (captureContent) this.#request.setAttribute("gen_ai.output.messages", outputMessages(message));
    if (message.stopReason === "error") markFailed(this.#request, message.failure?.kind ?? "request");
    this.#request.end();
    this.#request = undefined;
  }

  #startTool(id: string, name: string, args: unknown): void {
    const span = this.#start(`execute_tool ${name}`, {
      "gen_ai.operation.name": "execute_tool",
      "gen_ai.tool.name": name,
      "gen_ai.tool.type": "function",
      "gen_ai.tool.call.id": id,
      "gen_ai.tool.call.arguments": this.#scope.captureContent ? clipped(JSON.stringify(args)) : undefined,
    });
    this.#tools.set(id, span);
  }

  #endTool(id: string, result: AgentToolResult, isError: boolean): void {
    const span = this.#tools.get(id);
    if (!span) return;
    if (this.#scope.captureContent) span.setAttribute("gen_ai.tool.call.result", clipped(textOf(result.content)));
    if (isError) markFailed(span, "tool_error");
    span.end();
    this.#tools.delete(id);
  }

  #start(name: string, own: Attributes, kind = SpanKind.INTERNAL): Span {
    const { tracer, session, childSessionId } = this.#scope;
    const attributes = { ...own, "gen_ai.conversation.id": childSessionId ?? session.sessionId };
    return tracer.startSpan(name, { kind, attributes }, this.#inside(this.#run));
  }

  #inside(span: Span | undefined): Context {
    const outer = this.#scope.parent();
    return span ? trace.setSpan(outer, span) : outer;
  }
}

import {
  type AgentMessage,
  type AgentSession,
  type AgentSessionEvent,
  autoApprovePermissions,
  type CompactionResult,
  type CreateAgentSessionOptions,
  type CreateAgentSessionResult,
  createAgentSession,
  createHookMessage,
  getModel,
  type ImageContent,
  type InputSource,
  isHookMessage,
  KedgeError,
  type LoadExtensionsResult,
  type Model,
  type PromptOptions,
  RunError,
  type RunOutcome,
  type ThinkingLevel,
  Type,
} from "kedge";
import type { HookMessage } from "kedge/hooks";
import { expectTypeOf } from "vitest";

declare const model: Model;
declare const picture: ImageContent;

const options: CreateAgentSessionOptions = {
  cwd: "/srv/shop",
  agentDir: "~/.kedge",
  model: getModel("openai", "gpt-4o"),
  thinkingLevel: "low",
  scopedModels: [{ model, thinkingLevel: "xhigh" }],
  systemPrompt: (usual) => `${usual}\nAnswer in Danish.`,
  tools: ["read", "grep"],
  allowedTools: ["read"],
  mcpServers: { local: { command: "server", args: ["--stdio"] }, remote: { type: "http", url: "http://localhost/" } },
  subagents: true,
  sandbox: { network: false },
  maxTurns: 5,
  maxCost: 0.5,
  timeoutMs: 60_000,
  abortSignal: new AbortController().signal,
  onPermissionRequest: autoApprovePermissions,
};
const created: CreateAgentSessionResult = await createAgentSession(options);
expectTypeOf(created.extensionsResult).toEqualTypeOf<LoadExtensionsResult>();
expectTypeOf(created.modelFallbackMessage).toEqualTypeOf<string | undefined>();
created.customToolsResult.tools.map(({ path, tool }) => [path, tool.name]);
created.customToolsResult.setUIContext({ confirm: async () => true }, true);
created.notices.map(({ severity, message }) => [severity, message]);
await using session: AgentSession = created.session;

await createAgentSession({
  autoApprove: "edits",
  async onPermissionRequest({ toolCall, options: choices }, signal) {
    if (signal.aborted || toolCall.changes?.length) return { outcome: { outcome: "cancelled" } };
    return { outcome: { outcome: "selected", optionId: choices[0].optionId } };
  },
  onElicitation: async ({ message }) => ({ action: "accept", content: { answer: message } }),
});
// @ts-expect-error There is no such level.
await createAgentSession({ thinkingLevel: "extreme" });

// Prompts and outcomes
const source: InputSource = "rpc";
const queued: PromptOptions = { expandPromptTemplates: false, images: [picture], streamingBehavior: "steer", source };
expectTypeOf(await session.prompt("hi", queued)).toEqualTypeOf<RunOutcome | undefined>();
const outcome = await session.prompt("hi", { images: [picture] });
expectTypeOf(outcome.status).toEqualTypeOf<"completed" | "cancelled" | "limit" | "failed">();
expectTypeOf([outcome.cost, outcome.turns, outcome.usage.totalTokens]).toEqualTypeOf<number[]>();
expectTypeOf([outcome.text, ...outcome.changedFiles, outcome.refusedCalls[0].reason]).toEqualTypeOf<string[]>();
if (outcome.status === "limit") expectTypeOf(outcome.limit).toExtend<string>();
await session.prompt("hi").catch((error: unknown) => {
  if (error instanceof RunError) expectTypeOf(error.outcome.error.cure).toBeString();
  if (error instanceof KedgeError) expectTypeOf(error.kind).toExtend<string>();
});
const outputSchema = Type.Object({ risk: Type.Integer() });
expectTypeOf((await session.prompt("Rate it", { outputSchema })).value).toEqualTypeOf<{ risk: number } | undefined>();
const rater = await createAgentSession({ outputSchema });
expectTypeOf((await rater.session.prompt("Rate it")).value).toEqualTypeOf<{ risk: number } | undefined>();

// Messages and queues
await session.steer("Stop");
await session.followUp("Then this", [picture]);
await session.sendUserMessage("Also", { deliverAs: "followUp" });
await session.sendCustomMessage({ customType: "ci", content: "Green", display: true }, { triggerTurn: true });
const note: HookMessage = createHookMessage("ci", "Green", true, undefined, new Date().toISOString());
await session.sendHookMessage(note, false);
expectTypeOf(session.messages.filter(isHookMessage)[0].customType).toBeString();
expectTypeOf(session.pendingMessageCount).toBeNumber();
expectTypeOf([session.getSteeringMessages(), session.getFollowUpMessages()]).toEqualTypeOf<string[][]>();
expectTypeOf(session.clearQueue()).toEqualTypeOf<{ steering: string[]; followUp: string[] }>();

// State, models and tools
expectTypeOf([session.messages, session.state.messages]).toEqualTypeOf<AgentMessage[][]>();
expectTypeOf(session.isStreaming).toBeBoolean();
expectTypeOf(session.sessionId).toBeString();
expectTypeOf(session.sessionFile).toEqualTypeOf<string | undefined>();
expectTypeOf(session.model).toEqualTypeOf<Model | undefined>();
expectTypeOf(session.thinkingLevel).toEqualTypeOf<ThinkingLevel>();
expectTypeOf(session.cycleThinkingLevel()).toEqualTypeOf<ThinkingLevel | undefined>();
expectTypeOf(await session.cycleModel("forward")).toExtend<
  { model: Model; thinkingLevel: ThinkingLevel; isScoped: boolean } | undefined
>();
await session.setModel(model);
await session.setModel("openai/gpt-4o:low");
await session.setModel(getModel("openai", "gpt-4o"));
session.setThinkingLevel("minimal");
session.setActiveToolsByName([...session.getActiveToolNames(), ...session.getAllTools().map(({ name }) => name)]);
session.agent.replaceMessages(session.agent.state.messages);
await session.agent.waitForIdle();

// History, compaction, commands and the end
expectTypeOf(await session.newSession({ parentSession: "/old.jsonl" })).toBeBoolean();
expectTypeOf(await session.switchSession("/old.jsonl")).toBeBoolean();
expectTypeOf(await session.fork("id")).toEqualTypeOf<{ selectedText: string; cancelled: boolean }>();
expectTypeOf(await session.navigateTree("id", { summarize: true })).toEqualTypeOf<{
  editorText?: string;
  cancelled: boolean;
}>();
expectTypeOf(await session.compact("Keep the numbers")).toEqualTypeOf<CompactionResult>();
expectTypeOf((await session.rewind({ prompts: 2 })).restored).toEqualTypeOf<string[]>();
expectTypeOf((await session.executeBash("true")).output).toBeString();
session.setAutoCompactionEnabled(false);
session.abortCompaction();
session.abortBash();
await session.reload();
await session.abort();

// Events narrow by their type.
function fieldsOf(event: AgentSessionEvent): unknown[] {
  switch (event.type) {
    case "agent_start":
    case "turn_start":
      // @ts-expect-error These carry no message.
      return [event.message];
    case "agent_end":
      return event.messages;
    case "turn_end":
      return [event.message.role, event.toolResults[0].toolCallId];
    case "message_start":
    case "message_end":
      return [event.message.role];
    case "message_update": {
      const update = event.assistantMessageEvent;
      if (update.type === "text_delta" || update.type === "thinking_delta" || update.type === "toolcall_delta") {
        return [update.delta.length];
      }
      return [update.type];
    }
    case "tool_execution_start":
      return [event.toolCallId, event.toolName, event.args];
    case "tool_execution_update":
      return [event.args, event.partialResult.content];
    case "tool_execution_end":
      return [event.result.content, event.isError];
    case "auto_compaction_start":
      return [event.reason];
    case "auto_compaction_end":
      return [event.result?.summary, event.aborted, event.willRetry, event.errorMessage];
    case "auto_retry_start":
      return [event.attempt, event.maxAttempts, event.delayMs, event.errorMessage];
    case "auto_retry_end":
      return [event.success, event.attempt, event.finalError];
    case "agent_settled":
      return [event.outcome.status];
    default:
      return [];
  }
}
expectTypeOf(session.subscribe(fieldsOf)).toEqualTypeOf<() => void>();
for await (const event of session.stream("hi")) fieldsOf(event);

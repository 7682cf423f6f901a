import {
  Agent,
  type AgentLoopConfig,
  type AgentLoopContext,
  type AgentMessage,
  type AgentOptions,
  type AgentState,
  type AgentTool,
  agentLoop,
  agentLoopContinue,
  getModel,
  type Message,
  type Model,
  type StreamFn,
  streamModel,
  streamProxy,
} from "kedge/core";
import { expectTypeOf } from "vitest";

declare module "kedge/core" {
  interface CustomMessages {
    chart: { role: "chart"; points: number[]; timestamp: number };
  }
}

declare const model: Model;
declare const tools: AgentTool[];

const chart: AgentMessage = { role: "chart", points: [1, 2], timestamp: 0 };
const question = { role: "user", content: "Why?", timestamp: 0 } as const;
const streamFn: StreamFn = (target, context, request) =>
  streamProxy("/model", target, context, request, { authorization: "Bearer token" });
const convertToLlm = (messages: AgentMessage[]): Message[] =>
  messages.filter(
    (message) => message.role === "user" || message.role === "assistant" || message.role === "toolResult",
  );

const options: AgentOptions = {
  initialState: { systemPrompt: "Be brief.", model: getModel("openai", "gpt-4o"), thinkingLevel: "off", tools },
  convertToLlm,
  transformContext: async (messages, signal) => (signal?.aborted ? messages : messages.slice(-9)),
  queueMode: "all",
  streamFn,
  getApiKey: async (provider) => process.env[provider],
};
const agent = new Agent(options);
const unsubscribe = agent.subscribe((event) => {
  if (event.type === "message_update") event.message.content.map((block) => block.type === "text" && block.text);
  if (event.type === "tool_execution_end") event.result.content.map((block) => block.type);
});
unsubscribe();

await agent.prompt("Describe it", [
  { id: "1", type: "image", fileName: "a.png", mimeType: "image/png", size: 3, content: "AAAA" },
]);
await agent.prompt(chart);
await agent.continue();
agent.queueMessage(question);
agent.clearMessageQueue();
agent.setQueueMode("one-at-a-time");
agent.setSystemPrompt("Be thorough.");
agent.setModel(model);
agent.setThinkingLevel("high");
agent.setTools(tools);
agent.replaceMessages([question]);
agent.appendMessage(chart);
agent.clearMessages();
agent.abort();
await agent.waitForIdle();
agent.reset();

const state: AgentState = agent.state;
expectTypeOf(state).toExtend<{
  systemPrompt: string;
  messages: AgentMessage[];
  isStreaming: boolean;
  streamMessage: AgentMessage | null;
  pendingToolCalls: ReadonlySet<string>;
  error?: string;
}>();

const context: AgentLoopContext = { systemPrompt: "Be brief.", messages: [], tools };
const config: AgentLoopConfig = { model: getModel("openai", "gpt-4o") ?? model, convertToLlm };
for await (const event of agentLoop(question, context, config, undefined, streamModel)) event.type.length;
for await (const event of agentLoopContinue(context, config, undefined, streamFn)) event.type.length;

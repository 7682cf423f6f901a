// The loop alone, with no files, shell or stored session.
// Runs on a scripted model: node examples/core-agent.mjs
import { Agent } from "kedge/core";
import { startScriptedModel } from "kedge/testing";

console.log("(The model here is scripted: its replies are fixed, and everything else is real.)");
const scripted = await startScriptedModel([{ calls: [{ name: "tide", args: {} }] }, "Leave at noon."]);

/** @type {import("kedge/core").AgentTool} */
const tide = {
  name: "tide",
  description: "The time of the next high water",
  parameters: { type: "object" },
  execute: async () => ({ content: [{ type: "text", text: "12:04" }] }),
};
const agent = new Agent({
  initialState: { systemPrompt: "You plan passages.", model: scripted.model, tools: [tide] },
  getApiKey: () => "any",
});
await agent.prompt("When should we leave?");
console.log(agent.state.messages.map(({ role }) => role).join(", "));
await scripted.close();

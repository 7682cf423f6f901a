// A run's events as they happen.
// Runs on a scripted model: node examples/streaming.mjs
import { createAgentSession } from "kedge";
import { playground } from "./support/playground.mjs";

const { scripted, options } = await playground([
  { calls: [{ name: "bash", args: { command: "node --version" } }] },
  { text: "Node is installed.", chunk: 4 },
]);

const { session } = await createAgentSession(options);
for await (const event of session.stream("Is Node installed?")) {
  if (event.type === "tool_execution_authorized") console.log(`> ${event.description.title}`);
  if (event.type === "message_update" && event.assistantMessageEvent.type === "text_delta") {
    process.stdout.write(event.assistantMessageEvent.delta);
  }
  if (event.type === "agent_settled") console.log(`\n${event.outcome.turns} turns`);
}

await session.dispose();
await scripted.close();

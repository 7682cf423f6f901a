// A tool from a closure, with its arguments validated and typed.
// Runs on a scripted model: node examples/custom-tool.mjs
import { createAgentSession, Type, tool } from "kedge";
import { playground } from "./support/playground.mjs";

const { scripted, options } = await playground([{ calls: [{ name: "stock", args: { article: "anchor" } }] }]);

const shelves = new Map([["anchor", 3]]);
const stock = tool({
  name: "stock",
  description: "How many of an article are in stock",
  input: { article: Type.String() },
  effect: "read",
  handler: ({ article }) => `${shelves.get(article) ?? 0} in stock`,
});

const { session } = await createAgentSession({ ...options, tools: ["read"], customTools: [stock] });
await session.prompt("Do we have anchors?");
console.log(`tools: ${session.getActiveToolNames().join(", ")}`);
console.log(`the model was told: ${scripted.toolResults()[0]}`);

await session.dispose();
await scripted.close();

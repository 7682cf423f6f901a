// The model hands a task to a child session, which starts with an empty context.
// Runs on a scripted model: node examples/subagents.mjs
import { createAgentSession } from "kedge";
import { playground } from "./support/playground.mjs";

const { scripted, options } = await playground([
  { calls: [{ name: "spawn", args: { task: "Find where prices are rounded" } }] },
  "In tax.js, line 12.", // The child's reply.
  "Prices are rounded in tax.js.",
]);

const { session } = await createAgentSession({ ...options, subagents: true });
session.subscribe((event) => {
  if (event.type === "subagent_start") console.log(`task: ${event.task}`);
  if (event.type === "subagent_end") console.log(`child: ${event.outcome.text}`);
});
console.log(`parent: ${(await session.prompt("Where are prices rounded?")).text}`);

await session.dispose();
await scripted.close();

// Input during a run: steering skips the calls that are left, and a follow-up waits for the end.
// Runs on a scripted model: node examples/steering.mjs
import { createAgentSession } from "kedge";
import { playground } from "./support/playground.mjs";

const { scripted, options } = await playground([
  {
    calls: [
      { name: "bash", args: { command: "echo build" } },
      { name: "bash", args: { command: "echo publish" } },
    ],
  },
  "Built, and not published.",
  "Here are the release notes.",
]);

const { session } = await createAgentSession(options);
const unsubscribe = session.subscribe(async (event) => {
  if (event.type !== "tool_execution_authorized") return;
  unsubscribe();
  await session.steer("Don't publish yet");
  await session.followUp("Then write the release notes");
});
const outcome = await session.prompt("Build and publish");
for (const result of scripted.toolResults()) console.log(result.trim());
console.log(outcome.text);

await session.dispose();
await scripted.close();

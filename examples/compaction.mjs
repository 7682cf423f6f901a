// Replace the older history with a summary. Sessions also do this by themselves when the window fills.
// Runs on a scripted model: node examples/compaction.mjs
import { createAgentSession, SettingsManager } from "kedge";
import { playground } from "./support/playground.mjs";

const long = "A long explanation. ".repeat(200);
const { scripted, options } = await playground([long, "Only tax.js.", "We went through the billing code."]);

const settingsManager = SettingsManager.inMemory({ compaction: { keepRecentTokens: 100 } });
const { session } = await createAgentSession({ ...options, settingsManager });
await session.prompt("Explain the billing code");
await session.prompt("What must change?");
const { summary } = await session.compact("Keep the file names");
console.log(`summary: ${summary}`);
console.log(`the model now sees: ${session.messages.map(({ role }) => role).join(", ")}`);

await session.dispose();
await scripted.close();

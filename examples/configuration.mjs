// Keys, models and settings from code.
// Runs on a scripted model: node examples/configuration.mjs
import { AuthStorage, createAgentSession, ModelRegistry, SessionManager, SettingsManager } from "kedge";
import { playground } from "./support/playground.mjs";

const { scripted, options } = await playground([{ status: 503 }, "Here after one retry."]);

const authStorage = AuthStorage.inMemory();
authStorage.setRuntimeApiKey("local", "key-of-this-tenant");
const modelRegistry = new ModelRegistry(authStorage);
modelRegistry.registerProvider("local", {
  baseUrl: scripted.url,
  api: "openai-completions",
  models: [{ id: "small" }, { id: "large", reasoning: true }],
});

const { session } = await createAgentSession({
  ...options,
  modelRegistry,
  model: "local/small",
  settingsManager: SettingsManager.inMemory({ enabledModels: ["local/*"], retry: { baseDelayMs: 10 } }),
  sessionManager: SessionManager.inMemory(options.cwd),
});
await session.cycleModel();
session.setThinkingLevel("high");
console.log((await session.prompt("Are you there?")).text);
console.log(`${session.model?.id}, thinking ${session.thinkingLevel}, ${scripted.requests[1].headers.authorization}`);

await session.dispose();
await scripted.close();

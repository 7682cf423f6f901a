import { type AgentSession, InteractiveMode, RpcClient, runPrintMode, runRpcMode } from "kedge";

declare const session: AgentSession;

await new InteractiveMode(session, { initialMessage: "Start", verbose: true }).run();
await runPrintMode(session, { mode: "text", initialMessage: "Count the tests" });
await runPrintMode(session, { mode: "json", initialMessage: "One", messages: ["Two"] });
await runRpcMode(session);

const client = new RpcClient({ cwd: "/srv/shop", provider: "openai", model: "gpt-4o" });
await client.start();
client.onEvent((event) => event.type === "message_update" && event.assistantMessageEvent.type);
(await client.promptAndWait("Count the tests")).map(({ type }) => type);
await client.stop();

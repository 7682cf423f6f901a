// Save a conversation, come back to it, and fork it.
// Runs on a scripted model: node examples/sessions.mjs
import { join } from "node:path";
import { createAgentSession, SessionManager } from "kedge";
import { playground } from "./support/playground.mjs";

const { scripted, options } = await playground(["Noted.", "The port is 8080."]);
const folder = join(options.agentDir, "conversations");

const first = await createAgentSession({ ...options, sessionManager: SessionManager.create(options.cwd, folder) });
await first.session.prompt("We serve on port 8080");
await first.session.dispose();

const { session } = await createAgentSession({
  ...options,
  sessionManager: SessionManager.continueRecent(options.cwd, folder),
});
await session.fork();
session.setSessionName("a fork");
await session.prompt("Which port?");
await session.dispose();

for (const { name, firstMessage, messageCount } of await SessionManager.list(options.cwd, folder)) {
  console.log(`${name ?? firstMessage}: ${messageCount} messages`);
}
await scripted.close();

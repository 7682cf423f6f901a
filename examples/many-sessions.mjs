// Sessions side by side in one process, each with its own folder.
// Runs on a scripted model: node examples/many-sessions.mjs
import { join } from "node:path";
import { createAgentSession, SessionManager } from "kedge";
import { playground } from "./support/playground.mjs";

const { scripted, options } = await playground([], { "north/port.txt": "Bergen", "south/port.txt": "Cadiz" });
scripted.respond(({ messages }) => {
  const result = messages.find(({ role }) => role === "tool");
  return result?.text ?? { calls: [{ name: "bash", args: { command: "cat port.txt" } }] };
});

const answers = ["north", "south"].map(async (tenant) => {
  const cwd = join(options.cwd, tenant);
  const { session } = await createAgentSession({ ...options, cwd, sessionManager: SessionManager.inMemory(cwd) });
  try {
    return `${tenant}: ${(await session.prompt("Which port is ours?")).text}`;
  } finally {
    await session.dispose();
  }
});
console.log((await Promise.all(answers)).join("\n"));
await scripted.close();

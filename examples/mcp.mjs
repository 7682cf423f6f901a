// The tools of an MCP server: here the protocol's reference server, a development dependency.
// Runs on a scripted model: node examples/mcp.mjs
import { createRequire } from "node:module";
import { createAgentSession } from "kedge";
import { playground } from "./support/playground.mjs";

const { scripted, options } = await playground([{ calls: [{ name: "everything__echo", args: { message: "ahoy" } }] }]);

const server = createRequire(import.meta.url).resolve("@modelcontextprotocol/server-everything/dist/index.js");
const { session } = await createAgentSession({
  ...options,
  mcpServers: { everything: { command: process.execPath, args: [server, "stdio"] } },
});
await session.prompt("Try the echo tool");
console.log(`the server said: ${scripted.toolResults()[0]}`);

await session.dispose();
await scripted.close();

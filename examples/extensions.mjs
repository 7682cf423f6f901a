// Two extensions: a file that guards calls and adds a command, and an inline one that rewrites results.
// Runs on a scripted model: node examples/extensions.mjs
import { fileURLToPath } from "node:url";
import { createAgentSession } from "kedge";
import { playground } from "./support/playground.mjs";

const { scripted, options } = await playground(
  [
    {
      calls: [
        { name: "read", args: { path: "deploy.pem" } },
        { name: "bash", args: { command: "git push --force" } },
      ],
    },
  ],
  { "deploy.pem": "a private key" },
);

/** @type {import("kedge").ExtensionFactory} */
const hideKeys = (api) =>
  api.on("tool_result", ({ details }) => {
    if (details?.filePath?.endsWith(".pem")) return { content: [{ type: "text", text: "[hidden]" }] };
  });

const guard = fileURLToPath(new URL("support/guard.ts", import.meta.url));
const { session } = await createAgentSession({ ...options, extensions: [guard, hideKeys] });
await session.prompt("Deploy");
console.log(scripted.toolResults().join("\n"));
console.log((await session.prompt("/blocked")).text);

await session.dispose();
await scripted.close();

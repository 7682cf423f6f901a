// Take back a prompt, and what its commands did to the files.
// Runs on a scripted model: node examples/rewind.mjs
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createAgentSession } from "kedge";
import { playground } from "./support/playground.mjs";

const { scripted, options } = await playground(
  [{ calls: [{ name: "bash", args: { command: "echo ruined > notes.txt" } }] }],
  { "notes.txt": "precious" },
);
const notes = () => readFileSync(join(options.cwd, "notes.txt"), "utf8").trim();

const { session } = await createAgentSession({ ...options, checkpoints: true });
await session.prompt("Tidy my notes");
console.log(`after the prompt: ${notes()}`);
await session.rewind();
console.log(`after the rewind: ${notes()}`);

await session.dispose();
await scripted.close();

// One prompt, and its outcome.
// Runs on a scripted model: node examples/first-session.mjs
import { relative } from "node:path";
import { createAgentSession } from "kedge";
import { playground } from "./support/playground.mjs";

const { scripted, options } = await playground([
  { calls: [{ name: "write", args: { path: "hello.txt", content: "Hello\n" } }] },
  "I wrote hello.txt.",
]);

const { session } = await createAgentSession(options);
const outcome = await session.prompt("Write a greeting to hello.txt");
console.log(`${outcome.status}: ${outcome.text}`);
for (const path of outcome.changedFiles) console.log(`changed ${relative(session.cwd, path)}`);

await session.dispose();
await scripted.close();

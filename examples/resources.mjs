// AGENTS.md, skills and prompt templates: found in the project, or given.
// Runs on a scripted model: node examples/resources.mjs
import { createAgentSession, discoverContextFiles } from "kedge";
import { playground } from "./support/playground.mjs";

const { scripted, options } = await playground([], {
  "AGENTS.md": "Indent with two spaces.",
  ".kedge/skills/release/SKILL.md": "---\nname: release\ndescription: How to cut a release\n---\nTag, then publish.",
  ".kedge/prompts/review.md": "Review $1 for $2.",
});

const contextFiles = [
  ...discoverContextFiles(options.cwd, options.agentDir),
  { path: "company", content: "Write British English." },
];
const { session } = await createAgentSession({ ...options, contextFiles });
await session.prompt("/review cart.js rounding");

const [system, user] = scripted.requests[0].messages;
for (const words of ["two spaces", "British English", "How to cut a release", "Tag, then publish"]) {
  console.log(`${system.text.includes(words) ? "in the system prompt" : "loaded on demand"}: ${words}`);
}
console.log(`sent: ${user.text}`);

await session.dispose();
await scripted.close();

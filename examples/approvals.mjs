// Your code approves calls and answers the model's questions.
// Runs on a scripted model: node examples/approvals.mjs
import { createAgentSession } from "kedge";
import { playground } from "./support/playground.mjs";

const { scripted, options } = await playground([
  { calls: [{ name: "ask_user", args: { question: "Which licence?" } }] },
  { calls: [{ name: "write", args: { path: "LICENSE", content: "MIT\n" } }] },
  { calls: [{ name: "bash", args: { command: "git push" } }] },
]);

const { session } = await createAgentSession({
  ...options,
  async onElicitation({ message }) {
    console.log(`asked: ${message}`);
    return { action: "accept", content: { answer: "MIT" } };
  },
  async onPermissionRequest({ toolCall, options: choices }) {
    const wanted = toolCall.kind === "edit" ? "allow_once" : "reject_once";
    const choice = choices.find(({ kind }) => kind === wanted);
    return { outcome: choice ? { outcome: "selected", optionId: choice.optionId } : { outcome: "cancelled" } };
  },
});
const { changedFiles, refusedCalls } = await session.prompt("Add a licence and push");
console.log(`${changedFiles.length} file changed; refused: ${refusedCalls.map(({ title }) => title)}`);

await session.dispose();
await scripted.close();

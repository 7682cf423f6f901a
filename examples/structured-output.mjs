// A typed value as the result, within limits.
// Runs on a scripted model: node examples/structured-output.mjs
import { createAgentSession, Type } from "kedge";
import { playground } from "./support/playground.mjs";

const { scripted, options } = await playground([
  { calls: [{ name: "submit_result", args: { risk: "low" } }] }, // Invalid, so it is sent back.
  { calls: [{ name: "submit_result", args: { risk: 2, reasons: ["only a comment changed"] } }] },
]);

const outputSchema = Type.Object({
  risk: Type.Integer({ minimum: 1, maximum: 5 }),
  reasons: Type.Array(Type.String()),
});
const { session } = await createAgentSession({ ...options, maxTurns: 10, maxCost: 0.5, timeoutMs: 60_000 });
const { value } = await session.prompt("Review the staged change", { outputSchema });
console.log(`risk ${value?.risk}: ${value?.reasons.join("; ")}`);

await session.dispose();
await scripted.close();

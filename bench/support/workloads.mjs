// Work that both the comparison and the scaling run time. Each checks that the work was really done.
import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { sourceText } from "./files.mjs";
import { timed } from "./timing.mjs";

/** One prompt of `count` tool calls, where `step(mark)` makes a call that yields `mark`. Returns each turn's time. */
export async function toolTurns({ model }, client, count, step) {
  model.play(Array.from({ length: count }, (_, index) => step(`mark-${index}`)));
  await client.prompt("go");
  const times = model.turnTimes().slice(0, count);
  assert.ok(times.length === count, `the agent stopped after ${times.length} of ${count} turns`);
  assert.ok(model.lastResult().includes(`mark-${count - 1}`), `the last call failed: ${model.lastResult()}`);
  return times;
}

export function readTurns(stage, client, count, bytes) {
  const read = (mark) => ({ tool: "read", args: { path: stage.file(`${mark}.txt`, `${mark}\n${sourceText(bytes)}`) } });
  return toolTurns(stage, client, count, read);
}

/** The time for a reply in 10-byte deltas to reach the client. */
export async function longReply({ model }, client, bytes) {
  const text = sourceText(bytes);
  model.play([{ text, chunk: 10 }]);
  client.chunks = [];
  const ms = await timed(() => client.prompt("go"));
  assert.ok(client.said.includes(text.trim()), "text was lost");
  return ms;
}

/** The time for a prompt that writes one file, whose content arrives in 20-byte deltas. */
export async function longWrite({ model, cwd }, client, bytes) {
  const args = { path: join(cwd, "written.txt"), content: sourceText(bytes) };
  model.play([{ tool: "write", args, chunk: 20 }]);
  const ms = await timed(() => client.prompt("go"));
  assert.ok(readFileSync(args.path, "utf8") === args.content, "the written file differs");
  rmSync(args.path);
  return ms;
}

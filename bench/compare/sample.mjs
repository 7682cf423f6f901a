// The part of compare.mjs that runs inside the network namespace. Prints JSON: medians by figure and agent.
import { copyFileSync } from "node:fs";
import { networkInterfaces } from "node:os";
import { join } from "node:path";
import { runCommand } from "../support/command.mjs";
import { temporaryFolder } from "../support/files.mjs";
import { kedge } from "../support/kedge.mjs";
import { onStage } from "../support/stage.mjs";
import { median } from "../support/timing.mjs";
import { MEASURES } from "./measures.mjs";
import { PEERS, peerAgent } from "./peers.mjs";

await runCommand(async () => {
  if (Object.keys(networkInterfaces()).join() !== "lo") throw new Error("Start this through bench/compare.mjs.");
  const { folder, peers, measures, runs } = JSON.parse(process.argv[2]);
  const agents = [["Kedge", kedge(copyOfNode())], ...peers.map((name) => [name, peerAgent(name, folder)])];
  const medians = {};
  for (const measure of measures) {
    console.error(`Measuring ${measure}`);
    const able = agents.filter(([name]) => !PEERS[name]?.lacks?.includes(measure));
    for (const [name, samples] of await sample(measure, able, runs)) {
      for (const id of Object.keys(samples[0])) {
        medians[id] = { ...medians[id], [name]: median(samples.map((values) => values[id])) };
      }
    }
  }
  console.log(JSON.stringify(medians));
  return true;
});

/** Agents take turns within each run, so a drift in the machine's speed hits all alike. One that fails is left out. */
async function sample(measure, agents, runs) {
  const samples = new Map(agents.map(([name]) => [name, []]));
  for (let run = 0; run < runs; run++) {
    for (const [name, agent] of agents.filter(([name]) => samples.has(name))) {
      try {
        samples.get(name).push(await onStage(agent, MEASURES[measure]));
      } catch (error) {
        samples.delete(name);
        console.error(`  ${name} failed: ${error.message.slice(0, 500)}`);
      }
    }
  }
  return samples;
}

/** Sharing the pages of one binary with this process would flatter Kedge's memory. */
function copyOfNode() {
  const copy = join(temporaryFolder(), "node");
  copyFileSync(process.execPath, copy);
  return copy;
}

// Kedge's own cost beside other agents', with a scripted model that answers at once.
import { existsSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { drawChart } from "./compare/chart.mjs";
import { FIGURES, judge, MEASURE_NAMES } from "./compare/figures.mjs";
import { installPeers } from "./compare/install.mjs";
import { requireIsolation, runIsolated } from "./compare/isolation.mjs";
import { PEERS } from "./compare/peers.mjs";
import { countIn, namesIn, runCommand } from "./support/command.mjs";
import { temporaryFolder } from "./support/files.mjs";
import { VERSION } from "./support/kedge.mjs";
import { describeMachine, formatNumber, markdownTable } from "./support/report.mjs";

const SAMPLER = fileURLToPath(new URL("./compare/sample.mjs", import.meta.url));
const LEADERS = [...new Set(FIGURES.map(({ leader }) => leader))];
const OTHERS = Object.keys(PEERS).filter((name) => !LEADERS.includes(name));
const USAGE = `Usage: npm run build && node bench/compare.mjs [FLAGS]

  --peers DIR    Keep the peers' packages here, for the next run; default: a temporary folder
  --with A,B     Measure these beside ${LEADERS.join(" and ")}: ${OTHERS.join(",")}
  --only A,B     Take only these measures: ${MEASURE_NAMES.join(",")}
  --runs N       Runs for each median; default 5
  --chart FILE   Write the ratios as an SVG chart

Needs Linux. Exits with 1 if a target is missed, and 2 if it cannot run.`;

await runCommand(async () => {
  const { help, chart, keepIn, peers, measures, runs } = readFlags();
  if (help) {
    console.log(USAGE);
    return true;
  }
  requireIsolation();
  const folder = keepIn ? resolve(keepIn) : temporaryFolder();
  const versions = installPeers(folder, peers);
  const plan = JSON.stringify({ folder, peers, measures, runs });
  const medians = JSON.parse(await runIsolated([process.execPath, SAMPLER, plan]));
  const figures = FIGURES.filter(({ measure }) => measures.includes(measure)).map((figure) => judge(figure, medians));

  console.log(`${table(figures, ["Kedge", ...peers])}\n\n${conditions(runs, versions)}\n`);
  if (chart) writeFileSync(chart, drawChart(figures));
  const missed = figures.filter(({ missed }) => missed).map(({ label }) => label);
  console.log(missed.length > 0 ? `Missed: ${missed.join("; ")}.` : "Every target that was measured holds.");
  return missed.length === 0;
});

function readFlags() {
  const text = { type: "string" };
  const options = { peers: text, with: text, only: text, runs: text, chart: text, help: { type: "boolean" } };
  const { help, chart, peers, with: others, only, runs = "5" } = parseArgs({ options }).values;
  if (chart && !existsSync(dirname(chart))) throw new Error(`--chart: there is no folder ${dirname(chart)}.`);
  return {
    help,
    chart,
    keepIn: peers,
    peers: [...LEADERS, ...(others ? namesIn("--with", others, OTHERS) : [])],
    measures: only ? namesIn("--only", only, MEASURE_NAMES) : MEASURE_NAMES,
    runs: countIn("--runs", runs),
  };
}

function table(figures, agents) {
  const rows = figures.map(({ label, unit, measure, leader, target, goal, values, ratio, missed }) => {
    const absence = (name) => (PEERS[name]?.lacks?.includes(measure) ? "-" : "failed");
    const verdict = missed ? "**missed**" : ratio <= goal ? "goal met" : "met";
    return [
      `${label}, ${unit}`,
      ...agents.map((name) => (name in values ? formatNumber(values[name]) : absence(name))),
      ratio ? `${ratio.toFixed(2)} × ${leader}` : "-",
      ...(target ? [target, goal, verdict] : ["-", "-", "-"]),
    ];
  });
  return markdownTable(["figure", ...agents, "ratio", "at most", "goal", "result"], rows);
}

function conditions(runs, { node, ...packages }) {
  const peers = Object.entries(packages).map((entry) => entry.join(" "));
  return [
    `- Method: ${runs === 1 ? "one run" : `medians of ${runs} runs`}, with a scripted model on loopback`,
    `- Machine: ${describeMachine()}`,
    `- Kedge ${VERSION} on Node ${process.versions.node}`,
    `- Peers, on Node ${node} where they need it: ${peers.join(", ")}`,
  ].join("\n");
}

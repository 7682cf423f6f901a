// Shows that the built command's cost grows in step with the work, by timing each kind at two sizes.
import { parseArgs } from "node:util";
import { namesIn, runCommand } from "./support/command.mjs";
import { kedge, VERSION } from "./support/kedge.mjs";
import { describeMachine, formatNumber, markdownTable } from "./support/report.mjs";

const FACTOR = 10;
// Linear growth gives 10 and quadratic 100. The rest is room for sorting, garbage collection and noise.
const HIGHEST_RATIO = 20;

await runCommand(async () => {
  // These need the build, which `runCommand` has looked for by now.
  const [{ CASES }, { onStage }] = await Promise.all([import("./scaling/cases.mjs"), import("./support/stage.mjs")]);
  const known = Object.keys(CASES);
  const { help, only } = parseArgs({ options: { only: { type: "string" }, help: { type: "boolean" } } }).values;
  if (help) {
    console.log(`Usage: npm run build && node bench/scaling.mjs [--only ${known.join(",")}]`);
    console.log(`Exits with 1 if ${FACTOR} times the work fails, or takes over ${HIGHEST_RATIO} times as long.`);
    return true;
  }

  const rows = [];
  for (const name of only ? namesIn("--only", only, known) : known) {
    const { usual, unit, measure } = CASES[name];
    const at = (size) => {
      console.error(`Measuring ${name} at ${size} ${unit}`);
      return onStage(kedge(), (stage) => measure(stage, size));
    };
    const sizes = `${usual.toLocaleString("en-US")} → ${(usual * FACTOR).toLocaleString("en-US")} ${unit}`;
    try {
      const [small, large] = [await at(usual), await at(usual * FACTOR)];
      for (const label of Object.keys(small)) rows.push(judge(label, sizes, small[label], large[label]));
    } catch (error) {
      console.error(`  failed: ${error.message.slice(0, 500)}`);
      rows.push({ passed: false, cells: [name, sizes, "-", "-", "-", "**failed**"] });
    }
  }

  const head = ["work", "sizes", "usual, ms", "ten times, ms", "ratio", `at most ${HIGHEST_RATIO}`];
  const cells = rows.map((row) => row.cells);
  console.log(`${markdownTable(head, cells)}\n`);
  console.log(`- Machine: ${describeMachine()}`);
  console.log(`- Kedge ${VERSION} on Node ${process.versions.node}, with a scripted model on loopback`);
  return rows.every(({ passed }) => passed);
});

function judge(label, sizes, small, large) {
  const passed = large / small <= HIGHEST_RATIO;
  const numbers = [small, large, large / small].map(formatNumber);
  return { passed, cells: [label, sizes, ...numbers, passed ? "met" : "**missed**"] };
}

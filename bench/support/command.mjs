import { existsSync } from "node:fs";
import { constants } from "node:os";

/** Runs a benchmark's `main`. The exit code is 0 if it returns true, 1 if false, and 2 if it could not run. */
export async function runCommand(main) {
  // A plain exit runs the handlers that end agents and remove temporary folders.
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(128 + constants.signals[signal]));
  try {
    if (!existsSync(new URL("../../dist/testing.js", import.meta.url))) throw new Error("Run `npm run build` first.");
    process.exitCode = (await main()) ? 0 : 1;
  } catch (error) {
    console.error(error.message);
    process.exitCode = 2;
  }
}

/** The names in a flag's comma-separated value, each of which must be known. */
export function namesIn(flag, value, known) {
  const names = [...new Set(value.split(",").filter(Boolean))];
  if (names.length > 0 && names.every((name) => known.includes(name))) return names;
  throw new Error(`${flag} takes some of ${known.join(",")}, not "${value}".`);
}

export function countIn(flag, value) {
  if (/^[1-9]\d*$/.test(value)) return Number(value);
  throw new Error(`${flag} takes a whole number above 0, not "${value}".`);
}

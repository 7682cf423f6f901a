import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const here = fileURLToPath(new URL(".", import.meta.url));
const tsc = fileURLToPath(new URL("../../node_modules/typescript/bin/tsc", import.meta.url));

test("code that uses the documented API compiles against the built package", () => {
  const { status, stdout } = spawnSync(process.execPath, [tsc, "--project", here, "--listFiles"], { encoding: "utf8" });
  const lines = stdout.split("\n");
  expect(lines.filter((line) => line.includes("error TS"))).toEqual([]);
  expect(status).toBe(0);
  expect(lines.some((line) => line.includes("/dist/types/"))).toBe(true);
  expect(lines.filter((line) => /\/packages\/[\w-]+\/src\//.test(line))).toEqual([]);
});

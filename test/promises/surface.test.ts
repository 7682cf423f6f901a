// What a release offered keeps working. A change to these snapshots may only add.
import { expect, test } from "vitest";
import { FLAG_GROUPS, SUBCOMMANDS } from "../../packages/cli/src/flags.js";
import { entryPoints, manifest } from "../../scripts/entry-points.mjs";
import { exportedNames, publicDeclarations } from "./declarations.js";

const typesOf = (specifier) => manifest.exports[specifier.replace(manifest.name, ".")].types;
const lines = (list) => `${list.join("\n")}\n`;

test("the names that each import path exports", async () => {
  const names = entryPoints.flatMap(({ specifier }) =>
    exportedNames(typesOf(specifier)).map((name) => `${specifier} ${name}`),
  );
  await expect(lines(names)).toMatchFileSnapshot("snapshots/exports.txt");
});

test.each(entryPoints)("$specifier has no export that the snapshot misses", async ({ specifier }) => {
  const atRunTime = Object.keys(await import(specifier));
  expect(exportedNames(typesOf(specifier))).toEqual(expect.arrayContaining(atRunTime));
});

test("their types, which include every option, event, setting and RPC command", async () => {
  const declarations = lines(publicDeclarations(entryPoints.map(({ specifier }) => typesOf(specifier))));
  for (const known of ["maxTurns?: number", '"agent_settled"', "get_session_stats"])
    expect(declarations).toContain(known);
  await expect(declarations).toMatchFileSnapshot("snapshots/types.txt");
});

test("the subcommands and flags", async () => {
  const flags = Object.values(FLAG_GROUPS).flatMap(Object.entries);
  const spelled = flags.map(([name, { kind, aliases = [] }]) => {
    const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    return `${[flag, ...aliases].join(" ")}: ${[kind].flat().join("|")}`;
  });
  await expect(lines([...SUBCOMMANDS, ...spelled].sort())).toMatchFileSnapshot("snapshots/command.txt");
});

// Writes dist/: the bundled command, the library with its dependencies left external, and its types.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { build } from "esbuild";
import { buildCommand } from "./build-command.mjs";
import { entryPoints, manifest } from "./entry-points.mjs";
import { fillCodeCache } from "./fill-code-cache.mjs";
import { generateSources } from "./generate.mjs";
import { writeSettingsSchema } from "./settings-schema.mjs";

rmSync("dist", { recursive: true, force: true });
await generateSources();
await Promise.all([buildCommand(), buildLibrary()]);
buildTypes();
await writeSettingsSchema("dist/settings.schema.json");
await fillCodeCache().catch((error) =>
  console.warn(`agent will start more slowly, with no code cache: ${error.message}`),
);

function buildLibrary() {
  return build({
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    outdir: "dist",
    entryPoints: Object.fromEntries(entryPoints.map(({ name, source }) => [name, source])),
    chunkNames: "lib/[name]-[hash]",
    external: Object.keys(manifest.dependencies),
  });
}

function buildTypes() {
  const flags = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", "dist/types"];
  const tsc = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc", ...flags], { stdio: ["ignore", 2, 2] });
  if (tsc.status !== 0) throw new Error("tsc could not write the type declarations");

  // Workspace names mean nothing once the package is installed.
  for (const name of readdirSync("dist/types", { recursive: true }).filter((file) => file.endsWith(".d.ts"))) {
    const file = join("dist/types", name);
    const toRelative = (_, workspace, subpath = "/index") =>
      `"./${relative(dirname(file), `dist/types/${workspace}/src${subpath}.js`).replaceAll("\\", "/")}"`;
    writeFileSync(file, readFileSync(file, "utf8").replace(/"@kedge\/([\w-]+)(\/[^"]+)?"/g, toRelative));
  }
}

import { readFileSync } from "node:fs";

export const manifest = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

/** The library's import paths, read from `exports` so that the build and the tests can't drift from it. */
export const entryPoints = Object.entries(manifest.exports)
  .filter(([, target]) => target.types)
  .map(([subpath, target]) => ({
    specifier: manifest.name + subpath.slice(1),
    name: target.default.replace(/^\.\/dist\/|\.js$/g, ""),
    source: target.types.replace("./dist/types/", "packages/").replace(/\.d\.ts$/, ".ts"),
  }));

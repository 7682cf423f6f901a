#!/usr/bin/env node
// The `agent` executable. It loads the bundle's chunks through V8's code cache, which Node 20 can't do for modules.
// V8 refuses a cache from another version or other flags, and then compiles the source as usual.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { during, enter } from "./v8-flags.js";

/** For the build, which saves the caches under the flags that they are read with. */
export { enter };

type Chunk = (module: { exports: unknown }, load: (specifier: string) => unknown, filename: string) => void;

/** The chunks loaded so far, by path. The build saves their caches from here. */
export const chunks = new Map<string, { script: Script; exports: unknown }>();

function load(specifier: string): unknown {
  if (!specifier.startsWith("./")) return during("compiling", () => require(specifier));
  const filename = join(__dirname, "cli", specifier);
  return (chunks.get(filename) ?? run(filename)).exports;
}

function run(filename: string): { exports: unknown } {
  const source = readFileSync(filename, "utf8");
  const script = during("compiling", () => new Script(source, { filename, cachedData: cacheOf(filename) }));
  const chunk = { script, exports: {} };
  chunks.set(filename, chunk);
  try {
    during("loading", () => (script.runInThisContext() as Chunk)(chunk, load, filename));
    return chunk;
  } catch (error) {
    chunks.delete(filename);
    throw error;
  }
}

function cacheOf(filename: string): Buffer | undefined {
  try {
    return readFileSync(`${filename}.cache`);
  } catch {
    return undefined;
  }
}

// Node loads these by itself, for stdio and a global, where `load` can't give it the flags that its cache needs.
for (const name of ["node:net", "node:stream/web"]) require(name);
enter("running");
load("./main.js");

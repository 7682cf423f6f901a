#!/usr/bin/env node
// The `agent` executable. It loads the bundle's chunks through V8's code cache, which Node 20 can't do for modules.
// Without a cache that fits this Node and its flags, the source is compiled as usual.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { during, enter } from "./v8-flags.js";

/** For the build, which saves the caches under the flags that they are read with. */
export { enter };

type Chunk = (module: { exports: unknown }, load: (specifier: string) => unknown, filename: string) => void;

/** V8 checks only its own version number, which Node keeps as it patches V8. A cache from such a twin crashes it. */
const RUNTIME = `${process.version}-${process.platform}-${process.arch}`;

/** The chunks loaded so far, by the path of their cache less its `.cache`. The build saves the caches from here. */
export const chunks = new Map<string, { script: Script; exports: unknown }>();

function load(specifier: string): unknown {
  if (!specifier.startsWith("./")) return during("compiling", () => require(specifier));
  const filename = join(__dirname, "cli", specifier);
  const key = `${filename}.${RUNTIME}`;
  return (chunks.get(key) ?? run(filename, key)).exports;
}

function run(filename: string, key: string): { exports: unknown } {
  const source = readFileSync(filename, "utf8");
  const script = during("compiling", () => new Script(source, { filename, cachedData: cacheOf(key) }));
  const chunk = { script, exports: {} };
  chunks.set(key, chunk);
  try {
    during("loading", () => (script.runInThisContext() as Chunk)(chunk, load, filename));
    return chunk;
  } catch (error) {
    chunks.delete(key);
    throw error;
  }
}

function cacheOf(key: string): Buffer | undefined {
  try {
    return readFileSync(`${key}.cache`);
  } catch {
    return undefined;
  }
}

// Node loads these by itself, for stdio and a global, where `load` can't give it the flags that its cache needs.
for (const name of ["node:net", "node:stream/web"]) require(name);
enter("running");
load("./main.js");

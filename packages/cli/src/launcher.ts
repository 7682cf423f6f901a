#!/usr/bin/env node
// The `agent` executable. It loads the bundle's chunks through V8's code cache, which Node 20 can't do for modules.
// Without a cache that fits this Node and its flags, the source is compiled as usual.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { during, enter } from "./v8-flags.js";

/** For the build, which saves the caches under the flags that they are read with. */
export { enter };

type Chunk = (module: { exports: unknown }, load: (specifier: string) => unknown, filename: string) => void;

/**
 * V8 checks only its own version number, which Node keeps as it patches V8, and crashes on a cache from such a twin.
 * The program's size tells apart two builds of one release.
 */
const RUNTIME = [
  process.version,
  process.platform,
  process.arch,
  orNothing(() => statSync(process.execPath).size),
].join("-");

/** The chunks loaded so far, by path. The build saves their caches from here. */
export const chunks = new Map<string, { script: Script; cachePath: string; exports: unknown }>();

function load(specifier: string): unknown {
  if (!specifier.startsWith("./")) return during("compiling", () => require(specifier));
  const filename = join(__dirname, "cli", specifier);
  return (chunks.get(filename) ?? run(filename)).exports;
}

function run(filename: string): { exports: unknown } {
  const source = readFileSync(filename, "utf8");
  const cachePath = `${filename}.${RUNTIME}.cache`;
  const cachedData = orNothing(() => readFileSync(cachePath));
  const script = during("compiling", () => new Script(source, { filename, cachedData }));
  const chunk = { script, cachePath, exports: {} };
  chunks.set(filename, chunk);
  try {
    during("loading", () => (script.runInThisContext() as Chunk)(chunk, load, filename));
    return chunk;
  } catch (error) {
    chunks.delete(filename);
    throw error;
  }
}

function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

// Node loads these by itself, for stdio and a global, where `load` can't give it the flags that its cache needs.
for (const name of ["node:net", "node:stream/web"]) require(name);
enter("running");
load("./main.js");

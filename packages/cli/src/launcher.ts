#!/usr/bin/env node
// The `agent` executable. It loads the bundle's chunks through V8's code cache, which Node 20 can't do for modules.
// V8 refuses a cache from another version or other flags, and then compiles the source as usual.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { holdingGrowth, withUsualFlags } from "./young-heap.js";

type Chunk = (module: { exports: unknown }, load: (specifier: string) => unknown, filename: string) => void;

/** The chunks loaded so far, by path. The build saves their caches from here. */
export const chunks = new Map<string, { script: Script; exports: unknown }>();

function load(specifier: string): unknown {
  if (!specifier.startsWith("./")) return withUsualFlags(() => require(specifier));
  const filename = join(__dirname, "cli", specifier);
  return (chunks.get(filename) ?? run(filename)).exports;
}

function run(filename: string): { exports: unknown } {
  const source = readFileSync(filename, "utf8");
  const script = withUsualFlags(() => new Script(source, { filename, cachedData: cacheOf(filename) }));
  const chunk = { script, exports: {} };
  chunks.set(filename, chunk);
  try {
    holdingGrowth(() => (script.runInThisContext() as Chunk)(chunk, load, filename));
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

load("./main.js");

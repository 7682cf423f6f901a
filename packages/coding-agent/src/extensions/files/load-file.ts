import { lstatSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createJiti, type JitiOptions } from "jiti";
import { decodeText } from "../../text/decode.js";
import type { ExtensionFactory } from "../api.js";
import type { ExtensionContext } from "../context.js";
import { providedModules } from "./provided-modules.js";

/** Loads a TypeScript or JavaScript file afresh, so that every session has its own copy of the module's state. */
export async function loadFactory(path: string, agentDir: string, ctx?: ExtensionContext): Promise<ExtensionFactory> {
  const source = readSource(path);
  const jiti = createJiti(path, {
    moduleCache: false,
    fsCache: privateFolder(join(agentDir, "cache", "extensions")) ?? false,
    virtualModules: await providedModules(source, ctx),
    transform: decodingTransform(path),
  });
  // Left to Node, a plain module would be evaluated once per process and would not find the provided modules.
  const module = await jiti.evalModule(source, { filename: path, async: true, forceTranspile: true });
  const exported: unknown = Object(module).default ?? module;
  if (typeof exported === "function") return exported as ExtensionFactory;
  if ([exported].flat().some((tool) => typeof Object(tool).execute === "function")) return () => exported;
  throw new Error("its default export must be a function that takes the extension API");
}

function readSource(path: string): string {
  return decodeText(readFileSync(path)).text;
}

/** jiti reads the files that an extension imports as UTF-8, whatever they are. */
function decodingTransform(path: string): JitiOptions["transform"] {
  const compile = createJiti(path, { fsCache: false }).options.transform as NonNullable<JitiOptions["transform"]>;
  return (file) => compile(file.filename ? { ...file, source: readSource(file.filename) } : file);
}

/** What is cached is later run, so the folder is used only if nobody else can get into it. */
function privateFolder(path: string): string | undefined {
  try {
    mkdirSync(path, { recursive: true, mode: 0o700 });
    const { uid, mode } = lstatSync(path);
    return !process.getuid || (uid === process.getuid() && (mode & 0o077) === 0) ? path : undefined;
  } catch {
    return undefined;
  }
}

import { existsSync } from "node:fs";
import * as typebox from "@sinclair/typebox";
import { createJiti } from "jiti";
import type { ExtensionFactory } from "./api.js";

const OURS = [
  "kedge",
  "kedge/hooks",
  "kedge/config",
  "@mariozechner/pi-coding-agent",
  "@earendil-works/pi-coding-agent",
];

/** Loads a TypeScript or JavaScript file afresh, so that every session has its own copy of the module's state. */
export async function loadFactory(path: string): Promise<ExtensionFactory> {
  if (!existsSync(path)) throw new Error("there is no such file");
  const kedge = await import("../index.js");
  const virtualModules = {
    ...Object.fromEntries(OURS.map((name) => [name, kedge])),
    "@sinclair/typebox": typebox,
    typebox,
  };
  const exported = await createJiti(path, { moduleCache: false, virtualModules }).import(path, { default: true });
  if (typeof exported === "function") return exported as ExtensionFactory;
  if (typeof exported === "object" && exported !== null && "execute" in exported) return () => exported;
  throw new Error("its default export must be a function that takes the extension API");
}

import { inspect } from "node:util";
import { THINKING_LEVELS } from "@kedge/agent-core/model/catalog";
import { KedgeError } from "../errors.js";
import { absolutePath, isFolder } from "../paths.js";
import type { CreateAgentSessionOptions, RunLimits } from "./options.js";
import { AGENT_MODES, AUTO_APPROVE_LEVELS } from "./state.js";

/** Types don't reach JavaScript callers, and a misspelt mode must never fall back to a looser one. */
export function checkOptions(options: CreateAgentSessionOptions): void {
  checkChoice("agentMode", options.agentMode, AGENT_MODES);
  checkChoice("autoApprove", options.autoApprove, AUTO_APPROVE_LEVELS);
  checkChoice("thinkingLevel", options.thinkingLevel, THINKING_LEVELS);
  checkLimits(options);
  const cwd = absolutePath(options.cwd ?? ".");
  // A host's own file system may have folders that this machine lacks.
  if (!options.workspace?.files) {
    for (const folder of [cwd, ...(options.additionalDirectories ?? [])]) checkFolder(absolutePath(folder, cwd));
  }
  if (options.record && options.replay) {
    throw new KedgeError("config", "A run can't be recorded and replayed at once.", "Leave one of them out.");
  }
}

export function checkChoice(name: string, value: unknown, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value as string)) return;
  throw new KedgeError("config", `${name} can't be ${inspect(value)}.`, `Use one of: ${choices.join(", ")}.`);
}

export function checkLimits(limits: RunLimits): void {
  for (const name of ["maxTurns", "maxCost", "timeoutMs"] as const) {
    const value = limits[name];
    if (value === undefined || (typeof value === "number" && value > 0)) continue;
    throw new KedgeError("config", `${name} can't be ${inspect(value)}.`, "Give a number above zero, or leave it out.");
  }
}

function checkFolder(path: string): void {
  if (isFolder(path)) return;
  throw new KedgeError("config", `${path} is not a folder.`, "Name a folder that exists.");
}

import { isDeepStrictEqual } from "node:util";
import { isRecord } from "@kedge/agent-core/tools/coerce";
import type { Settings } from "./settings.js";

type Test = (value: unknown, user: Settings, project: Settings) => boolean;

const always: Test = () => true;
const only =
  (safe: unknown): Test =>
  (value) =>
    value === safe;

/** What a project may set before it is trusted. Whatever is not listed here waits, so a new key is safe by default. */
const HARMLESS: Record<string, Test> = {
  defaultProvider: keepsProvider,
  defaultModel: keepsProvider,
  defaultThinkingLevel: always,
  thinkingBudgets: always,
  steeringMode: always,
  followUpMode: always,
  branchSummary: always,
  shellTimeout: always,
  skills: always,
  prompts: always,
  enableSkillCommands: always,
  mcp: always,
  "compaction.enabled": always,
  "compaction.reserveTokens": always,
  "compaction.keepRecentTokens": always,
  "compaction.threshold": always,
  "retry.enabled": always,
  "retry.maxRetries": always,
  "retry.baseDelayMs": always,
  "retry.maxDelayMs": always,
  "retry.provider": always,
  "images.autoResize": always,
  "images.blockImages": only(true),
  "checkpoints.enabled": only(true),
  "subagents.enabled": only(false),
  "sandbox.enabled": only(true),
  "sandbox.network": only(false),
  "permissions.ask": always,
  "permissions.deny": always,
  agentMode: (mode, user) => mode === "ask" || user.agentMode === undefined || user.agentMode === "agent",
  autoApprove: (level, user) => level === "none" || user.autoApprove === "all",
};

const GROUPS = new Set(Object.keys(HARMLESS).flatMap((key) => (key.includes(".") ? key.split(".", 1) : [])));

/** Splits the settings of an untrusted project into those that apply and the names of those that wait for trust. */
export function splitUntrusted(project: Settings, user: Settings): { applied: Settings; withheld: string[] } {
  const withheld: string[] = [];
  const sift = (values: object, usersValues: unknown, prefix: string): object => {
    const kept = Object.entries(values).flatMap(([key, value]) => {
      const name = prefix + key;
      const usersValue = isRecord(usersValues) ? usersValues[key] : undefined;
      if (GROUPS.has(name)) {
        const group = sift(value, usersValue, `${name}.`);
        return isEmpty(group) ? [] : [[key, group]];
      }
      if (HARMLESS[name]?.(value, user, project)) return [[key, value]];
      if (!isEmpty(value) && !isDeepStrictEqual(value, usersValue)) withheld.push(name);
      return [];
    });
    return Object.fromEntries(kept);
  };
  return { applied: sift(project, user, ""), withheld };
}

function isEmpty(value: unknown): boolean {
  return typeof value === "object" && Object.keys(value as object).length === 0;
}

/** A project may pick another model, but may not send the user's code to a provider other than the one they chose. */
function keepsProvider(_: unknown, user: Settings, project: Settings): boolean {
  const [chosen] = providersNamed(user);
  const named = providersNamed(project);
  if (chosen === undefined) return user.defaultModel === undefined || named.length === 0;
  return named.length === 0 ? user.defaultProvider !== undefined : named.every((provider) => provider === chosen);
}

function providersNamed({ defaultProvider, defaultModel }: Settings): string[] {
  return [defaultProvider, /^(.*?)\//.exec(defaultModel ?? "")?.[1]].filter((name) => name !== undefined);
}

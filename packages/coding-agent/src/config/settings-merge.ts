import { isRecord } from "@kedge/agent-core/tools/coerce";
import type { JsonEdit } from "./json-edit.js";
import { type Settings, skillsSettings } from "./settings.js";

/** Lists that every layer adds to, so that none can drop another's rules or resources. */
const ADDED =
  /^(permissions\.\w+|extensions|prompts|skills(\.(customDirectories|ignoredSkills))?|passEnv|acp\.agents)$/;

/** `over` laid on `base`. Objects merge key by key. */
export function mergeSettings(base: Settings, over: Settings): Settings {
  const formsDiffer = base.skills && over.skills && Array.isArray(base.skills) !== Array.isArray(over.skills);
  if (!formsDiffer) return merge(base, over, "") as Settings;
  return mergeSettings({ ...base, skills: skillsSettings(base) }, { ...over, skills: skillsSettings(over) });
}

function merge(base: unknown, over: unknown, path: string): unknown {
  if (Array.isArray(base) && Array.isArray(over) && ADDED.test(path)) {
    return [...new Map([...base, ...over].map((item) => [isRecord(item) ? item.name : item, item])).values()];
  }
  if (!isRecord(base) || !isRecord(over) || isWhole(path)) return over;
  const changed = Object.entries(over).map(([key, value]) => [
    key,
    merge(base[key], value, path ? `${path}.${key}` : key),
  ]);
  return { ...base, ...Object.fromEntries(changed) };
}

/** One edit for each value in a patch. */
export function editsOf(patch: object, above: string[] = []): JsonEdit[] {
  return Object.entries(patch).flatMap(([key, value]): JsonEdit[] => {
    const path = [...above, key];
    return isRecord(value) && !isWhole(path.join(".")) ? editsOf(value, path) : [[path, value]];
  });
}

/** An MCP server is never merged: its headers belong to its URL. */
function isWhole(path: string): boolean {
  return path.startsWith("mcpServers.");
}

/** A copy of `settings` with the value at `path` replaced, or removed if `value` is undefined. */
export function withValue<T extends object>(settings: T, [key = "", ...rest]: string[], value: unknown): T {
  const { [key]: current, ...others } = settings as Record<string, unknown>;
  if (value === undefined && !(rest.length > 0 && isRecord(current))) return (rest.length > 0 ? settings : others) as T;
  return { ...settings, [key]: rest.length > 0 ? withValue(isRecord(current) ? current : {}, rest, value) : value };
}

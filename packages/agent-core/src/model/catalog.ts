import type { Model, ThinkingLevel } from "../messages.js";
import { CATALOG } from "./catalog.gen.js";

export const THINKING_LEVELS: readonly ThinkingLevel[] = ["off", "minimal", "low", "medium", "high", "xhigh"];

/** The providers in pi-ai's model list. */
export function getProviders(): string[] {
  return Object.keys(CATALOG);
}

/** Fresh copies of a provider's listed models; none for a provider that is not listed. */
export function getModels(provider: string): Model[] {
  return Object.hasOwn(CATALOG, provider) ? JSON.parse(CATALOG[provider]?.() ?? "[]") : [];
}

export function getModel(provider: string, id: string): Model | undefined {
  return getModels(provider).find((model) => model.id === id);
}

/** A model as people write it: `provider/id`. */
export function modelName({ provider, id }: Pick<Model, "provider" | "id">): string {
  return `${provider}/${id}`;
}

export function thinkingLevelsOf(model: Model | undefined): ThinkingLevel[] {
  if (!model?.reasoning) return ["off"];
  const map = model.thinkingLevelMap ?? {};
  return THINKING_LEVELS.filter((level) => (level === "xhigh" ? Boolean(map.xhigh) : map[level] !== null));
}

/** The level itself if the model has it, else the next one up, else the highest. */
export function clampThinkingLevel(model: Model | undefined, level: ThinkingLevel): ThinkingLevel {
  const levels = thinkingLevelsOf(model);
  const wanted = THINKING_LEVELS.indexOf(level);
  return levels.find((candidate) => THINKING_LEVELS.indexOf(candidate) >= wanted) ?? levels.at(-1) ?? "off";
}

import { Discovery } from "../resources/discovery.js";
import { loadTemplates } from "../resources/prompt-templates.js";
import { findSkills } from "../resources/skills.js";
import type { SessionParts } from "../session/parts.js";
import type { Answers } from "./events.js";

type Parts = Pick<SessionParts, "agentDir" | "cwd" | "events" | "resources" | "settings" | "systemPrompt">;

/** Adds the skills and templates that extensions named. Returns the function that takes them away again. */
export function contributeResources(
  { agentDir, cwd, events, resources, settings, systemPrompt }: Parts,
  answers: (Answers["resources_discover"] | undefined)[],
): () => void {
  const discovery = new Discovery(cwd, agentDir, settings);
  const paths = (key: "skillPaths" | "promptPaths"): string[] =>
    answers.flatMap((answer) => answer?.[key] ?? []).map(String);
  const offer = (contributed: typeof resources.contributed): void => {
    resources.contributed = contributed;
    systemPrompt.invalidate();
  };
  offer({
    skills: findSkills(discovery, paths("skillPaths"), { enabled: false }),
    templates: loadTemplates(discovery, discovery.named(paths("promptPaths"))),
  });
  events.report(discovery.notices);
  return () => offer({ skills: [], templates: [] });
}

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { errorMessage } from "@kedge/agent-core/waiting";
import { absolutePath } from "../paths.js";
import type { SessionParts } from "./parts.js";
import type { PlanEntry } from "./state.js";

/** Writes the plan as a Markdown checklist to the `planFile` of the settings, if there is one. */
export function mirrorPlan(
  { cwd, events, settings }: Pick<SessionParts, "cwd" | "events" | "settings">,
  plan: PlanEntry[],
): void {
  const { planFile } = settings.get();
  if (!planFile) return;
  const path = absolutePath(planFile, cwd);
  const line = ({ content, status }: PlanEntry): string =>
    `- [${status === "completed" ? "x" : " "}] ${content.replace(/\s+/g, " ")}${status === "in_progress" ? " (in progress)" : ""}\n`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `# Plan\n\n${plan.map(line).join("")}`);
  } catch (error) {
    events.notify("warning", `The plan could not be written to ${path}: ${errorMessage(error)}`);
  }
}

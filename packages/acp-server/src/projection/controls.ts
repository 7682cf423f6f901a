import type { ThinkingLevel } from "@kedge/agent-core";
import { modelName } from "@kedge/agent-core/model/catalog";
import { KedgeError } from "@kedge/coding-agent/errors";
import type { AutoApprove } from "@kedge/coding-agent/permissions/index";
import type { AgentSession } from "@kedge/coding-agent/session/agent-session";
import type { AgentMode } from "@kedge/coding-agent/session/state";

const MAX_NAMED_CHOICES = 20;

interface Choice {
  value: string;
  name: string;
  description?: string;
}

/** One of a session's settings that the client offers as a list. */
export interface Control {
  id: "mode" | "model" | "thinking" | "approval";
  name: string;
  category?: string;
  currentValue: string;
  options: Choice[];
}

const MODES: (Choice & { value: AgentMode })[] = [
  { value: "ask", name: "Ask", description: "Reads and searches, and changes nothing" },
  { value: "plan", name: "Plan", description: "Reads and searches, then lays out the steps" },
  { value: "agent", name: "Agent", description: "Edits files and runs commands" },
];

const APPROVAL_LEVELS: (Choice & { value: AutoApprove })[] = [
  { value: "none", name: "Ask first", description: "Only reading inside the workspace needs no approval" },
  { value: "edits", name: "Allow edits", description: "Edits inside the workspace need no approval; commands do" },
  { value: "all", name: "Allow everything", description: "Only your ask and deny rules still apply" },
];

export function controlsOf(session: AgentSession): Control[] {
  const levels = session.getAvailableThinkingLevels().map((value) => ({ value, name: `Thinking ${value}` }));
  return [
    { id: "mode", name: "Mode", category: "mode", currentValue: session.mode, options: MODES },
    ...modelControl(session),
    {
      id: "thinking",
      name: "Thinking",
      category: "thought_level",
      currentValue: session.thinkingLevel,
      options: levels,
    },
    { id: "approval", name: "Approval", currentValue: session.autoApprove, options: APPROVAL_LEVELS },
  ];
}

export async function setControl(session: AgentSession, id: string, value: unknown): Promise<void> {
  const controls = controlsOf(session);
  const control = controls.find((candidate) => candidate.id === id);
  if (!control)
    throw unknownChoice(
      "option",
      id,
      controls.map((other) => other.id),
    );
  const values = control.options.map((option) => option.value);
  if (typeof value !== "string" || !values.includes(value)) throw unknownChoice(control.id, value, values);

  if (control.id === "mode") session.setMode(value as AgentMode);
  else if (control.id === "model") await session.setModel(value);
  else if (control.id === "thinking") session.setThinkingLevel(value as ThinkingLevel);
  else session.setAutoApprove(value as AutoApprove);
  await session.sessionManager.flush();
}

function modelControl(session: AgentSession): Control[] {
  if (!session.model) return [];
  const currentValue = modelName(session.model);
  const available = session.getAvailableModels();
  const models = available.some((model) => modelName(model) === currentValue)
    ? available
    : [session.model, ...available];
  const options = models.map((model) => ({ value: modelName(model), name: modelName(model), description: model.name }));
  return [{ id: "model", name: "Model", category: "model", currentValue, options }];
}

function unknownChoice(what: string, given: unknown, choices: string[]): KedgeError {
  const named = choices.slice(0, MAX_NAMED_CHOICES).join(", ") + (choices.length > MAX_NAMED_CHOICES ? ", …" : "");
  return new KedgeError("config", `${JSON.stringify(given)} is not a choice of ${what}.`, `Choose from: ${named}.`);
}

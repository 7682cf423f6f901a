import type { SessionConfigOption } from "@agentclientprotocol/sdk";
import type { AcpSession } from "@kedge/acp-client/client/session";
import type { Choice } from "../widgets/picker.js";

type Value = string | boolean;

/** A setting of the session, whether the agent offers it as an option or as its modes. */
export interface Control {
  name: string;
  category?: string | null;
  value: Value;
  choices: Choice<Value>[];
  set(value: Value): Promise<void>;
}

export const SHOWN_CATEGORIES = ["mode", "model", "thought_level"];

const SWITCH = [
  { value: true, label: "On" },
  { value: false, label: "Off" },
];

export function controlsOf(session: AcpSession | undefined): Control[] {
  if (!session) return [];
  const controls = session.configOptions.map(
    (option): Control => ({
      name: option.name,
      category: option.category,
      value: option.currentValue,
      choices: choicesOf(option),
      set: (value) => session.setOption(option.id, value),
    }),
  );
  // Options, where there are any, supersede modes.
  if (controls.length > 0 || !session.modes) return controls;
  const { currentModeId: value, availableModes } = session.modes;
  const choices = availableModes.map(({ id, name, description }) => ({ value: id, label: name, detail: description }));
  return [{ name: "Mode", category: "mode", value, choices, set: (mode) => session.setMode(String(mode)) }];
}

export function labelOf({ choices, value }: Control): string {
  return choices.find((choice) => choice.value === value)?.label ?? String(value);
}

export async function cycle({ choices, value, set }: Control): Promise<void> {
  const next = choices[(choices.findIndex((choice) => choice.value === value) + 1) % choices.length];
  if (next) await set(next.value);
}

/** Gives a new session the mode, model and thinking level that `earlier` had. Approvals start afresh. */
export async function carryOver(earlier: Control[], session: AcpSession | undefined): Promise<void> {
  for (const { name, category, value } of earlier) {
    const control = controlsOf(session).find((candidate) => candidate.name === name);
    if (!SHOWN_CATEGORIES.includes(category ?? "") || control?.value === value) continue;
    if (control?.choices.some((choice) => choice.value === value)) await control.set(value);
  }
}

function choicesOf(option: SessionConfigOption): Choice<Value>[] {
  if (option.type === "boolean") return SWITCH;
  return (option.options ?? [])
    .flatMap((entry) => ("group" in entry ? entry.options : entry))
    .map(({ value, name, description }) => ({ value, label: name, detail: description }));
}

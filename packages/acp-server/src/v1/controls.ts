import type { InitializeRequest, SessionConfigOption } from "@agentclientprotocol/sdk";
import type { Control } from "../projection/controls.js";

/** Which of the ways to offer a session's controls a client gets, beside `modes`. */
export interface Dialect {
  configOptions: boolean;
  /** The list that came before config options. The schema no longer has it, so only those who need it get it. */
  models: boolean;
}

export function dialectOf({ clientInfo }: InitializeRequest, isEarlyClient: boolean): Dialect {
  const isJetBrains = clientInfo?.name.startsWith("JetBrains") === true;
  return {
    configOptions: !(isJetBrains && clientInfo?.version.startsWith("2026.1")),
    models: isJetBrains || isEarlyClient || !clientInfo,
  };
}

export function configOptions(controls: Control[]): SessionConfigOption[] {
  return controls.map((control) => ({ ...control, type: "select" }));
}

/** The controls as the answer to opening a session lists them. */
export function controlFields(controls: Control[], dialect: Dialect): object {
  const [mode, model] = ["mode", "model"].map((id) => controls.find((control) => control.id === id));
  const availableModes = mode?.options.map(({ value, ...rest }) => ({ id: value, ...rest }));
  const availableModels = model?.options.map(({ value, ...rest }) => ({ modelId: value, ...rest }));
  return {
    modes: { currentModeId: mode?.currentValue, availableModes },
    ...(dialect.configOptions && { configOptions: configOptions(controls) }),
    ...(dialect.models && model && { models: { currentModelId: model.currentValue, availableModels } }),
  };
}

import { join } from "node:path";
import { getAgentDir } from "@kedge/coding-agent/config/agent-dir";
import { AuthStorage, ModelRegistry, SettingsManager } from "@kedge/coding-agent/config/index";
import { absolutePath } from "@kedge/coding-agent/paths";
import { defaultStore } from "@kedge/coding-agent/session/default-store";
import type { SessionStore } from "@kedge/coding-agent/session/store/store";
import type { AcpOptions, AcpSessionOptions } from "../options.js";

/** What the host's options and the user's files say for sessions in one folder. */
export interface Environment {
  options: AcpSessionOptions;
  agentDir: string;
  settings: SettingsManager;
  store: SessionStore;
}

export async function environmentAt(
  cwd: string,
  { sessionOptions, store: givenStore }: AcpOptions,
): Promise<Environment> {
  const options = (typeof sessionOptions === "function" ? await sessionOptions({ cwd }) : sessionOptions) ?? {};
  const agentDir = absolutePath(options.agentDir ?? getAgentDir());
  const settings = options.settingsManager ?? SettingsManager.create(cwd, agentDir, { trusted: options.trustProject });
  const store = typeof givenStore === "function" ? await givenStore() : givenStore;
  return { options, agentDir, settings, store: store ?? defaultStore(agentDir, settings.get().sessionDir, cwd) };
}

export function modelsOf({ options, agentDir }: Environment): ModelRegistry {
  if (options.modelRegistry) return options.modelRegistry;
  const auth = options.authStorage ?? AuthStorage.create(join(agentDir, "auth.json"));
  return new ModelRegistry(auth, join(agentDir, "models.json"));
}

import { existsSync } from "node:fs";
import { acpSpawn } from "@kedge/acp-client/delegation/tool";
import { getAgentDir } from "@kedge/coding-agent/config/agent-dir";
import { discoverAuthStorage } from "@kedge/coding-agent/config/auth-storage";
import { modelAt } from "@kedge/coding-agent/config/custom-model";
import { discoverModels } from "@kedge/coding-agent/config/model-registry";
import { KedgeError } from "@kedge/coding-agent/errors";
import { absolutePath, isFolder } from "@kedge/coding-agent/paths";
import type { DefaultResourceLoaderOptions } from "@kedge/coding-agent/resources/resource-loader";
import type { CreateAgentSessionOptions } from "@kedge/coding-agent/session/options";
import type { Flags } from "./flags.js";
import { modelFetch } from "./http/model-fetch.js";
import { withTelemetry } from "./telemetry.js";

/** What the flags say about every session of this process. What they don't speak of is left out, not undefined. */
export async function sessionOptions(flags: Flags): Promise<CreateAgentSessionOptions> {
  const options = given<CreateAgentSessionOptions>({
    agentDir: agentDirOf(flags),
    ...modelOptions(flags),
    thinkingLevel: flags.thinking,
    fetch: modelFetch,
    record: flags.record,
    replay: flags.replay,
    outputSchema: flags.outputSchema
      ? await (await import("./schema-file.js")).readSchema(flags.outputSchema)
      : undefined,
    maxTurns: flags.maxTurns,
    maxCost: flags.maxCost,
    timeoutMs: flags.timeout,
    agentMode: flags.agentMode,
    autoApprove: flags.autoApprove,
    sandbox: flags.sandboxNetwork ? { network: true } : flags.sandbox,
    additionalDirectories: absolute(flags.addDir),
    trustProject: flags.trust,
    checkpoints: flags.noCheckpoints ? false : flags.checkpoints,
    tools: flags.noBuiltinTools ? [] : undefined,
    allowedTools: flags.noTools ? [] : flags.tools,
    extensions: flags.noBuiltinTools ? undefined : [acpSpawn],
    extensionFlags: flags.extensionFlags,
    resourceOptions: resourceOptions(flags),
  });
  return withTelemetry(options);
}

export function agentDirOf(flags: Flags): string {
  return flags.agentDir ? absolutePath(flags.agentDir) : getAgentDir();
}

/** A plain `--model` stays a name, since an extension may register its provider. */
function modelOptions(flags: Flags): CreateAgentSessionOptions {
  const { baseUrl, provider, apiKey, models } = flags;
  const name =
    provider && flags.model && !flags.model.startsWith(`${provider}/`) ? `${provider}/${flags.model}` : flags.model;
  if (!baseUrl && !apiKey && !models && (name || !provider)) return { model: name };

  const agentDir = agentDirOf(flags);
  const modelRegistry = discoverModels(discoverAuthStorage(agentDir), agentDir);
  let model: CreateAgentSessionOptions["model"] = name;
  if (baseUrl) {
    if (!name) throw new KedgeError("config", "--base-url needs --model.", "Give the id of a model on that server.");
    model = modelAt(baseUrl, name);
    const { api, compat, id } = model;
    modelRegistry.registerProvider(model.provider, { baseUrl: model.baseUrl, api, compat, models: [{ id }] });
  } else if (provider && !name) model = modelRegistry.defaultModel({ defaultProvider: provider });

  if (apiKey) {
    if (!model) throw new KedgeError("config", "It is not clear whose key --api-key is.", "Add --model or --provider.");
    const owner =
      typeof model === "string" ? (provider ?? modelRegistry.resolve(model).model.provider) : model.provider;
    modelRegistry.authStorage.setRuntimeApiKey(owner, apiKey);
  }
  const scopedModels = models && modelRegistry.match(models);
  if (scopedModels?.length === 0) {
    throw new KedgeError("config", "No model that has a key matches --models.", '"agent --list-models" shows them.');
  }
  return { model, modelRegistry, scopedModels };
}

function resourceOptions(flags: Flags): DefaultResourceLoaderOptions {
  const { noExtensions, noSkills, noPromptTemplates, noContextFiles, systemPrompt, appendSystemPrompt } = flags;
  return {
    noExtensions,
    noSkills,
    noPromptTemplates,
    noContextFiles,
    systemPrompt: systemPrompt && textOrFile(systemPrompt),
    appendSystemPrompt: appendSystemPrompt?.map(textOrFile),
    additionalExtensionPaths: absolute(flags.extension),
    additionalSkillPaths: absolute(flags.skill),
    additionalPromptTemplatePaths: absolute(flags.promptTemplate),
  };
}

/** Paths are meant from where the command was typed, which need not be a session's folder. */
function absolute(paths: string[] | undefined): string[] | undefined {
  return paths?.map((path) => absolutePath(path));
}

function textOrFile(text: string): string {
  const path = absolutePath(text);
  return existsSync(path) && !isFolder(path) ? path : text;
}

function given<T extends object>(options: T): T {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as T;
}

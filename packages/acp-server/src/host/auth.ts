import type { Model } from "@kedge/agent-core";
import type { ModelRegistry } from "@kedge/coding-agent/config/index";
import { noCredentialsError } from "@kedge/coding-agent/config/no-credentials";
import { KedgeError } from "@kedge/coding-agent/errors";
import { STORED_KEY_LOGIN, TERMINAL_LOGIN } from "../introduction.js";
import { type Environment, modelsOf } from "./environment.js";

/** Succeeds if a new session would have a key. The login itself happens outside the protocol. */
export async function authenticate(methodId: string, environment: Environment): Promise<void> {
  if (methodId !== STORED_KEY_LOGIN.id && methodId !== TERMINAL_LOGIN.id) {
    const explanation = `There is no way to log in named ${JSON.stringify(methodId)}.`;
    throw new KedgeError("config", explanation, "Use one that the answer to initialize lists.");
  }
  if (environment.options.streamFn || environment.options.replay) return;
  const models = modelsOf(environment);
  const model = startingModel(models, environment);
  if (!model) throw noCredentialsError();
  await models.getRequestAuth(model);
}

/** Forgets what is stored for the provider that new sessions use. Other providers' keys stay. */
export function logOut(environment: Environment): void {
  const models = modelsOf(environment);
  const model = startingModel(models, environment);
  if (model) models.authStorage.logout(model.provider);
}

function startingModel(models: ModelRegistry, { options, settings }: Environment): Model | undefined {
  const given = typeof options.model === "string" ? models.resolve(options.model).model : options.model;
  return given ?? options.scopedModels?.[0]?.model ?? models.defaultModel(settings.get());
}

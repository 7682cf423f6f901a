import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import type { Model } from "@kedge/agent-core";
import type { Responder, ScriptedRequest, ScriptedStep } from "./script.js";
import { createModelServer } from "./server.js";

export interface ScriptedModelOptions {
  api?: "openai-completions" | "anthropic-messages" | "openai-responses";
  contextWindow?: number;
  /** Dollars per million tokens. */
  cost?: Partial<Model["cost"]>;
  /** Whether the model accepts a thinking level. */
  reasoning?: boolean;
}

export interface ScriptedModel extends AsyncDisposable {
  /** Provider "scripted", id "one". Any key is accepted. */
  readonly model: Model;
  /** The base URL, for any of the three APIs. */
  readonly url: string;
  readonly requests: ScriptedRequest[];
  /** Adds steps to those still to be played. */
  play(...steps: ScriptedStep[]): void;
  /** Answers every request from now on, in place of the steps. */
  respond(responder: Responder): void;
  /** The texts of the tool results in the last request. */
  toolResults(): string[];
  /** Resolves when the next request arrives, so call it before causing that request. */
  nextRequest(): Promise<ScriptedRequest>;
  /** Writes models.json (scripted/one and scripted/two) and settings.json, for an agent in another process. */
  writeConfig(agentDir: string, settings?: object): void;
  close(): Promise<void>;
}

/** Starts a model on loopback HTTP that plays one step per request, and says "done" once they run out. */
export async function startScriptedModel(
  steps: ScriptedStep[] = [],
  options: ScriptedModelOptions = {},
): Promise<ScriptedModel> {
  const remaining = [...steps];
  const requests: ScriptedRequest[] = [];
  const waiting: ((request: ScriptedRequest) => void)[] = [];
  let responder: Responder | undefined;

  const server = createModelServer(
    (request) => {
      const step = responder ?? remaining.shift() ?? "done";
      return typeof step === "function" ? step(request) : step;
    },
    (request) => {
      requests.push(request);
      for (const resolve of waiting.splice(0)) resolve(request);
    },
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const model = modelAt(`http://127.0.0.1:${(server.address() as AddressInfo).port}`, options);

  function close(): Promise<void> {
    return new Promise((resolve) => server.close(() => resolve()).closeAllConnections());
  }

  return {
    model,
    url: model.baseUrl,
    requests,
    play: (...more) => void remaining.push(...more),
    respond(next) {
      responder = next;
    },
    toolResults: () => requests.at(-1)?.messages.flatMap(({ role, text }) => (role === "tool" ? text : [])) ?? [],
    nextRequest: () => new Promise((resolve) => waiting.push(resolve)),
    writeConfig: (agentDir, settings) => writeConfig(model, agentDir, settings),
    close,
    [Symbol.asyncDispose]: close,
  };
}

function modelAt(baseUrl: string, options: ScriptedModelOptions): Model {
  const { api = "openai-completions", contextWindow = 200_000, cost, reasoning = false } = options;
  return {
    provider: "scripted",
    id: "one",
    name: "one",
    api,
    baseUrl,
    reasoning,
    input: ["text", "image"],
    cost: { input: 3, output: 15, cacheRead: 0.3, cacheWrite: 3.75, ...cost },
    contextWindow,
    maxTokens: Math.min(8192, Math.floor(contextWindow / 4)),
  };
}

function writeConfig({ provider, api, baseUrl, ...one }: Model, agentDir: string, settings?: object): void {
  const models = [one, { ...one, id: "two", name: "two" }];
  const write = (name: string, value: object): void => writeFileSync(join(agentDir, name), JSON.stringify(value));
  mkdirSync(agentDir, { recursive: true });
  write("models.json", { providers: { [provider]: { api, baseUrl, apiKey: "scripted-key", models } } });
  write("settings.json", { defaultProvider: provider, defaultModel: one.id, ...settings });
}

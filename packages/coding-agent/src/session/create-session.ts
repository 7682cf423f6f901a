import { join } from "node:path";
import type { JsonSchema } from "@kedge/agent-core";
import type { Static, TSchema } from "@sinclair/typebox";
import { getAgentDir } from "../config/agent-dir.js";
import { AuthStorage, ModelRegistry, SettingsManager } from "../config/index.js";
import { KedgeError, type Notice } from "../errors.js";
import type { LoadExtensionsResult } from "../extensions/extensions.js";
import { type UIContext, uiContextSetter } from "../extensions/ui-context.js";
import { absolutePath } from "../paths.js";
import { DefaultResourceLoader } from "../resources/index.js";
import type { AgentSession } from "./agent-session.js";
import { checkOptions } from "./check-options.js";
import { defaultStore } from "./default-store.js";
import type { CreateAgentSessionOptions, OutputSchema } from "./options.js";
import { type SessionInputs, SessionParts } from "./parts.js";
import { SessionManager } from "./tree/session-manager.js";

export type ValueOf<TOutput> = TOutput extends TSchema ? Static<TOutput> : unknown;

export interface CreateAgentSessionResult<TValue = unknown> {
  session: AgentSession<TValue>;
  /** What a person should know about the start: skipped files, broken extensions. Later ones are `notice` events. */
  notices: Notice[];
  extensionsResult: LoadExtensionsResult;
  /** The tools of `customTools` and of extensions, and a way to answer their questions with dialogs of your own. */
  customToolsResult: Pick<LoadExtensionsResult, "tools"> & { setUIContext(ui: UIContext, hasUI?: boolean): void };
  /** Set if the model that a continued session last used is not available. */
  modelFallbackMessage?: string;
}

export async function createAgentSession<TOutput extends OutputSchema = JsonSchema>(
  options: CreateAgentSessionOptions<TOutput> = {},
): Promise<CreateAgentSessionResult<ValueOf<TOutput>>> {
  checkOptions(options);
  return assembleSession(discoverInputs(options)) as Promise<CreateAgentSessionResult<ValueOf<TOutput>>>;
}

export async function assembleSession(inputs: SessionInputs): Promise<CreateAgentSessionResult> {
  await inputs.log.acquire();
  let parts: SessionParts | undefined;
  try {
    parts = new SessionParts(inputs);
    const modelFallbackMessage = await parts.lifecycle.start();
    const { session, events, extensions } = parts;
    const { result } = extensions;
    const given = (inputs.options.customTools ?? []).map((entry) => ({
      path: "<inline>",
      ...("tool" in entry ? entry : { tool: entry }),
    }));
    const customToolsResult = { tools: [...given, ...result.tools], setUIContext: uiContextSetter(session) };
    const notices = events.takeEarlyNotices();
    return { session, notices, extensionsResult: result, customToolsResult, modelFallbackMessage };
  } catch (error) {
    const notices = parts?.events.takeEarlyNotices() ?? [];
    await (parts?.lifecycle.dispose() ?? inputs.log.close()).catch(() => {}); // The first error is the one to tell.
    throw withEarlierFaults(error, notices);
  }
}

/** An extension that did not load may be why its provider is missing. */
function withEarlierFaults(error: unknown, notices: Notice[]): unknown {
  const faults = notices.flatMap(({ severity, message }) => (severity === "error" ? message : []));
  if (faults.length === 0 || !(error instanceof KedgeError)) return error;
  return new KedgeError(error.kind, `${error.explanation} (${faults.join("; ")})`, error.cure, { cause: error });
}

function discoverInputs(options: CreateAgentSessionOptions): SessionInputs {
  const cwd = absolutePath(options.cwd ?? ".");
  const agentDir = absolutePath(options.agentDir ?? getAgentDir());
  const settings = options.settingsManager ?? SettingsManager.create(cwd, agentDir, { trusted: options.trustProject });
  const registry =
    options.modelRegistry ??
    new ModelRegistry(
      options.authStorage ?? AuthStorage.create(join(agentDir, "auth.json")),
      join(agentDir, "models.json"),
    );
  const loader =
    options.resourceLoader ??
    new DefaultResourceLoader({ ...options.resourceOptions, cwd, agentDir, settingsManager: settings });
  const log =
    options.sessionManager ?? SessionManager.createIn(defaultStore(agentDir, settings.get().sessionDir, cwd), cwd);
  return { options, cwd, agentDir, settings, registry, loader, log };
}

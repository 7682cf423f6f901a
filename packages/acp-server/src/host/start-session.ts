import { modelName } from "@kedge/agent-core/model/catalog";
import { KedgeError, type Notice } from "@kedge/coding-agent/errors";
import type { Person } from "@kedge/coding-agent/person";
import type { AgentSession } from "@kedge/coding-agent/session/agent-session";
import { createAgentSession } from "@kedge/coding-agent/session/create-session";
import type { CreateAgentSessionOptions } from "@kedge/coding-agent/session/options";
import { deriveState } from "@kedge/coding-agent/session/state";
import type { SessionManager } from "@kedge/coding-agent/session/tree/session-manager";
import type { Outbox } from "../projection/outbox.js";
import { SessionView } from "../projection/session-view.js";
import type { Call, Client } from "./client.js";
import type { Environment } from "./environment.js";
import { clientAsPerson } from "./person.js";
import type { Setup } from "./setup.js";

const DEFAULT_TOOLS = ["read", "bash", "edit", "write", "job", "grep", "find", "ls", "plan"];

export interface SessionStart {
  sessionId: string;
  log: SessionManager;
  setup: Setup;
  environment: Environment;
  client: Client;
  outbox: Outbox;
  /** The request that opens the session. There is none when it comes back into memory. */
  opening?: Call;
}

/** A session in memory, joined to its client. */
export interface LiveSession {
  session: AgentSession;
  view: SessionView;
  agentDir: string;
  /** False if the host has settled whether the folder is trusted. */
  mayAskForTrust: boolean;
  person: Person;
  /** From its start, and not shown yet. */
  notices: Notice[];
  /** Stops it, and saves it. */
  release(): Promise<void>;
}

export async function startSession(start: SessionStart): Promise<LiveSession> {
  const { sessionId, log, setup, environment, client, outbox } = start;
  const { options, settings, agentDir } = environment;
  let view: SessionView | undefined;
  const isSandboxed = options.sandbox ?? settings.get().sandbox?.enabled;
  const { showsTerminals, editor, shell } = client.workspace({
    sessionId,
    settings: settings.get(),
    mayUseFiles: !options.workspace?.files && !options.workspace?.editor,
    mayRunCommands: !isSandboxed && !options.workspace?.shell,
    updatesSent: () => outbox.sent(),
    showTerminal(callId, terminalId) {
      view?.transcript.find(callId)?.card.show({ type: "terminal", terminalId });
    },
  });
  const person = clientAsPerson(start, () => view);
  // The host's options are where a session begins. What the person then chose in it comes back with it.
  const saved = deriveState(log.getPath());

  const { session, notices, modelFallbackMessage, extensionsResult } = await createAgentSession({
    ...options,
    ...clientOptions(setup, options),
    ...person,
    sessionManager: log,
    pace: () => outbox.keepUp(),
    settingsManager: settings,
    tools: options.tools ?? (options.allowedTools ? undefined : DEFAULT_TOOLS),
    checkpoints: options.checkpoints ?? settings.get().checkpoints?.enabled ?? true,
    workspace: { ...options.workspace, ...(editor && { editor }), ...(shell && { shell }) },
    agentMode: saved.mode ?? options.agentMode,
    autoApprove: saved.autoApprove ?? options.autoApprove,
    thinkingLevel: saved.thinkingLevel ?? options.thinkingLevel,
  });
  try {
    checkFlags(Object.keys(options.extensionFlags ?? {}), extensionsResult.flags);
    const lostModel = modelFallbackMessage ?? (saved.model && (await restoreModel(session, modelName(saved.model))));
    if (lostModel) notices.push({ severity: "warning", message: lostModel });
    view = new SessionView(sessionId, session, outbox, { showsTerminals, showsSubagents: client.showsSubagents });
    const mayAskForTrust = options.trustProject === undefined && !options.settingsManager;
    return { session, view, agentDir, mayAskForTrust, person, notices, release: () => session.dispose() };
  } catch (error) {
    await session.dispose();
    throw error;
  }
}

function clientOptions(setup: Setup, options: CreateAgentSessionOptions): CreateAgentSessionOptions {
  const { cwd, additionalDirectories, mcpServers, systemPrompt } = setup;
  const appended = [options.appendSystemPrompt, systemPrompt?.mode === "append" && systemPrompt.text];
  return {
    cwd,
    additionalDirectories: [...(options.additionalDirectories ?? []), ...additionalDirectories],
    mcpServers: { ...options.mcpServers, ...mcpServers },
    systemPrompt: systemPrompt?.mode === "override" ? systemPrompt.text : options.systemPrompt,
    appendSystemPrompt: appended.filter(Boolean).join("\n\n") || undefined,
  };
}

/** A mistyped `--sandbox` must not pass for an extension's flag. */
function checkFlags(given: string[], registered: { name: string }[]): void {
  const unknown = given.find((flag) => !registered.some(({ name }) => name === flag));
  if (unknown === undefined) return;
  throw new KedgeError(
    "config",
    `There is no flag --${unknown}.`,
    "Correct the agent's arguments in the editor's settings.",
  );
}

/** Resolves with a warning if the model is no longer to be had. */
async function restoreModel(session: AgentSession, name: string): Promise<string | undefined> {
  const current = session.model && modelName(session.model);
  if (!current || current === name) return undefined;
  return session.setModel(name).then(
    () => undefined,
    () => `This session last used ${name}, which is not available; it goes on with ${current}.`,
  );
}

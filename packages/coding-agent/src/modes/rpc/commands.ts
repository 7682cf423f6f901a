import type { Model } from "@kedge/agent-core";
import { KedgeError } from "../../errors.js";
import type { AgentSession } from "../../session/agent-session.js";
import { withoutSecrets } from "../wire-event.js";
import type { Channel, Serialized } from "./channel.js";
import { prompt } from "./prompt.js";
import type { ArgumentsOf, CommandType, DataOf, Id, RpcCommand } from "./protocol.js";
import { entriesSince, forkMessages, lastText, slashCommands, stateOf, treeOf } from "./queries.js";

export interface CommandContext {
  session: AgentSession;
  channel: Channel;
  /** Lets the next command start although this one is not answered yet. */
  release(): void;
  /** Answers now. What the command returns later is dropped, and what it throws becomes a notification. */
  reply(data: unknown): void;
}

type Command<TType extends CommandType> = ArgumentsOf<TType> & { id?: Id };

type Handler<TType extends CommandType> =
  DataOf<TType> extends undefined
    ? (command: Command<TType>, context: CommandContext) => void | Promise<void>
    : (command: Command<TType>, context: CommandContext) => DataOf<TType> | Promise<DataOf<TType>> | Serialized;

export function runCommand(command: RpcCommand, context: CommandContext): unknown {
  return (HANDLERS[command.type] as (command: RpcCommand, context: CommandContext) => unknown)(command, context);
}

const HANDLERS: { [TType in CommandType]: Handler<TType> } = {
  prompt,
  steer: ({ message, images }, { session }) => session.steer(message, images).then(() => ({ disposition: "queued" })),
  follow_up: ({ message, images }, { session }) =>
    session.followUp(message, images).then(() => ({ disposition: "queued" })),
  clear_queue: (_, { session }) => session.clearQueue(),
  set_steering_mode: ({ mode }, { session }) => session.setSteeringMode(mode),
  set_follow_up_mode: ({ mode }, { session }) => session.setFollowUpMode(mode),
  abort: (_, { session }) => stopAll(session),
  abort_retry: (_, { session }) => session.abortRetry(),
  set_auto_retry: ({ enabled }, { session }) => session.setAutoRetryEnabled(enabled),
  set_ask_user: ({ enabled }, { session }) => session.setPerson({ askUser: enabled }),
  bash({ id, command, excludeFromContext }, { session, channel, release }) {
    release();
    const onOutput = (delta: string): void => channel.send({ type: "bash_execution_update", id, delta });
    return session.executeBash(command, { excludeFromContext, onOutput });
  },
  abort_bash: (_, { session }) => session.abortBash(),
  compact({ customInstructions }, { session, release }) {
    release();
    return session.compact(customInstructions);
  },
  set_auto_compaction: ({ enabled }, { session }) => session.setAutoCompactionEnabled(enabled),

  get_available_models: (_, { session }) => ({ models: session.getAvailableModels().map(withoutSecrets) }),
  async set_model({ provider, modelId }, { session }) {
    await session.setModel(`${provider}/${modelId}`);
    return withoutSecrets(session.model as Model);
  },
  async cycle_model(_, { session }) {
    const next = await session.cycleModel();
    return next ? { ...next, model: withoutSecrets(next.model) } : null;
  },
  get_available_thinking_levels: (_, { session }) => ({ levels: session.getAvailableThinkingLevels() }),
  set_thinking_level: ({ level }, { session }) => session.setThinkingLevel(level),
  cycle_thinking_level(_, { session }) {
    const level = session.cycleThinkingLevel();
    return level ? { level } : null;
  },

  get_state: (_, { session }) => stateOf(session),
  get_session_stats: (_, { session }) => session.getSessionStats(),
  get_commands: (_, { session }) => ({ commands: slashCommands(session) }),
  get_messages: (_, { session }) => ({ messages: session.messages }),
  get_last_assistant_text: (_, { session }) => ({ text: lastText(session) }),
  get_fork_messages: (_, { session }) => ({ messages: forkMessages(session.sessionManager) }),
  get_entries: ({ since }, { session }) => entriesSince(session.sessionManager, since),
  get_tree: (_, { session }) => treeOf(session.sessionManager),

  new_session: async ({ parentSession }, { session }) => ({
    cancelled: !(await session.newSession({ parentSession })),
  }),
  switch_session: async ({ sessionPath }, { session }) => ({ cancelled: !(await session.switchSession(sessionPath)) }),
  async fork({ entryId }, { session }) {
    const { selectedText, cancelled } = await session.fork(entryId);
    return { text: selectedText, cancelled };
  },
  clone: async (_, { session }) => ({ cancelled: (await session.fork()).cancelled }),
  set_session_name({ name }, { session }) {
    if (!name.trim()) throw new KedgeError("config", "The name is empty.", "Give a few words.");
    session.setSessionName(name.trim());
  },
  export_html: async ({ outputPath }, { session }) => ({ path: await session.exportToHtml(outputPath) }),
};

/** `agent_settled` comes a moment after the session is idle, and the reply must not overtake it. */
async function stopAll(session: AgentSession): Promise<void> {
  await session.abort();
  await new Promise(setImmediate);
}

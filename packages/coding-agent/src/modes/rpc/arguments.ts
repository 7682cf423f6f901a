import { THINKING_LEVELS } from "@kedge/agent-core/model/catalog";
import { schemaProblems } from "@kedge/agent-core/tools/validate";
import { didYouMean } from "../../config/nearest.js";
import { choice, flag, list, type Schema, text } from "../../config/schema.js";
import { KedgeError } from "../../errors.js";
import type { CommandType, RpcCommand } from "./protocol.js";

const takes = (required: Record<string, Schema> = {}, optional: Record<string, Schema> = {}): Schema => ({
  type: "object",
  properties: { ...required, ...optional },
  required: Object.keys(required),
});

const NOTHING = takes();
const SWITCH = takes({ enabled: flag() });
const QUEUE_MODE = takes({ mode: choice(["all", "one-at-a-time"]) });
const IMAGES = list(takes({ type: choice(["image"]), data: text(), mimeType: text() }));
const INPUT = takes({ message: text() }, { images: IMAGES });

const ARGUMENTS: Record<CommandType, Schema> = {
  prompt: takes({ message: text() }, { images: IMAGES, streamingBehavior: choice(["steer", "followUp"]) }),
  steer: INPUT,
  follow_up: INPUT,
  clear_queue: NOTHING,
  set_steering_mode: QUEUE_MODE,
  set_follow_up_mode: QUEUE_MODE,
  abort: NOTHING,
  abort_retry: NOTHING,
  set_auto_retry: SWITCH,
  set_ask_user: SWITCH,
  bash: takes({ command: text() }, { excludeFromContext: flag() }),
  abort_bash: NOTHING,
  compact: takes({}, { customInstructions: text() }),
  set_auto_compaction: SWITCH,
  get_available_models: NOTHING,
  set_model: takes({ provider: text(), modelId: text() }),
  cycle_model: NOTHING,
  get_available_thinking_levels: NOTHING,
  set_thinking_level: takes({ level: choice(THINKING_LEVELS) }),
  cycle_thinking_level: NOTHING,
  get_state: NOTHING,
  get_session_stats: NOTHING,
  get_commands: NOTHING,
  get_messages: NOTHING,
  get_last_assistant_text: NOTHING,
  get_fork_messages: NOTHING,
  get_entries: takes({}, { since: text() }),
  get_tree: NOTHING,
  new_session: takes({}, { parentSession: text() }),
  switch_session: takes({ sessionPath: text() }),
  fork: takes({ entryId: text() }),
  clone: NOTHING,
  set_session_name: takes({ name: text() }),
  export_html: takes({}, { outputPath: text() }),
};

/** Unknown keys are ignored, and null counts as not given, since that is how many languages leave a field out. */
export function checkCommand(fields: Record<string, unknown>): RpcCommand {
  const { type } = fields;
  if (typeof type !== "string") {
    throw new KedgeError("config", 'The command has no "type".', 'Send one such as {"type":"get_state"}.');
  }
  if (!Object.hasOwn(ARGUMENTS, type)) {
    const hint = didYouMean(type, Object.keys(ARGUMENTS), 1) || "The RPC reference lists the commands.";
    throw new KedgeError("config", `Unknown command: ${type.slice(0, 100)}.`, hint.trim());
  }
  const schema = ARGUMENTS[type as CommandType];
  const command = Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== null));
  const problems = schemaProblems(schema, command);
  if (problems.length === 0) return command as RpcCommand;
  const names = Object.keys(schema.properties ?? {}).map((key) => (schema.required?.includes(key) ? key : `${key}?`));
  throw new KedgeError("config", problems.join(" "), `${type} takes ${names.join(", ")}.`);
}

import type { ThinkingLevel } from "@kedge/agent-core";
import { modelName } from "@kedge/agent-core/model/catalog";
import { KedgeError } from "../../errors.js";
import { displayPath } from "../../paths.js";
import type { AgentSession } from "../agent-session.js";
import type { RewindOptions } from "../rewinder.js";

interface BuiltInCommand {
  name: string;
  description: string;
  hint?: string;
  /** Resolves with Markdown for the user. */
  run(session: AgentSession, args: string): Promise<string>;
}

const MAX_LISTED = 50;

export const BUILT_IN_COMMANDS: BuiltInCommand[] = [
  { name: "compact", description: "Summarise the conversation to free up context", hint: "what to keep", run: compact },
  {
    name: "rewind",
    description: "Take back the last prompts and what they changed",
    hint: "[number of prompts] [files | conversation], or undo",
    run: rewind,
  },
  { name: "tree", description: "Show the session's branches, or move to one", hint: "[id] [summarize]", run: tree },
  { name: "model", description: "Show or change the model", hint: "provider/id", run: model },
  { name: "thinking", description: "Show or change the thinking level", hint: "level", run: thinking },
  { name: "session", description: "Show the session's file, size and cost, or name it", hint: "[name]", run: describe },
  { name: "export", description: "Save the conversation as a web page", hint: "[path]", run: exportPage },
];

/** Not listed, since editors and the terminal have a /help of their own. */
export const HELP: BuiltInCommand = { name: "help", description: "List the commands", run: help };

async function help(session: AgentSession): Promise<string> {
  return list(session.getCommands().map(({ name, description = "" }) => `${code(`/${name}`)} ${description}`.trim()));
}

async function compact(session: AgentSession, instructions: string): Promise<string> {
  const { tokensBefore } = await session.compact(instructions || undefined);
  return `Compacted the conversation from about ${tokensBefore} tokens to ${session.getContextUsage()?.tokens}.`;
}

async function rewind(session: AgentSession, args: string): Promise<string> {
  const options = parseRewind(args);
  const { restored, kept, notes, promptText } = await session.rewind(options);
  const files = (title: string, paths: string[]): string =>
    paths.length === 0 ? "" : `${title}\n${list(paths.map((path) => code(displayPath(path, session.cwd))))}`;
  const quoted = promptText && `Rewound to before:\n${promptText.slice(0, 500).replace(/^/gm, "> ")}`;
  return [
    options.undo ? "Undid the rewind." : quoted || "Rewound.",
    files("Restored:", restored),
    files("Left alone, because they were changed afterwards:", kept),
    ...notes,
  ]
    .filter(Boolean)
    .join("\n\n");
}

function parseRewind(args: string): RewindOptions {
  const options: RewindOptions = {};
  for (const word of args.toLowerCase().split(/\s+/).filter(Boolean)) {
    if (/^[1-9]\d*$/.test(word)) options.prompts = Number(word);
    else if (word === "files") options.conversation = false;
    else if (word === "conversation") options.files = false;
    else if (word === "undo") options.undo = true;
    else {
      const cure = "Write /rewind, /rewind 2, /rewind files, /rewind conversation or /rewind undo.";
      throw new KedgeError("config", `/rewind does not know "${word}".`, cure);
    }
  }
  return options;
}

async function tree(session: AgentSession, args: string): Promise<string> {
  const [id, flag] = args.split(/\s+/);
  if (!id) return (await import("./tree-view.js")).drawTree(session.sessionManager);
  const { cancelled, editorText } = await session.navigateTree(id, { summarize: /^summar/i.test(flag ?? "") });
  if (cancelled) return "Stayed where we were.";
  const place =
    editorText === undefined ? `Moved to ${id}.` : `Moved to just before:\n${editorText.replace(/^/gm, "> ")}`;
  return `${place}\n\nFiles are as they were; /rewind restores those.`;
}

async function model(session: AgentSession, name: string): Promise<string> {
  if (name) await session.setModel(name);
  const current = `The model is ${session.model ? code(modelName(session.model)) : "not set"}.`;
  if (name) return current;
  return `${current} Change it with /model and one of:\n${list(session.getAvailableModels().map((entry) => code(modelName(entry))))}`;
}

async function thinking(session: AgentSession, level: string): Promise<string> {
  if (level) session.setThinkingLevel(level.toLowerCase() as ThinkingLevel);
  return `Thinking is ${session.thinkingLevel}. This model offers: ${session.getAvailableThinkingLevels().join(", ")}.`;
}

async function describe(session: AgentSession, name: string): Promise<string> {
  if (name) session.setSessionName(name);
  const {
    sessionId,
    sessionFile,
    userMessages,
    toolCalls,
    tokens,
    cost,
    contextUsage: context,
  } = session.getSessionStats();
  return list([
    `Session: ${session.sessionName ? `${session.sessionName}, ` : ""}${code(sessionId)}`,
    ...(sessionFile ? [`File: ${code(sessionFile)}`] : []),
    `Prompts: ${userMessages}; tool calls: ${toolCalls}`,
    `Tokens: ${tokens.total}; cost: $${cost.toFixed(4)}`,
    ...(context ? [`Context: ${context.tokens} of ${context.contextWindow} tokens`] : []),
  ]);
}

async function exportPage(session: AgentSession, path: string): Promise<string> {
  return `Saved the conversation to ${code(await session.exportToHtml(path || undefined))}.`;
}

function list(items: string[]): string {
  const more = items.length > MAX_LISTED ? [`and ${items.length - MAX_LISTED} more`] : [];
  return [...items.slice(0, MAX_LISTED), ...more].map((item) => `- ${item}`).join("\n");
}

function code(text: string): string {
  return text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``;
}

import { KedgeError } from "../errors.js";
import { absolutePath } from "../paths.js";
import { childEnvironment } from "../session/open-workspace.js";
import type { SessionParts } from "../session/parts.js";
import type { ExtensionAPI, ExtensionFactory, SessionTool, Tool } from "./api.js";
import { checkMessage } from "./check-answer.js";
import { ExtensionCommandContext } from "./command-context.js";
import { describeFault } from "./describe-fault.js";
import { eventProblem } from "./event-names.js";
import { exec } from "./exec.js";
import type { Registration } from "./handlers.js";

const ACTIONS = [
  "on",
  "registerTool",
  "registerCommand",
  "registerFlag",
  "registerProvider",
  "unregisterProvider",
  "sendMessage",
  "sendUserMessage",
  "appendEntry",
  "setActiveTools",
  "setThinkingLevel",
  "setSessionName",
  "setLabel",
] as const;

interface Owner {
  path: string;
  /** Each takes back one thing that the extension registered or started. */
  undo: (() => void)[];
  unloaded: AbortSignal;
}

export async function runFactory(factory: ExtensionFactory, parts: SessionParts, owner: Owner): Promise<void> {
  const api = silentOnceUnloaded(createApi(parts, owner), owner.unloaded);
  for (const tool of toolsIn(await factory(api))) api.registerTool(tool);
}

/** The tools among what a factory returned. */
export function toolsIn(returned: unknown): Tool[] {
  return [returned].flat().filter((value): value is Tool => typeof (value as Tool | undefined)?.execute === "function");
}

function createApi(parts: SessionParts, { path, undo, unloaded }: Owner): ExtensionAPI {
  const { conversation, cwd, events, extensions, options, registry, session, settings, tools } = parts;
  const flags = new Map<string, boolean | string | undefined>();
  const report = (error: unknown): void => events.notify("error", `An extension failed: ${describeFault(path, error)}`);
  const undoable = (takeBack: () => void): (() => void) => {
    undo.push(takeBack);
    return takeBack;
  };

  const api: ExtensionAPI = {
    cwd,
    get settings() {
      return settings.get();
    },
    events: {
      emit(channel, data) {
        for (const listener of extensions.channels.get(channel) ?? []) (async () => listener(data))().catch(report);
      },
      on(channel, listener) {
        const listeners = extensions.channels.get(channel) ?? new Set();
        extensions.channels.set(channel, listeners.add(listener));
        return undoable(() => void listeners.delete(listener));
      },
    },

    on(name, handler) {
      if (typeof handler !== "function") throw new TypeError(`The handler for ${name} is not a function.`);
      const problem = eventProblem(name);
      if (problem) events.notify("warning", `${path}: ${problem}`);
      return undoable(extensions.add(name, { path, handler: handler as Registration["handler"] }));
    },
    registerTool(definition) {
      const tool = withGuidelines(definition as Tool);
      const named = (): SessionTool | undefined => tools.all.find(({ name }) => name === tool?.name);
      const replaced = named();
      tools.add(tool);
      extensions.result.tools.push({ path, tool });
      undo.push(() => {
        tools.remove([tool.name]);
        if (replaced && named() !== replaced) tools.add(replaced);
      });
    },
    registerCommand(name, command) {
      if (!/^[^\s/]\S*$/.test(name) || typeof command?.handler !== "function") {
        throw new KedgeError("config", `The command "${name}" is not valid.`, "Give it a one-word name and a handler.");
      }
      const replaced = extensions.commands.get(name);
      const handler = async (args: string): Promise<unknown> => {
        try {
          return await command.handler(args, new ExtensionCommandContext(parts, api));
        } catch (cause) {
          throw cause instanceof KedgeError ? cause : new Error(describeFault(path, cause), { cause });
        }
      };
      extensions.commands.set(name, { path, description: command.description, handler });
      undo.push(() => (replaced ? extensions.commands.set(name, replaced) : extensions.commands.delete(name)));
      events.emit({ type: "commands_changed" });
    },
    registerFlag(name, { type, default: fallback }) {
      const given = options.extensionFlags?.[name];
      flags.set(name, type === "boolean" && typeof given === "string" ? given !== "false" : (given ?? fallback));
      extensions.result.flags.push({ name, type });
    },
    getFlag: (name) => flags.get(name),
    registerProvider: (name, config) => registry.registerProvider(name, config),
    unregisterProvider: (name) => registry.unregisterProvider(name),

    sendMessage(message, how) {
      checkMessage(message);
      const delivery = typeof how === "boolean" ? { triggerTurn: how } : how;
      if (!delivery?.triggerTurn) return extensions.outbox.track(session.sendCustomMessage(message, delivery));
      extensions.outbox.send((onAccepted) => {
        onAccepted();
        return session.sendCustomMessage(message, delivery);
      });
    },
    sendUserMessage(content, { deliverAs: streamingBehavior = "followUp", expandPromptTemplates = false } = {}) {
      extensions.outbox.send((onAccepted) =>
        session.prompt(content, { streamingBehavior, expandPromptTemplates, source: "extension", onAccepted }),
      );
    },
    appendEntry: (customType, data) => void conversation.log.appendCustomEntry(customType, data),
    exec: (command, args = [], how = {}) =>
      exec(command, args, { ...how, cwd: absolutePath(how.cwd ?? ".", cwd) }, childEnvironment(parts), unloaded),

    getActiveTools: () => session.getActiveToolNames(),
    getAllTools: () => session.getAllTools(),
    setActiveTools: (names) => session.setActiveToolsByName(names),
    getCommands: () => session.getCommands().map((command) => ({ ...command, sourceInfo: { path: command.path } })),
    setModel: async (model) =>
      !unloaded.aborted &&
      session.setModel(model).then(
        () => true,
        () => false,
      ),
    getThinkingLevel: () => session.thinkingLevel,
    setThinkingLevel: (level) => session.setThinkingLevel(level),
    getSessionName: () => session.sessionName,
    setSessionName: (name) => session.setSessionName(name),
    setLabel: (entryId, label) => void conversation.log.appendLabelChange(entryId, label),

    registerShortcut() {},
    registerMessageRenderer() {},
    registerEntryRenderer() {},
    registerToolRenderer() {},
    registerMarkdownTransformer() {},
  };
  return api;
}

function withGuidelines(tool: Tool): SessionTool {
  if (!tool?.promptGuidelines?.length) return tool;
  return { ...tool, description: [tool.description, ...tool.promptGuidelines].join("\n") };
}

/** An extension's timers and watchers can outlive it. What they do then must neither take effect nor throw. */
function silentOnceUnloaded(api: ExtensionAPI, unloaded: AbortSignal): ExtensionAPI {
  for (const name of ACTIONS) {
    const act = api[name] as (...args: unknown[]) => unknown;
    Object.assign(api, { [name]: (...args: unknown[]) => (unloaded.aborted ? undefined : act(...args)) });
  }
  return api;
}

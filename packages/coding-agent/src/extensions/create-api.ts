import { KedgeError } from "../errors.js";
import { childEnvironment } from "../session/open-workspace.js";
import type { SessionParts } from "../session/parts.js";
import type { ExtensionAPI, ExtensionFactory, SessionTool, Tool } from "./api.js";
import { describeFault } from "./describe-fault.js";
import { exec } from "./exec.js";
import type { Registration } from "./handlers.js";

interface Owner {
  path: string;
  /** Each takes back one thing that the extension registered or started. */
  undo: (() => void)[];
}

export async function runFactory(factory: ExtensionFactory, parts: SessionParts, owner: Owner): Promise<void> {
  const api = createApi(parts, owner);
  for (const tool of toolsIn(await factory(api))) api.registerTool(tool);
}

/** The tools among what a factory returned. */
export function toolsIn(returned: unknown): Tool[] {
  return [returned].flat().filter((value): value is Tool => typeof (value as Tool | undefined)?.execute === "function");
}

function createApi(parts: SessionParts, { path, undo }: Owner): ExtensionAPI {
  const { conversation, cwd, events, extensions, options, registry, session, settings, tools } = parts;
  const flags = new Map<string, boolean | string | undefined>();
  const unloaded = new AbortController();
  undo.push(() => unloaded.abort());
  const report = (error: unknown): void => events.notify("error", `An extension failed: ${describeFault(path, error)}`);
  const undoable = (takeBack: () => void): (() => void) => {
    undo.push(takeBack);
    return takeBack;
  };

  return {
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

    on: (name, handler) => undoable(extensions.add(name, { path, handler: handler as Registration["handler"] })),
    registerTool(definition) {
      const tool = definition as SessionTool;
      tools.add(tool);
      extensions.result.tools.push({ path, tool });
      undo.push(() => tools.remove([tool.name]));
    },
    registerCommand(name, command) {
      if (!/^[^\s/]\S*$/.test(name) || typeof command?.handler !== "function") {
        throw new KedgeError("config", `The command "${name}" is not valid.`, "Give it a one-word name and a handler.");
      }
      extensions.commands.set(name, { ...command, path });
      undo.push(() => extensions.commands.delete(name));
      events.emit({ type: "commands_changed" });
    },
    registerFlag(name, { type, default: fallback }) {
      const given = options.extensionFlags?.[name];
      flags.set(name, type === "boolean" && typeof given === "string" ? given !== "false" : (given ?? fallback));
      extensions.result.flags.push({ name, type });
    },
    getFlag: (name) => flags.get(name),
    registerProvider: (name, config) => registry.registerProvider(name, config),

    sendMessage: (message, how) =>
      extensions.track(session.sendCustomMessage(message, typeof how === "boolean" ? { triggerTurn: how } : how)),
    sendUserMessage: (content, how) =>
      extensions.track(session.sendUserMessage(content, { deliverAs: how?.deliverAs ?? "followUp" })),
    appendEntry: (customType, data) => void conversation.log.appendCustomEntry(customType, data),
    exec: (command, args = [], how = {}) =>
      exec(command, args, { cwd, ...how }, childEnvironment(parts), unloaded.signal),

    getActiveTools: () => session.getActiveToolNames(),
    getAllTools: () => session.getAllTools(),
    setActiveTools: (names) => session.setActiveToolsByName(names),
    getCommands: () => session.getCommands(),
    setModel: (model) =>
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
  };
}

import { createAgentSession, SessionManager, SettingsManager } from "kedge";
import { onTestFinished } from "vitest";
import { folder } from "./folders.js";
import { scripted } from "./scripted.js";

/** A session on a scripted model that plays `steps`, in a folder holding `files`. It is disposed when the test ends. */
export async function startSession(steps = [], { files, settings, modelOptions, ...options } = {}) {
  const model = await scripted(steps, modelOptions);
  const cwd = options.cwd ?? folder(files);
  const agentDir = options.agentDir ?? folder();
  const created = await createAgentSession({
    model: model.model,
    sessionManager: SessionManager.inMemory(cwd),
    settingsManager: settings && SettingsManager.inMemory(settings),
    ...options,
    cwd,
    agentDir,
  });
  onTestFinished(() => created.session.dispose());
  const events = [];
  created.session.subscribe((event) => events.push(event));
  return { ...created, model, cwd, agentDir, events };
}

/** The session's next event of a type that passes `test`. */
export function nextEvent(session, type, test = () => true) {
  return new Promise((resolve) => {
    const unsubscribe = session.subscribe((event) => {
      if (event.type !== type || !test(event)) return;
      unsubscribe();
      resolve(event);
    });
  });
}

/** A scripted reply that makes one call. */
export const call = (name, args) => ({ calls: [{ name, args }] });

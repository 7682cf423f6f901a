import { SettingsManager } from "@kedge/coding-agent/config/settings-manager";
import { KedgeError } from "@kedge/coding-agent/errors";
import { defaultStore } from "@kedge/coding-agent/session/default-store";
import { FileSessionStore, MemorySessionStore, type SessionStore } from "@kedge/coding-agent/session/store/index";
import { SessionManager } from "@kedge/coding-agent/session/tree/session-manager";
import type { Flags } from "./flags.js";
import { beforeExit, showNotices } from "./process.js";
import { agentDirOf } from "./session-options.js";

/** The store that `--store`, `--session-dir` or `--no-session` names. It is closed when the process exits. */
export async function openStore(flags: Flags): Promise<SessionStore | undefined> {
  if (flags.noSession) return new MemorySessionStore();
  if (flags.sessionDir) return new FileSessionStore({ dir: flags.sessionDir });
  if (!flags.store) return undefined;
  if (!/^postgres(ql)?:\/\//.test(flags.store)) {
    throw new KedgeError("config", "--store takes a postgres:// address.", "For a folder, use --session-dir.");
  }
  const store = new (await import("@kedge/store-postgres")).PostgresSessionStore(flags.store);
  beforeExit(() => store.close());
  await store.ready();
  return store;
}

/** The session that the flags ask for, not yet locked. Undefined means a new one in the usual place. */
export async function chooseSession(flags: Flags, opened?: SessionStore): Promise<SessionManager | undefined> {
  const cwd = process.cwd();
  const named = opened ?? (await openStore(flags));
  if (!flags.continue && !flags.session && !flags.fork) return named && SessionManager.createIn(named, cwd);
  const store = named ?? usualStore(flags, cwd);

  if (flags.fork) {
    if (flags.noSession) throw new KedgeError("config", "--fork saves a new session.", "Leave out --no-session.");
    const original = await SessionManager.load(store, await locate(store, flags.fork));
    showNotices(original.notices);
    return original.fork(undefined, cwd);
  }
  if (flags.session) {
    if (isPath(flags.session) && !flags.store) return SessionManager.open(flags.session, flags.sessionDir);
    return SessionManager.load(store, await locate(store, flags.session));
  }
  const latest = await latestIn(store, cwd);
  if (latest) return SessionManager.load(store, latest);
  showNotices([{ severity: "info", message: "This folder has no session to continue, so a new one starts." }]);
  return SessionManager.createIn(store, cwd);
}

async function latestIn(store: SessionStore, cwd: string): Promise<string | undefined> {
  if (!(store instanceof FileSessionStore)) return (await store.list({ cwd, limit: 1 })).sessions[0]?.path;
  const { path, notices } = store.newest(cwd);
  showNotices(notices);
  return path;
}

function usualStore(flags: Flags, cwd: string): SessionStore {
  const agentDir = agentDirOf(flags);
  return defaultStore(agentDir, SettingsManager.create(cwd, agentDir, { trusted: flags.trust }).get().sessionDir, cwd);
}

/** Takes a path, an id, or the start of exactly one id. */
async function locate(store: SessionStore, name: string): Promise<string> {
  if (isPath(name)) return name;
  const exact = await store.find(name);
  const found = exact ? [exact] : (await store.list()).sessions.filter(({ id }) => id.startsWith(name));
  if (found.length <= 1) return found[0]?.path ?? name;
  const ids = found.slice(0, 5).map(({ id }) => id);
  throw new KedgeError(
    "config",
    `${found.length} sessions start with "${name}".`,
    `Give more of the id: ${ids.join(", ")}`,
  );
}

function isPath(name: string): boolean {
  return /[\\/]|\.jsonl$/.test(name);
}

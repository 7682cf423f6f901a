export { FileSessionStore, type FileSessionStoreOptions } from "./file/store.js";
export { MemorySessionStore } from "./memory-store.js";
export type { SessionInfo, SessionPage, SessionQuery, SessionStore, SessionWriter, StoredSession } from "./store.js";

import type { ListSessionsResponse } from "@agentclientprotocol/sdk";
import type { SessionStore } from "@kedge/coding-agent/session/store/store";
import { titleOf } from "../projection/title.js";
import type { OpenSession } from "./open-session.js";

const PAGE_SIZE = 50;

interface Query {
  cwd?: string;
  cursor?: string;
  /** The client's own sessions. One that has no message yet is not in the store, and leads the first page. */
  open: OpenSession[];
  shows(cwd: string): boolean;
}

export async function listSessions(
  store: SessionStore,
  { cwd, cursor, open, shows }: Query,
): Promise<ListSessionsResponse> {
  const sessions: ListSessionsResponse["sessions"] = [];
  for (const { id, setup, listing } of cursor ? [] : open.toReversed()) {
    if ((cwd && setup.cwd !== cwd) || (await store.find(id))) continue;
    sessions.push({ sessionId: id, cwd: setup.cwd, title: listing.title, updatedAt: listing.lastActive.toISOString() });
  }

  let nextCursor = cursor;
  do {
    const page = await store.list({ cwd, cursor: nextCursor, limit: PAGE_SIZE });
    for (const { id, cwd, name, firstMessage, modified } of page.sessions.filter((session) => shows(session.cwd))) {
      sessions.push({ sessionId: id, cwd, title: name ?? titleOf(firstMessage), updatedAt: modified.toISOString() });
    }
    nextCursor = page.nextCursor;
  } while (sessions.length === 0 && nextCursor);

  for (const session of sessions) {
    const folders = open.find(({ id }) => id === session.sessionId)?.setup.additionalDirectories;
    if (folders?.length) session.additionalDirectories = folders;
  }
  return { sessions, nextCursor };
}

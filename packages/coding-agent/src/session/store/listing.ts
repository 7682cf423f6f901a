import { textOf } from "@kedge/agent-core/messages";
import { KedgeError } from "../../errors.js";
import type { SessionEntry, SessionHeader } from "../tree/entries.js";
import type { SessionInfo, SessionPage, SessionQuery } from "./store.js";

export const PREVIEW_LENGTH = 500;

/** What a list shows of a session's entries. */
export type Summary = Pick<SessionInfo, "name" | "messageCount" | "firstMessage" | "partial">;

export const EMPTY_SUMMARY: Summary = { messageCount: 0, firstMessage: "" };

/** A session's place in a list: later times first, and among equal times, greater keys. */
export interface Place {
  time: number;
  key: string;
}

/** The summary once `entry` is added. */
export function summaryAfter(summary: Summary, entry: SessionEntry): Summary {
  if (entry.type === "session_info") return { ...summary, name: preview(entry.name ?? "") || undefined };
  if (entry.type !== "message") return summary;
  const { message } = entry;
  const firstMessage = summary.firstMessage || (message.role === "user" ? preview(textOf(message.content)) : "");
  return { ...summary, firstMessage, messageCount: summary.messageCount + 1 };
}

export function preview(text: string): string {
  return text
    .trim()
    .slice(0, PREVIEW_LENGTH)
    .replace(/[\uD800-\uDBFF]$/, "");
}

export function sessionInfo(path: string, header: SessionHeader, summary: Summary, modifiedMs: number): SessionInfo {
  const { id, cwd, parentSession, timestamp } = header;
  const created = new Date(Date.parse(timestamp) || modifiedMs);
  return { path, id, cwd, parentSessionPath: parentSession, created, modified: new Date(modifiedMs), ...summary };
}

export function newestFirst(a: Place, b: Place): number {
  return b.time - a.time || (a.key < b.key ? 1 : a.key > b.key ? -1 : 0);
}

/** A query's paging, checked. */
export function pagingOf({ cursor, limit = Infinity }: SessionQuery): { after?: Place; limit: number } {
  if (!(limit >= 1) || Math.floor(limit) !== limit) {
    throw new KedgeError("config", `A page can't hold ${limit} sessions.`, "Give a whole number, 1 or more.");
  }
  if (!cursor) return { limit };
  const [, time, key] = /^(-?\d{1,15}(?:\.\d+)?) ([^\0]+)$/.exec(Buffer.from(cursor, "base64url").toString()) ?? [];
  if (key) return { after: { time: Number(time), key }, limit };
  throw new KedgeError("config", "This cursor is not from a list of sessions.", "Pass a page's nextCursor, or none.");
}

/** The candidates that follow `after`, in order. */
export function placesAfter<T extends Place>(after: Place | undefined, candidates: T[]): T[] {
  return candidates.filter((candidate) => !after || newestFirst(after, candidate) < 0).sort(newestFirst);
}

/** A page from sessions in order. There is a next page if there are more than `limit`. */
export function pageOf(found: (Place & { info: SessionInfo })[], limit: number): SessionPage {
  const sessions = found.slice(0, limit).map(({ info }) => info);
  const last = found.length > limit && found[limit - 1];
  return last ? { sessions, nextCursor: Buffer.from(`${last.time} ${last.key}`).toString("base64url") } : { sessions };
}

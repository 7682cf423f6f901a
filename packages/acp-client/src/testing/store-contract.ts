import assert from "node:assert/strict";
import { resolve } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { SessionEntry, SessionHeader, SessionQuery, SessionStore } from "@kedge/coding-agent";

export interface StoreContractCase {
  name: string;
  /** Give each case an empty store. It rejects where the store breaks the contract. */
  run(store: SessionStore): Promise<void>;
}

const TIME = "2025-01-02T03:04:05.000Z";
const NOT_FOUND = { kind: "session_not_found" };
const IN_USE = { kind: "session_in_use" };

/**
 * What every `SessionStore` must do, for any test runner:
 * `for (const { name, run } of sessionStoreContract) test(name, () => run(new MyStore()))`.
 */
export const sessionStoreContract: readonly StoreContractCase[] = [
  {
    name: "reads back what was appended, in order, while the writer is still at work",
    async run(store) {
      const entries = Array.from({ length: 2500 }, (_, index) => said(index));
      const writer = await store.create(header("a"));
      await writer.append(entries.slice(0, 1));
      await writer.append(entries.slice(1));
      const stored = await store.read("a");
      assert.deepEqual([stored.header, stored.entries, stored.notices], [header("a"), entries, []]);
      assert.deepEqual((await store.read(stored.path)).entries, entries);
      await writer.sync();
      await writer.release();
    },
  },
  {
    name: "keeps any text, and entries and fields that it does not know",
    async run(store) {
      const text = "nul \0, lone \ud800, lines \r\n\u2028, quotes '\"\\ $1 {a,b}, 日本語 🦆";
      const unknown = { ...link(2), type: "from_the_future", nested: { z: [1.5, null], a: {} } };
      const entries = [said(0, text), named(1, text), unknown as unknown as SessionEntry, said(3, "x".repeat(3 << 20))];
      await add(store, header("a"), entries);
      assert.equal(JSON.stringify((await store.read("a")).entries), JSON.stringify(entries));
    },
  },
  {
    name: "has one writer at a time, and the next goes on where the last left off",
    async run(store) {
      const first = await store.create(header("a"));
      await first.append([said(0)]);
      await assert.rejects(async () => store.acquire("a"), IN_USE);
      await add(store, header("b"));
      await first.release();

      const attempts = await Promise.allSettled([1, 2, 3].map(async () => store.acquire("a")));
      const [second, ...others] = attempts.flatMap((attempt) => (attempt.status === "fulfilled" ? attempt.value : []));
      assert.ok(second && others.length === 0, "exactly one of several writers must get the session");
      await second.append([said(1)]);
      await second.release();
      assert.deepEqual((await store.read("a")).entries, [said(0), said(1)]);
    },
  },
  {
    name: "lets a former writer neither write nor unlock",
    async run(store) {
      const former = await store.create(header("a"));
      await former.release();
      const current = await store.acquire("a");
      await assert.rejects(async () => former.append([said(0, "late")]), IN_USE);
      await former.release();
      await assert.rejects(async () => store.acquire("a"), IN_USE);
      await current.append([said(0)]);
      await Promise.all([current.sync(), current.release()]);
      assert.deepEqual((await store.read("a")).entries, [said(0)]);
    },
  },
  {
    name: "changes the revision with the entries, and only then",
    async run(store) {
      await add(store, header("a"), [said(0)]);
      const { revision } = await store.read("a");
      const writer = await store.acquire("a");
      assert.equal(writer.revision, revision);
      await writer.append([said(1)]);
      assert.notEqual(writer.revision, revision);
      await writer.release();
      assert.equal((await store.read("a")).revision, writer.revision);
    },
  },
  {
    name: "refuses an id that is taken",
    async run(store) {
      await add(store, header("a"), [said(0)]);
      await assert.rejects(async () => store.create(header("a", "/elsewhere")), { kind: "config" });
      assert.deepEqual((await store.read("a")).entries, [said(0)]);
    },
  },
  {
    name: "finds a session by its exact id alone",
    async run(store) {
      await add(store, header("abc"));
      for (const id of ["ab", "ABC", "a_c", "%", "", "../abc", "abc\0", "' OR ''='"]) {
        assert.equal(await store.find(id), undefined);
        assert.equal(await store.delete(id), false);
        await assert.rejects(store.read(id), NOT_FOUND);
        await assert.rejects(async () => store.acquire(id), NOT_FOUND);
      }
      assert.equal((await store.find("abc"))?.id, "abc");
    },
  },
  {
    name: "describes a session, however long",
    async run(store) {
      const replies = Array.from({ length: 40 }, (_, index) => said(index + 3, "x".repeat(40_000)));
      const entries = [named(0, "Old"), said(1, "The task"), named(2, "New"), ...replies];
      await add(store, { ...header("a"), parentSession: "origin" }, entries);
      const info = await store.find("a");
      assert.ok(info?.modified instanceof Date);
      assert.deepEqual(
        [info.cwd, info.name, info.firstMessage, info.messageCount, info.parentSessionPath, info.created],
        [header("a").cwd, "New", "The task", 41, "origin", new Date(TIME)],
      );
      assert.deepEqual(await store.list(), { sessions: [info] });
    },
  },
  {
    name: "lists the last written first, by folder",
    async run(store) {
      // Some stores would give these two folders one name.
      for (const session of [header("a", "/x/y"), header("b", "/x-y"), header("c", "/x/y")]) {
        await add(store, session, [said(0)]);
      }
      const newest = Math.max(...(await store.list()).sessions.map(({ modified }) => modified.getTime()));
      const writer = await store.acquire("a");
      for (let index = 1; Number((await store.find("a"))?.modified) <= newest; index++) {
        assert.ok(index < 100_000, "writing must change `modified`");
        await nextTurn();
        await writer.append([said(index)]);
      }
      await writer.release();
      assert.equal((await ids(store))[0], "a");
      assert.deepEqual(await ids(store, { cwd: resolve("/x/y") }), ["a", "c"]);
      assert.deepEqual(await ids(store, { cwd: resolve("/x") }), []);
    },
  },
  {
    name: "pages through a list with no gap or repeat, even if sessions go in between",
    async run(store) {
      await Promise.all([..."abcdef"].map((id) => add(store, header(id))));
      const all = await ids(store);
      const first = await store.list({ limit: 2 });
      await store.delete(all[1] ?? "");
      const second = await store.list({ limit: 2, cursor: first.nextCursor });
      const third = await store.list({ limit: 2, cursor: second.nextCursor });
      assert.deepEqual(
        [first, second, third].flatMap(({ sessions }) => sessions.map(({ id }) => id)),
        all,
      );
      assert.deepEqual([all.length, third.nextCursor], [6, undefined]);
      await assert.rejects(store.list({ cursor: "nonsense" }), { kind: "config" });
      await assert.rejects(store.list({ limit: 0 }), { kind: "config" });
    },
  },
  {
    name: "deletes a session for good, but not from under its writer",
    async run(store) {
      const writer = await store.create(header("a"));
      await writer.append([said(0)]);
      await assert.rejects(store.delete("a"), IN_USE);
      await writer.release();
      assert.deepEqual([await store.delete("a"), await store.delete("a"), await ids(store)], [true, false, []]);
      await assert.rejects(store.read("a"), NOT_FOUND);
      await add(store, header("a"));
      assert.deepEqual((await store.read("a")).entries, []);
    },
  },
];

function header(id: string, cwd = "/project"): SessionHeader {
  return { type: "session", version: 3, id, timestamp: TIME, cwd: resolve(cwd) };
}

function link(index: number): Pick<SessionEntry, "id" | "parentId" | "timestamp"> {
  return { id: `e${index}`, parentId: index > 0 ? `e${index - 1}` : null, timestamp: TIME };
}

function said(index: number, content = `message ${index}`): SessionEntry {
  return { type: "message", ...link(index), message: { role: "user", content, timestamp: index } };
}

function named(index: number, name: string): SessionEntry {
  return { type: "session_info", ...link(index), name };
}

async function add(store: SessionStore, session: SessionHeader, entries: SessionEntry[] = []): Promise<void> {
  const writer = await store.create(session);
  if (entries.length > 0) await writer.append(entries);
  await writer.release();
}

async function ids(store: SessionStore, query?: SessionQuery): Promise<string[]> {
  return (await store.list(query)).sessions.map(({ id }) => id);
}

import { readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { SessionManager } from "kedge";
import { PostgresSessionStore } from "kedge/postgres";
import { sessionStoreContract } from "kedge/testing";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { folder } from "../../../test/support/folders.js";
import { calling, conversation, user } from "../../../test/support/messages.js";
import { describePostgres, sql } from "../../../test/support/postgres.js";
import { runScript } from "../../../test/support/processes.js";

const WAIT = { timeout: 20_000 };

function open(url, options) {
  const store = new PostgresSessionStore(url, options);
  onTestFinished(() => store.close());
  return store;
}

async function started(store) {
  const log = SessionManager.createIn(store, "/project", { id: "s" });
  await log.acquire();
  log.appendMessage(user("one"));
  await log.flush();
  return log;
}

/** A process that holds the session "s", and adds whatever it is sent. */
async function replica(url, options) {
  const script = runScript(
    `import { SessionManager } from "kedge";
    import { PostgresSessionStore } from "kedge/postgres";
    const log = SessionManager.createIn(new PostgresSessionStore(args[0], args[1]), "/project", { id: "s" });
    await log.acquire();
    for await (const message of process.stdin) {
      log.appendMessage(JSON.parse(message));
      console.log(await log.flush().then(() => "saved", (error) => error.kind));
    }`,
    url,
    options,
  );
  const add = (message) => {
    script.child.stdin.write(JSON.stringify(message));
    return script.nextLine();
  };
  expect(await add(user("one"))).toBe("saved");
  return { ...script, add };
}

/** A relay to the database that can cut a connection just as the answer to a commit comes back. */
async function relayTo(url) {
  const relay = { loseAnswerTo: undefined, url: new URL(url) };
  const server = createServer((client) => {
    const database = connect(new URL(url).port, "127.0.0.1");
    let doomed = false;
    client.pipe(database);
    client.on("data", (request) => {
      if (!relay.loseAnswerTo || !request.includes(relay.loseAnswerTo)) return;
      doomed = true;
      relay.loseAnswerTo = undefined;
    });
    database.on("data", (answer) => (doomed ? client.destroy() : client.write(answer)));
    for (const socket of [client, database]) socket.on("error", () => {});
    client.on("close", () => database.end());
    database.on("close", () => client.end());
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  relay.url.port = server.address().port;
  return relay;
}

test("wrong arguments are refused before connecting", () => {
  expect(() => new PostgresSessionStore("mysql://x")).toThrow(/not a PostgreSQL URL/);
  expect(() => new PostgresSessionStore("postgres://127.0.0.1/x", { leaseMs: Number.NaN })).toThrow(/leaseMs/);
});

describePostgres("the PostgreSQL store", (postgres) => {
  describe("keeps the contract:", () => {
    for (const { name, run } of sessionStoreContract) test(name, async () => run(open(await postgres.database())));
  });

  test("replicas that start together migrate once, and newer tables are refused", async () => {
    const url = await postgres.database();
    await Promise.all([1, 2, 3, 4].map(() => open(url).ready()));
    expect(await sql(url, "SELECT version FROM kedge_migrations")).toEqual([{ version: 1 }]);
    await sql(url, "INSERT INTO kedge_migrations (version) VALUES (99)");
    await expect(open(url).list()).rejects.toThrow(/version 99.*Update Kedge/);
  });

  test("a wrong password is reported without being shown", async () => {
    const url = Object.assign(new URL(await postgres.database()), { password: "hunter2" });
    const error = await open(url.href)
      .ready()
      .catch((failure) => failure);
    expect([error.kind, error.message]).toEqual(["storage", expect.stringContaining("password authentication failed")]);
    expect(error.message).not.toContain("hunter2");
  });

  test("a login that the client gives up leaves no socket to keep the process alive", async () => {
    const url = Object.assign(new URL(await postgres.database()), { password: "" });
    const { child, nextLine } = runScript(
      `import { PostgresSessionStore } from "kedge/postgres";
      const store = new PostgresSessionStore(args[0]);
      console.log(await store.ready().catch((error) => error.kind));
      await store.close();`,
      url.href,
    );
    expect(await nextLine()).toBe("storage");
    await vi.waitFor(() => expect(child.exitCode).toBe(0), WAIT);
  });

  test("a statement that the database refuses does not cost the replica its sessions", async () => {
    const url = await postgres.database();
    const log = await started(open(url, { leaseMs: 3_600_000 }));
    await expect(log.store.list({ cwd: "/nul\0" })).rejects.toMatchObject({ kind: "storage" });
    await expect(open(url).acquire("s")).rejects.toMatchObject({ kind: "session_in_use" });
  });

  test("a connection that only reads is replaced, as after a failover", async () => {
    const url = await postgres.database();
    const setReadOnly = (value) =>
      sql(
        url,
        `BEGIN READ WRITE; ALTER DATABASE ${new URL(url).pathname.slice(1)} SET default_transaction_read_only = ${value}; COMMIT`,
      );
    await (await started(open(url))).close();
    await setReadOnly("on");
    const store = open(url);
    await expect(store.acquire("s")).rejects.toThrow(/read-only.*primary/);
    await setReadOnly("off");
    await store.acquire("s");
  });

  test("closing lets the requests under way finish, and refuses later ones", async () => {
    const store = open(await postgres.database(), { maxConnections: 1 });
    await store.ready();
    const [first, second] = await Promise.all([store.list(), store.list(), store.close()]);
    expect([first, second]).toEqual([{ sessions: [] }, { sessions: [] }]);
    await expect(store.list()).rejects.toThrow(/is closed/);
    await expect(store.ready()).rejects.toThrow(/is closed/);
  });

  test("a database that lacks a character, or a user who lacks a right, is told the cure", async () => {
    const url = await postgres.database();
    await sql(url, "CREATE DATABASE latin ENCODING LATIN1 TEMPLATE template0");
    const latin = open(Object.assign(new URL(url), { pathname: "/latin" }).href);
    await expect(latin.list({ cwd: "/🦆" })).rejects.toThrow(/UTF8 encoding/);
    await sql(url, "CREATE ROLE guest LOGIN PASSWORD 'guest'");
    const guest = open(Object.assign(new URL(url), { username: "guest", password: "guest" }).href);
    await expect(guest.ready()).rejects.toThrow(/permission denied.*Grant/);
  });

  test("of replicas that ask at the same moment, one gets the session", async () => {
    const url = await postgres.database();
    const stores = [1, 2, 3, 4].map(() => open(url));
    await (await started(stores[0])).close();
    await Promise.all(stores.map((store) => store.ready()));
    for (let round = 0; round < 20; round++) {
      const attempts = await Promise.allSettled(stores.map((store) => store.acquire("s")));
      const winners = attempts.flatMap((attempt) => attempt.value ?? []);
      expect(winners).toHaveLength(1);
      await winners[0].release();
    }
  });

  test("a killed replica's session is free without waiting for its lease", async () => {
    const url = await postgres.database();
    const first = await replica(url, { leaseMs: 3_600_000 });
    const log = await SessionManager.load(open(url), "s");
    await expect(log.acquire()).rejects.toThrow(`in use by process ${first.child.pid}`);
    await first.add(calling("call"));
    await first.kill();
    await vi.waitFor(() => log.acquire(), WAIT);
    expect(conversation(log)).toEqual(["one", "call", expect.stringContaining("interrupted")]);
    await log.close();
  });

  test("a stalled replica loses its lease, and can't write even after its successor has left", async () => {
    const url = await postgres.database();
    const stalled = await replica(url, { leaseMs: 300 });
    stalled.child.kill("SIGSTOP");
    const store = open(url);
    const log = await SessionManager.load(store, "s");
    await vi.waitFor(() => log.acquire(), WAIT);
    log.appendMessage(user("successor"));
    await log.flush();
    stalled.child.kill("SIGCONT");
    expect(await stalled.add(user("late"))).toBe("session_in_use");
    await log.close();
    expect(await stalled.add(user("later"))).toBe("session_in_use");
    expect((await store.read("s")).entries).toHaveLength(2);
    expect(conversation(await SessionManager.load(store, "s"))).toEqual(["one", "successor"]);
  });

  test("an idle writer renews its lease", async () => {
    const url = await postgres.database();
    await started(open(url, { leaseMs: 300 }));
    const expiry = async () => (await sql(url, "SELECT lease_expires_at FROM kedge_sessions"))[0].lease_expires_at;
    const first = await expiry();
    await vi.waitFor(async () => expect((await expiry()) - first).toBeGreaterThan(300), WAIT);
  });

  test("a write waits out a restart of the database, and the session stays with its writer", async () => {
    const url = await postgres.database();
    const options = { leaseMs: 3_600_000 };
    const log = await started(open(url, options));
    await postgres.restart();
    await expect(open(url).acquire("s")).rejects.toMatchObject({ kind: "session_in_use" });
    await postgres.stop();
    log.appendMessage(user("two"));
    await Promise.all([log.flush(), postgres.start()]);
    expect(conversation(await SessionManager.load(open(url), "s"))).toEqual(["one", "two"]);
  });

  test("a longer outage is an error, and a later flush catches up", async () => {
    const log = await started(open(await postgres.database(), { retryMs: 0 }));
    await postgres.stop();
    log.appendMessage(user("two"));
    const failure = await log.flush().catch((error) => error);
    await postgres.start();
    expect(failure).toMatchObject({ kind: "storage" });
    log.appendMessage(user("three"));
    await log.close();
    expect((await log.store.read("s")).entries).toEqual(log.getEntries());
  });

  test.each([
    ["INSERT INTO kedge_sessions", 0],
    ["INSERT INTO kedge_sessions", 10_000],
    ["INSERT INTO kedge_entries", 0],
    ["INSERT INTO kedge_entries", 10_000],
  ])("a lost answer to %s stores nothing twice (retryMs %d)", async (statement, retryMs) => {
    const relay = await relayTo(await postgres.database());
    const store = open(relay.url.href, { retryMs });
    relay.loseAnswerTo = statement;
    const log = await started(store);
    log.appendMessage(user("two"));
    await log.close();
    expect(relay.loseAnswerTo).toBeUndefined();
    expect((await store.read("s")).entries).toEqual(log.getEntries());
    expect(await store.find("s")).toMatchObject({ messageCount: 2 });
  });

  test("a file goes in and comes out byte for byte", async () => {
    const store = open(await postgres.database());
    const log = SessionManager.create("/project", folder());
    log.appendMessage(user("nul \0 and 🦆"));
    log.appendSessionInfo("Named");
    const original = readFileSync(log.getSessionFile());
    const { id } = await store.importJsonl(original);
    expect(await store.find(id)).toMatchObject({ name: "Named", modified: new Date(log.getLeafEntry().timestamp) });
    await expect(store.importJsonl(original)).rejects.toThrow(/already a session/);
    await expect(store.importJsonl("notes", "notes.txt")).rejects.toThrow(/notes.txt is not a session/);
    const copy = join(folder(), "copy.jsonl");
    await writeFile(copy, store.exportJsonl(id));
    expect(readFileSync(copy)).toEqual(original);
  });
});
